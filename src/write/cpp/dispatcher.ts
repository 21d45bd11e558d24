import type { Command, ModuleDesign } from "../../model/design.ts";
import { sizeOf } from "../../model/types.ts";
import type { ModuleNames } from "./names.ts";
import { cppType, getFrom, putInto, zeroOf } from "./values.ts";

const OWN_VARIABLES = ["bus_slave", "command", "execute_mode"];
const MESSAGE = "bus_slave->";

function caseView(command: Command, names: ModuleNames) {
  const nameOf = names.values(command, OWN_VARIABLES);
  const { parameters, results } = command;
  const [returned, ...others] = results;
  const method = names.method(command);
  const isShadowed = [...OWN_VARIABLES, ...[...parameters, ...others].map(nameOf)].includes(method);
  const passed = [...parameters.map(nameOf), ...others.map((value) => `&${nameOf(value)}`)];
  const call = `${isShadowed ? "this->" : ""}${method}(${passed.join(", ")})`;
  return {
    number: command.number,
    reads: parameters.map(
      (value) => `const ${cppType(value.type)} ${nameOf(value)} = ${getFrom(MESSAGE, value.type)};`,
    ),
    runs: [
      ...others.map((value) => `${cppType(value.type)} ${nameOf(value)} = ${zeroOf(value.type)};`),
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
