import type { Command, ModuleDesign } from "../../model/design.ts";
import { sizeOf } from "../../model/types.ts";
import type { ModuleNames } from "./names.ts";
import { allScalar, checksOf, cppType, putInto, quickGet, zeroOf } from "./values.ts";

const OWN_VARIABLES = ["bus_slave", "command", "execute_mode"];
const MESSAGE = "bus_slave";
// What the runtime lets one command get without checking the length.
const SLACK = 14;

function caseView(command: Command, names: ModuleNames) {
  const nameOf = names.values(command, OWN_VARIABLES);
  const { parameters, results } = command;
  const [returned, ...others] = results;
  const method = names.method(command);
  const isShadowed = [...OWN_VARIABLES, ...[...parameters, ...others].map(nameOf)].includes(method);
  const passed = [...parameters.map(nameOf), ...others.map((value) => `&${nameOf(value)}`)];
  const call = `${isShadowed ? "this->" : ""}${method}(${passed.join(", ")})`;
  const isQuick = allScalar(parameters) && sizeOf(parameters) <= SLACK;
  const reads = parameters.flatMap((value) => {
    const variable = `${cppType(value.type, names)} ${nameOf(value)}`;
    return isQuick
      ? `const ${variable} = ${quickGet(MESSAGE, value.type)};`
      : [`${variable};`, `bus_get(${MESSAGE}, &${nameOf(value)});`];
  });
  return {
    number: command.number,
    reads: [...reads, ...parameters.flatMap((value) => checksOf(MESSAGE, value.type, nameOf(value)))],
    runs: [
      ...others.map((value) => `${cppType(value.type, names)} ${nameOf(value)} = ${zeroOf(value.type)};`),
      returned ? putInto(MESSAGE, returned.type, call) : `${call};`,
      ...others.map((value) => putInto(MESSAGE, value.type, nameOf(value))),
    ],
    resultSize: sizeOf(results),
  };
}

export function dispatcherView({ commands }: ModuleDesign, names: ModuleNames) {
  const cases = commands.toSorted((a, b) => a.number - b.number).map((command) => caseView(command, names));
  return { cases };
}
