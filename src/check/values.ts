import type { Report } from "../diagnostics/report.ts";
import { suggestOrList } from "../diagnostics/suggest.ts";
import type { Value } from "../model/design.ts";
import type { Node } from "../model/node.ts";
import { SCALAR_TYPES, scalarNamed, type ValueType } from "../model/types.ts";
import { oneLine, readIdentifier } from "./attributes.ts";

// Stands in for a type that was reported, so that the checks after it still run.
const PLACEHOLDER = scalarNamed("UByte") as ValueType;

function readType(node: Node, report: Report): ValueType {
  const name = node.get("Type");
  const type = name ? scalarNamed(name) : PLACEHOLDER;
  if (type) return type;
  const known = SCALAR_TYPES.map((scalar) => scalar.name);
  report.error(node.positionOf("Type"), `unknown type "${name}"`, suggestOrList(name ?? "", known));
  return PLACEHOLDER;
}

/** A register's value, a parameter or a result. */
export function resolveValue(node: Node, report: Report): Value {
  return {
    node,
    identifier: readIdentifier(node, report),
    type: readType(node, report),
    brief: oneLine(node.get("Brief")),
  };
}
