// Values to wire bytes and back.

import { Failure } from "../diagnostics/failure.ts";
import type { Value } from "../model/design.ts";
import { parseInteger, parseReal } from "../model/numbers.ts";
import type { ScalarType, ValueType } from "../model/types.ts";

/** A value as JSON can hold it. 64-bit integers, NaN and the infinities are strings. */
export type Datum = boolean | number | string;

const TRUTHS = new Map(Object.entries({ true: 1n, on: 1n, high: 1n, 1: 1n, false: 0n, off: 0n, low: 0n, 0: 0n }));

/** A value does not fit its type, so nothing was sent. */
export class ValueError extends Failure {}

function wholeOf(type: ScalarType, datum: unknown): bigint | undefined {
  const text = String(datum);
  if (type.kind === "logical") return TRUTHS.get(text.toLowerCase());
  if (type.kind === "character") return text.length === 1 ? BigInt(text.charCodeAt(0)) : undefined;
  return parseInteger(text);
}

function packScalar(type: ScalarType, datum: unknown, name: string): Buffer {
  const bytes = Buffer.alloc(8);
  const refuse = (expected: string) => new ValueError(`${name} must be ${expected}, not ${JSON.stringify(datum)}`);
  if (!type.range) {
    const real = typeof datum === "number" ? datum : parseReal(String(datum));
    if (real === undefined) throw refuse("a number");
    const overflows = !Number.isFinite(type.size === 4 ? Math.fround(real) : real) && /\d/.test(String(datum));
    if (overflows) throw refuse(`a number that fits a ${type.name}`);
    return bytes.subarray(0, type.size === 4 ? bytes.writeFloatBE(real) : bytes.writeDoubleBE(real));
  }
  const { minimum, maximum } = type.range;
  const whole = wholeOf(type, datum);
  if (whole === undefined || whole < minimum || whole > maximum) {
    const highest = maximum.toString(16).toUpperCase().padStart(4, "0");
    if (type.kind === "character") throw refuse(`one character up to U+${highest}`);
    throw refuse(type.kind === "logical" ? "true or false" : `a whole number from ${minimum} to ${maximum}`);
  }
  bytes.writeBigUInt64BE(BigInt.asUintN(64, whole));
  return bytes.subarray(8 - type.size);
}

/** Takes each datum either as `unpack` gives it, or as text that a person typed. */
export function pack(values: readonly Value[], data: readonly unknown[]): Buffer {
  return Buffer.concat(
    values.map(({ type, identifier }, index) => packScalar(type, data[index], identifier.toLowerCase())),
  );
}

/** The shortest decimal that means the same Float, so that 0.1 does not show as 0.10000000149011612. */
function shortestFloat(float: number): number {
  for (let digits = 1; digits < 9 && float !== 0; digits++) {
    const short = Number(float.toPrecision(digits));
    if (Math.fround(short) === float) return short;
  }
  return float === 0 ? float : Number(float.toPrecision(9));
}

function unpackValue(type: ValueType, take: (count: number) => Buffer): Datum {
  const bytes = take(type.size);
  if (!type.range) {
    const real = type.size === 4 ? shortestFloat(bytes.readFloatBE()) : bytes.readDoubleBE();
    return Number.isFinite(real) ? real : String(real);
  }
  const unsigned = BigInt(`0x${bytes.toString("hex")}`);
  const whole = type.range.minimum < 0 ? BigInt.asIntN(8 * type.size, unsigned) : unsigned;
  if (type.kind === "logical") return whole !== 0n;
  if (type.kind === "character") return String.fromCharCode(Number(whole));
  return type.size === 8 ? String(whole) : Number(whole);
}

/** Nothing unless the values fill the bytes exactly. */
export function unpack(values: readonly Value[], bytes: Buffer): Datum[] | undefined {
  let end = 0;
  const take = (count: number): Buffer => {
    end += count;
    return end <= bytes.length ? bytes.subarray(end - count, end) : Buffer.alloc(count);
  };
  const data = values.map(({ type }) => unpackValue(type, take));
  return end === bytes.length ? data : undefined;
}
