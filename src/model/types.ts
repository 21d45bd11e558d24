/** One row of the type table. */
export interface ScalarType {
  kind: "logical" | "character" | "integer" | "float";
  /** Its name in XML and in C++; in upper case, its name in the Python runtime. */
  name: string;
  aliases: string[];
  size: number;
  /** The whole numbers that its bytes can stand for. Floats have none. */
  range?: { minimum: bigint; maximum: bigint };
  python: string;
}

export type ValueType = ScalarType;

function row(kind: ScalarType["kind"], name: string, size: number, signed: boolean, aliases: string[]): ScalarType {
  const span = kind === "logical" ? 2n : 1n << BigInt(8 * size);
  const minimum = signed ? -span / 2n : 0n;
  const python = { logical: "bool", character: "str", integer: "int", float: "float" }[kind];
  const range = kind === "float" ? {} : { range: { minimum, maximum: minimum + span - 1n } };
  return { kind, name, aliases, size, python, ...range };
}

export const SCALAR_TYPES: readonly ScalarType[] = [
  row("logical", "Logical", 1, false, []),
  row("character", "Character", 1, false, []),
  row("character", "Unicode", 2, false, []),
  row("integer", "Byte", 1, true, []),
  row("integer", "UByte", 1, false, []),
  row("integer", "Short", 2, true, []),
  row("integer", "UShort", 2, false, []),
  row("integer", "Integer", 4, true, ["Int"]),
  row("integer", "UInteger", 4, false, []),
  row("integer", "Long", 8, true, []),
  row("integer", "ULong", 8, false, []),
  row("float", "Float", 4, true, []),
  row("float", "Double", 8, true, []),
];

const BY_SPELLING = new Map(
  SCALAR_TYPES.flatMap((type) => [type.name, ...type.aliases].map((name) => [name.toLowerCase(), type])),
);

export const scalarNamed = (name: string): ScalarType | undefined => BY_SPELLING.get(name.toLowerCase());

/** The most bytes that these values take on the wire. */
export const sizeOf = (values: readonly { type: ValueType }[]): number =>
  values.reduce((total, { type }) => total + type.size, 0);
