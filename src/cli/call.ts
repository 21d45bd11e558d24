import { Failure } from "../diagnostics/failure.ts";
import { suggest } from "../diagnostics/suggest.ts";
import { Bus, requestOf } from "../link/bus.ts";
import { nameOf, signatureOf, type Target, targetsOf } from "../link/targets.ts";
import type { Datum } from "../link/values.ts";
import type { Value } from "../model/design.ts";
import type { Run } from "./commands.ts";
import { UsageError } from "./options.ts";
import { print, printJson } from "./print.ts";
import { busOptionsOf, readDesign } from "./shared.ts";

const WIDEST_SIGNATURE = 60;

function list(targets: readonly Target[], asJson: boolean | undefined): void {
  if (asJson) {
    const described = (values: Value[]) => values.map((value) => ({ name: nameOf(value), type: value.type.name }));
    printJson(
      targets.map(({ name, command: { brief, parameters, results } }) => ({
        name,
        brief,
        parameters: described(parameters),
        results: described(results),
      })),
    );
    return;
  }
  const width = Math.min(WIDEST_SIGNATURE, Math.max(0, ...targets.map((target) => signatureOf(target).length)));
  for (const target of targets) print(`${signatureOf(target).padEnd(width)}  ${target.command.brief}`.trimEnd());
}

function find(targets: readonly Target[], name: string): Target {
  const wanted = name.toLowerCase();
  const names = targets.map((target) => target.name);
  const found = targets.find((target) => target.name === wanted || `${nameOf(target.use)}.${target.name}` === wanted);
  if (found) return found;
  const longer = names.filter((known) => known.endsWith(`.${wanted}`) || known.startsWith(`${wanted}_`));
  const fix = longer.length > 0 ? `did you mean ${longer.join(" or ")}?` : suggest(wanted, names);
  throw new Failure(`there is no command "${name}"; ${fix ?? "leave it out to list them"}`);
}

const shown = (datum: Datum | undefined): string => (typeof datum === "object" ? JSON.stringify(datum) : String(datum));

function printResults(values: readonly Value[], data: readonly Datum[], asJson: boolean | undefined): void {
  if (asJson) print(JSON.stringify(Object.fromEntries(values.map((value, index) => [nameOf(value), data[index]]))));
  else if (values.length === 1) print(shown(data[0]));
  else for (const [index, value] of values.entries()) print(`${nameOf(value)}: ${shown(data[index])}`);
}

export const run: Run = async ([input = "", name, ...data], options) => {
  const busOptions = busOptionsOf(options);
  const design = readDesign(input, options);
  if (!design) return 1;
  const targets = targetsOf(design);
  if (name === undefined) {
    list(targets, options.json);
    return 0;
  }
  const port = options.port ?? process.env.MAKER_BUS_PORT;
  if (!port) throw new UsageError("call needs --port, such as /dev/ttyACM0 or socket://127.0.0.1:7000");
  const target = find(targets, name);
  // Opening the port may reset the board, so the arguments are judged first.
  requestOf(target, data);
  const bus = await Bus.open(port, busOptions);
  try {
    printResults(target.command.results, await bus.call(target, data), options.json);
    return 0;
  } finally {
    bus.close();
  }
};
