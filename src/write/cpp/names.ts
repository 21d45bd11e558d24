import { type Command, type ModuleDesign, messagesOf, type Named, type Use, type Value } from "../../model/design.ts";
import { freeName } from "../../model/identifier.ts";
import { nameAll } from "../../model/naming.ts";
import { scalarNamed } from "../../model/types.ts";
import { isListed } from "../reserved.ts";

const FIXED_FENCES = ["TOP_LEVEL", "CONSTRUCTOR", "PRIVATE"];
const SKETCH_NAMES = ["address", "bus_slave", "bus_stream", "command", "command_process", "execute_mode", "request"];

/** Words that nothing may be called. */
const isWord = (name: string): boolean =>
  isListed(name, "cpp-keywords", "cpp-object-macros") ||
  scalarNamed(name)?.name === name ||
  (/^(Bus|BUS)_/.test(name) && isListed(name, "cpp-globals"));

/** A name that a parenthesis follows must also avoid macros such as `min`. */
const isCallableWord = (name: string): boolean => isWord(name) || isListed(name, "cpp-function-macros");

const isGlobal = (name: string): boolean =>
  isCallableWord(name) || isListed(name, "cpp-globals") || SKETCH_NAMES.includes(name);

export function classNameOf({ identifier, baseClass, includes }: ModuleDesign): string {
  // By Arduino's custom, Servo.h declares Servo.
  const borrowed = [baseClass, ...includes.map((header) => /(\w+)\.\w+$/.exec(header)?.[1])];
  return freeName(identifier, (name) => isGlobal(name) || isListed(name, "cpp-members") || borrowed.includes(name));
}

export function instanceNames(uses: readonly Use[]): (use: Use) => string {
  const classes = uses.map(({ module }) => classNameOf(module));
  const pins = uses.map(({ pin }) => pin);
  return nameAll(
    uses,
    ({ identifier }) => identifier.toLowerCase(),
    (name) => isGlobal(name) || classes.includes(name) || pins.includes(name),
  );
}

/** The names within one module's local and remote classes. */
export class ModuleNames {
  readonly className: string;
  readonly method: (command: Command) => string;
  readonly fence: (command: Command) => string;

  constructor(
    module: ModuleDesign,
    readonly xmlSpelling: boolean,
  ) {
    this.className = classNameOf(module);
    const classes = [this.className, `${module.identifier}_Remote`];
    this.method = nameAll(
      messagesOf(module),
      (command) => this.#spell(command),
      (name) => isCallableWord(name) || isListed(name, "cpp-members") || classes.includes(name),
    );
    this.fence = nameAll(
      module.commands,
      ({ identifier }) => identifier.toUpperCase(),
      (name) => FIXED_FENCES.includes(name),
    );
  }

  /** The parameters and results of one method, which may have further variables of its own. */
  values({ kind, parameters, results }: Command, variables: readonly string[] = []): (value: Value) => string {
    return nameAll(
      [...parameters, ...results],
      (value) => (kind === "get" ? "result" : this.#spell(value)),
      (name) => isWord(name) || name === "bus_call" || variables.includes(name),
    );
  }

  #spell({ identifier }: Named): string {
    return this.xmlSpelling ? identifier : identifier.toLowerCase();
  }
}
