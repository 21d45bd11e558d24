// yargs takes longer to load than `generate` to run, so Node's own parser reads the arguments.
import { parseArgs } from "node:util";
import { suggestOrList } from "../diagnostics/suggest.ts";
import type { CommandSpec } from "./commands.ts";
import { OPTIONS, type OptionSpec, type Options, UsageError } from "./options.ts";

const NEGATIVE_NUMBER = /^-(\.?\d|inf(inity)?$|nan$)/i;
// No argument can hold a NUL, so it can hide a minus sign from the parser.
const SHIELD = "\0";

export interface Invocation {
  operands: string[];
  options: Options;
  wantsHelp: boolean;
}

function checkOperands({ name, operands: expected }: CommandSpec, operands: string[]): void {
  const missing = expected[operands.length];
  if (missing?.startsWith("<")) throw new UsageError(`${name} needs ${missing.replace("..", "")}`);
  if (operands.length > expected.length && !expected.at(-1)?.includes("..")) {
    throw new UsageError(`${name} does not expect "${operands[expected.length]}"`);
  }
}

export function parseInvocation(command: CommandSpec, args: string[]): Invocation {
  const specs = new Map<string, OptionSpec>(command.options.map((name) => [name, OPTIONS[name]]));
  const shielded = args.map((arg) => (NEGATIVE_NUMBER.test(arg) ? SHIELD + arg : arg));
  const { tokens } = parseArgs({ args: shielded, options: Object.fromEntries(specs), strict: false, tokens: true });
  const operands: string[] = [];
  const options: Record<string, string | string[] | boolean> = {};
  for (const token of tokens) {
    if (token.kind === "positional") operands.push(token.value.replace(SHIELD, ""));
    if (token.kind !== "option") continue;
    const { name, rawName, inlineValue } = token;
    const value = token.value?.replace(SHIELD, "");
    const spec = specs.get(name);
    if (!spec && (name === "help" || name === "h")) return { operands, options, wantsHelp: true };
    if (!spec) {
      const known = [...specs.keys()].map((option) => `--${option}`);
      throw new UsageError(
        `${command.name} has no option ${rawName}; ${suggestOrList(rawName, known) ?? "it takes none"}`,
      );
    }
    if (spec.type === "boolean") {
      if (inlineValue) throw new UsageError(`${rawName} takes no value`);
      options[name] = true;
    } else if (!value || (!inlineValue && value.startsWith("--"))) {
      throw new UsageError(`${rawName} needs a value`);
    } else if (spec.choices && !spec.choices.includes(value)) {
      throw new UsageError(`${rawName} cannot be "${value}"; ${suggestOrList(value, spec.choices)}`);
    } else {
      options[name] = spec.multiple ? [...((options[name] as string[] | undefined) ?? []), value] : value;
    }
  }
  // With a file to generate from, -h means MIML's header.
  if (options.h && operands.length === 0) return { operands, options, wantsHelp: true };
  for (const group of command.exclusive ?? []) {
    const [first, second] = group.filter((name) => name in options);
    if (second) throw new UsageError(`--${first} and --${second} do not go together`);
  }
  checkOperands(command, operands);
  return { operands, options, wantsHelp: false };
}
