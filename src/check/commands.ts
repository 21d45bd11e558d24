import type { Report } from "../diagnostics/report.ts";
import { placeOf } from "../diagnostics/source.ts";
import type { Command, ModuleDesign, Value } from "../model/design.ts";
import type { Module } from "../model/elements.ts";
import { HIGHEST_COMMAND, LINK_CAPACITY, type LinkName } from "../model/links.ts";
import { lowerFunction, lowerRegister } from "../model/lower.ts";
import type { Node } from "../model/node.ts";
import { sizeOf } from "../model/types.ts";
import { oneLine, readIdentifier, readInteger, readProse } from "./attributes.ts";
import { checkDistinctNames, findClashes } from "./clashes.ts";
import { resolveValue } from "./values.ts";

const LOWEST_HOST_ACTION = -32768;

function resolveValues(parent: Node, tag: string, report: Report): Value[] {
  const values = parent.childrenTagged(tag).map((node) => resolveValue(node, report));
  checkDistinctNames(values, report);
  return values;
}

function lower(node: Node, report: Report): Command[] {
  const isRegister = node.tag === "Register";
  const range: [number, number] = isRegister ? [0, HIGHEST_COMMAND - 1] : [LOWEST_HOST_ACTION, HIGHEST_COMMAND];
  const heading = {
    node,
    identifier: readIdentifier(node, report),
    number: readInteger(node, "Number", range, report) ?? Number.NaN,
    brief: oneLine(node.get("Brief")),
    description: readProse(node, "Description"),
  };
  const commands = isRegister
    ? lowerRegister(heading, resolveValue(node, report))
    : lowerFunction(heading, resolveValues(node, "Parameter", report), resolveValues(node, "Result", report));
  return heading.identifier ? commands : [];
}

function describe({ kind, node }: Command): string {
  const role = { get: "the getter of ", set: "the setter of ", function: "" }[kind];
  return `${role}"${node.name}"`;
}

function checkDistinctNumbers(commands: Command[], report: Report): void {
  const taken = new Set(commands.map(({ number }) => number));
  findClashes(
    commands,
    ({ number }) => number,
    (later, earlier) => {
      let free = 0;
      while (taken.has(free) || (later.kind !== "function" && taken.has(free + 1))) free++;
      report.error(
        later.node.positionOf("Number"),
        `${describe(later)} needs number ${later.number}, which is ${describe(earlier)} (${placeOf(earlier.node.position)})`,
        free < HIGHEST_COMMAND ? `number ${free} is free` : undefined,
      );
    },
  );
}

export function resolveCommands(module: Module, report: Report): Command[] {
  const commands = module.childrenTagged("Register", "Function").flatMap((node) => lower(node, report));
  checkDistinctNames(commands, report);
  const numbered = commands.filter(({ number }) => !Number.isNaN(number));
  checkDistinctNumbers(numbered, report);
  return numbered;
}

export function checkCommandSizes(module: ModuleDesign, link: LinkName, report: Report): void {
  const capacity = LINK_CAPACITY[link];
  for (const { node, parameters, results } of module.commands) {
    const request = 1 + sizeOf(parameters);
    const [part, size] = request > capacity ? ["request", request] : ["response", sizeOf(results)];
    if (size <= capacity) continue;
    report.error(
      node.position,
      `the ${part} of "${node.name}" takes ${size} bytes, but the ${link} link carries ${capacity}`,
      "split it into smaller commands",
    );
  }
}
