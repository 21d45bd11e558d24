import type { Command, Value } from "./design.ts";

type Heading = Pick<Command, "identifier" | "node" | "number" | "brief" | "description">;

/** A register is two commands: its number reads, and the next one writes. */
export function lowerRegister(register: Heading, value: Value): Command[] {
  const { identifier, number } = register;
  return [
    { ...register, kind: "get", identifier: `${identifier}_get`, parameters: [], results: [value] },
    { ...register, kind: "set", identifier: `${identifier}_set`, number: number + 1, parameters: [value], results: [] },
  ];
}

/** A function is one command, or none if its negative number makes it an action of the host's own. */
export function lowerFunction(heading: Heading, parameters: Value[], results: Value[]): Command[] {
  return heading.number < 0 ? [] : [{ ...heading, kind: "function", parameters, results }];
}
