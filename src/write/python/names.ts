import type { Command, ModuleDesign, Named, ProjectDesign, Use, Value } from "../../model/design.ts";
import { freeName } from "../../model/identifier.ts";
import { eventIdentifier } from "../../model/lower.ts";
import { nameAll } from "../../model/naming.ts";
import { isListed } from "../reserved.ts";

// In a class, a member of one of these names would hide the type from the annotations below it.
const ANNOTATIONS = ["bool", "bytes", "float", "int", "list", "str", "tuple"];
const MODULE_MEMBERS = ["address", "bus", "close", "connect", "events", "events_lost", "offset"];
const PROJECT_MEMBERS = ["bus", "close", "connect"];

const isKeyword = (name: string): boolean => isListed(name, "python-keywords");
const lowerCase = ({ identifier }: Named): string => identifier.toLowerCase();

export const classNameOf = ({ identifier }: Named): string =>
  freeName(identifier, (name) => isKeyword(name) || ANNOTATIONS.includes(name) || name === "annotations");

export const moduleFileOf = (module: ModuleDesign): string =>
  freeName(lowerCase(module), (name) => isKeyword(name) || ANNOTATIONS.includes(name));

/** It stands on the import path, so it must not hide one of Python's own modules. */
export const projectFileOf = (project: ProjectDesign): string =>
  freeName(lowerCase(project), (name) => isKeyword(name) || isListed(name, "python-modules"));

const capitalised = (identifier: string): string => identifier.replace(/(^|_)[a-z]/g, (start) => start.toUpperCase());

/** The names within one module's class. */
export class PythonNames {
  readonly className: string;
  readonly method: (command: Command) => string;
  readonly type: (item: Named) => string;
  readonly #isReserved: (name: string) => boolean;

  constructor(module: ModuleDesign) {
    this.className = classNameOf(module);
    const isReserved = (name: string): boolean => isKeyword(name) || ANNOTATIONS.includes(name);
    const isMember = (name: string): boolean => isReserved(name) || MODULE_MEMBERS.includes(name);
    this.method = nameAll(module.commands, lowerCase, isMember);
    const taken = [this.className, "annotations", ...module.commands.map(this.method)];
    const types: Named[] = module.events;
    this.type = nameAll(
      types,
      (item) => capitalised(eventIdentifier(item as Command)),
      (name) => isMember(name) || taken.includes(name),
    );
    const typeNames = types.map(this.type);
    this.#isReserved = (name) => isReserved(name) || typeNames.includes(name);
  }

  fields(values: readonly Value[]): (value: Value) => string {
    return nameAll(values, lowerCase, this.#isReserved);
  }
}

export const parameterNames = (values: readonly Value[]): ((value: Value) => string) =>
  nameAll(values, lowerCase, (name) => isKeyword(name) || name === "self");

export const useNames = (uses: readonly Use[]): ((use: Use) => string) =>
  nameAll(uses, lowerCase, (name) => isKeyword(name) || PROJECT_MEMBERS.includes(name));
