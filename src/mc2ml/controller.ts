import type { Command, ModuleDesign } from "../model/design.ts";
import { Module } from "../model/elements.ts";
import type { Node, Origin } from "../model/node.ts";

/** C as it stands in the XML file. */
export interface Code {
  text: string;
  line: number;
}

/** What MC2ML says of a register or function beyond what a Module can. */
export interface Widget {
  role: "monitor" | "slider" | "button";
  /** A monitor's getter, or a control's action. */
  code?: Code;
  group?: string;
  caption?: string;
  graph?: number;
}

/** An MC2ML file as a module: a monitor is a read-only register, a slider a register with limits, a button a function. */
export class Controller extends Module {
  readonly widgets = new Map<Node, Widget>();
  readonly flags: string[] = [];
  readonly includes: Code[] = [];
  readonly variables: Code[] = [];
  readonly functions: Code[] = [];
  readonly init: Code[] = [];

  constructor(
    name: string,
    origin: Origin,
    private readonly original: Node,
  ) {
    super({ Name: name, Link: "checked" }, origin);
  }

  override toXml(): string {
    return this.original.toXml();
  }
}

export const controllerOf = ({ node }: ModuleDesign): Controller | undefined =>
  node instanceof Controller ? node : undefined;

export const widgetOf = ({ node }: Command): Widget | undefined =>
  node.parent instanceof Controller ? node.parent.widgets.get(node) : undefined;
