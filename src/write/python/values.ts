import type { Value } from "../../model/design.ts";
import type { ValueType } from "../../model/types.ts";

export const annotationOf = (type: ValueType): string => type.python;

/** The runtime's object that packs and unpacks the value. */
export const wireTypeOf = ({ type }: Value): string => `_wire.${type.name.toUpperCase()}`;

export function returnTypeOf(results: readonly Value[]): string {
  const types = results.map(({ type }) => annotationOf(type));
  return types.length > 1 ? `tuple[${types.join(", ")}]` : (types[0] ?? "None");
}
