// The classes that a module's client declares within itself.
import type { Command, Value } from "../../model/design.ts";
import { summary } from "../prose.ts";
import { docstring } from "./docstring.ts";
import type { PythonNames } from "./names.ts";
import { annotationOf, wireTypeOf } from "./values.ts";

function recordView(name: string, prose: string[], fields: readonly Value[], names: PythonNames) {
  const nameOf = names.fields(fields);
  return {
    name,
    isRecord: true,
    docstring: docstring(prose, 8),
    hasMembers: fields.length > 0,
    members: fields.map((field) => ({
      declaration: `${nameOf(field)}: ${annotationOf(field.type)}`,
      docstring: docstring([field.brief], 8),
    })),
    wireType: `_wire.Record(${name}, {${fields.map((field) => `"${nameOf(field)}": ${wireTypeOf(field)}`).join(", ")}})`,
  };
}

export const eventView = (event: Command, names: PythonNames) => ({
  number: event.number,
  ...recordView(
    names.type(event),
    summary(event.brief || `The event ${names.type(event)}.`, event.description),
    event.results,
    names,
  ),
});
