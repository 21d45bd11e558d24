// A design as MIDaC's values and controls.
import { type Target, targetsOf } from "../link/targets.ts";
import { widgetOf } from "../mc2ml/controller.ts";
import type { Design } from "../model/design.ts";
import { isScalar, type ValueType } from "../model/types.ts";
import type { Datum } from "../model/unpack.ts";

export interface Layout {
  /** The body of `ConnLAO`. */
  message: object;
  monitors: Map<string, Target>;
  controls: Map<string, Target>;
  /** The commands that MIDaC has no way to show. */
  leftOut: string[];
}

function kindOf(type: ValueType | undefined): "Integer" | "Float" | "Bool" | undefined {
  if (type?.kind === "integer" || type?.kind === "enumeration") return "Integer";
  return type?.kind === "float" ? "Float" : type?.kind === "logical" ? "Bool" : undefined;
}

/** A float without limits has none to give, so it gets those of a Float. */
function boundsOf(type: ValueType) {
  const numbers = type.kind === "enumeration" ? type.values.map(({ number }) => Number(number)) : [];
  if (!isScalar(type)) return { MinBound: Math.min(...numbers), MaxBound: Math.max(...numbers) };
  return {
    MinBound: Number(type.minimum ?? type.range?.minimum ?? -3.4e38),
    MaxBound: Number(type.maximum ?? type.range?.maximum ?? 3.4e38),
  };
}

/** A reading as `Data` has it: Bools are strings, and everything else is a number. */
export function midacValue({ command }: Target, datum: Datum | undefined): string | number {
  const type = command.results[0]?.type;
  if (type?.kind === "logical") return String(datum);
  return Number(
    type?.kind === "enumeration"
      ? (type.values.find(({ identifier }) => identifier === datum)?.number ?? datum)
      : datum,
  );
}

/** Any name is a safe key of this. */
const dictionary = (): Record<string, Record<string, unknown>> => Object.create(null);

export function layoutOf(design: Design): Layout {
  const [Information, Controller] = [dictionary(), dictionary()];
  const layout: Layout = {
    message: { Information, Controller },
    monitors: new Map(),
    controls: new Map(),
    leftOut: [],
  };
  const put = (
    section: typeof Controller,
    group: string | undefined,
    name: string,
    entry: Record<string, unknown>,
  ): void => {
    if (group) section[group] = { ...section[group], [name]: entry };
    else section[name] = entry;
  };
  for (const target of targetsOf(design)) {
    const { command, use } = target;
    const { role, group, caption, graph } = widgetOf(command) ?? {};
    const name = design.projects.length > 0 ? `${use.node.name}.${command.node.name}` : command.node.name;
    const type = command.kind === "function" ? undefined : (command.results[0] ?? command.parameters[0])?.type;
    const kind = kindOf(type);
    if (role === "slider" && command.kind === "get") continue;
    if (type && kind && command.kind === "get") {
      put(Information, kind, name, { DataType: kind, ...(kind !== "Bool" && boundsOf(type)), Graph: graph });
      layout.monitors.set(name, target);
    } else if (layout.controls.has(name) || (command.kind === "function" ? command.parameters.length > 0 : !kind)) {
      layout.leftOut.push(target.name);
    } else {
      const button = { ControlType: "Button", Descriptor: role ? caption : command.brief || undefined };
      put(Controller, group, name, type ? { ControlType: "Slider", ...boundsOf(type) } : button);
      layout.controls.set(name, target);
    }
  }
  return layout;
}
