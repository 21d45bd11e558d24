import type { Report } from "../diagnostics/report.ts";
import { placeOf } from "../diagnostics/source.ts";
import { type Command, type ModuleDesign, messagesOf, type Value } from "../model/design.ts";
import type { Module } from "../model/elements.ts";
import { HIGHEST_COMMAND, LINK_CAPACITY, type LinkName } from "../model/links.ts";
import { lowerEvent, lowerFunction, lowerRegister } from "../model/lower.ts";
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
  const range: [number, number] = isRegister
    ? [0, HIGHEST_COMMAND - 1]
    : [node.tag === "Event" ? 0 : LOWEST_HOST_ACTION, HIGHEST_COMMAND];
  const heading = {
    node,
    identifier: readIdentifier(node, report),
    number: readInteger(node, "Number", range, report) ?? Number.NaN,
    brief: oneLine(node.get("Brief")),
    description: readProse(node, "Description"),
  };
  if (node.tag === "Event") return heading.identifier ? lowerEvent(heading, resolveValues(node, "Result", report)) : [];
  const commands = isRegister
    ? lowerRegister(heading, resolveValue(node, report))
    : lowerFunction(heading, resolveValues(node, "Parameter", report), resolveValues(node, "Result", report));
  return heading.identifier ? commands : [];
}

function describe({ kind, node }: Command): string {
  const role = { get: "the getter of ", set: "the setter of ", function: "", event: "the event " }[kind];
  return `${role}"${node.name}"`;
}

function checkDistinctNumbers(commands: Command[], report: Report): void {
  const taken = new Set(commands.map(({ number }) => number));
  findClashes(
    commands,
    ({ number }) => number,
    (later, earlier) => {
      let free = 0;
      while (taken.has(free) || (later.node.tag === "Register" && taken.has(free + 1))) free++;
      report.error(
        later.node.positionOf("Number"),
        `${describe(later)} needs number ${later.number}, which is ${describe(earlier)} (${placeOf(earlier.node.position)})`,
        free < HIGHEST_COMMAND ? `number ${free} is free` : undefined,
      );
    },
  );
}

export function resolveCommands(module: Module, report: Report): Command[] {
  const commands = module.childrenTagged("Register", "Function", "Event").flatMap((node) => lower(node, report));
  checkDistinctNames(commands, report);
  const numbered = commands.filter(({ number }) => !Number.isNaN(number));
  checkDistinctNumbers(numbered, report);
  return numbered;
}

/** Reports what a module asks of a link that cannot do it. */
export function checkLink(module: ModuleDesign, link: LinkName, report: Report): void {
  const capacity = LINK_CAPACITY[link];
  const useChecked = `use the checked link (Link="checked" on the board)`;
  for (const { kind, node, parameters, results } of messagesOf(module)) {
    if (kind === "event" && link !== "checked") {
      report.error(node.position, `the ${link} link cannot carry the event "${node.name}"`, useChecked);
      continue;
    }
    const request = 1 + sizeOf(kind === "event" ? results : parameters);
    const [part, size] =
      request > capacity ? [kind === "event" ? "message" : "request", request] : ["response", sizeOf(results)];
    if (size <= capacity) continue;
    const message = `the ${part} of "${node.name}" takes ${size} bytes, but the ${link} link carries ${capacity}`;
    const most = link === "checked" ? "" : `, and the checked link ${LINK_CAPACITY.checked}`;
    report.error(
      node.position,
      message + most,
      size > LINK_CAPACITY.checked ? "split it into smaller commands" : useChecked,
    );
  }
}
