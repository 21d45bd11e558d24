import type { Command, ModuleDesign, Named, ProjectDesign, Use, Value } from "../../model/design.ts";
import { freeName } from "../../model/identifier.ts";
import { nameAll } from "../../model/naming.ts";
import { isListed } from "../reserved.ts";

// In a class, a member of one of these names would hide the type from the annotations below it.
const ANNOTATIONS = ["bool", "bytes", "float", "int", "list", "str", "tuple"];
const MODULE_MEMBERS = ["address", "bus", "close", "connect", "events", "offset"];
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

export const methodNames = ({ commands }: ModuleDesign): ((command: Command) => string) =>
  nameAll(
    commands,
    lowerCase,
    (name) => isKeyword(name) || ANNOTATIONS.includes(name) || MODULE_MEMBERS.includes(name),
  );

export const parameterNames = (values: readonly Value[]): ((value: Value) => string) =>
  nameAll(values, lowerCase, (name) => isKeyword(name) || name === "self");

export const useNames = (uses: readonly Use[]): ((use: Use) => string) =>
  nameAll(uses, lowerCase, (name) => isKeyword(name) || PROJECT_MEMBERS.includes(name));
