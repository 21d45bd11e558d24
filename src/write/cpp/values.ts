// How C++ declares, reads and writes a value of each type. `message` ends in "." or "->".
import type { ValueType } from "../../model/types.ts";

export const cppType = (type: ValueType): string => type.name;

export const parameterOf = (type: ValueType, name: string): string => `${cppType(type)} ${name}`;

export const zeroOf = (type: ValueType): string => (type.kind === "logical" ? "false" : "0");

export const getFrom = (message: string, type: ValueType): string => `${message}${type.name.toLowerCase()}_get()`;

export const putInto = (message: string, type: ValueType, value: string): string =>
  `${message}${type.name.toLowerCase()}_put(${value});`;
