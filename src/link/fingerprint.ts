import { type Board, rangeOf, type Use } from "../model/design.ts";
import { fingerprintOf, formatFingerprint } from "../model/fingerprint.ts";
import { BusError } from "./errors.ts";
import type { Link } from "./link.ts";

const COMMAND = 255;
const SHARED_BOARD = 5;

/** Empty if the board refuses. */
export async function askFingerprint(link: Link, address: number, ...request: number[]): Promise<Buffer> {
  try {
    return await link.exchange(address, Buffer.of(COMMAND, ...request));
  } catch (error) {
    if (!(error instanceof BusError)) throw error;
    if (error.fault === "refused" || error.fault === "unknown-command") return Buffer.alloc(0);
    throw new BusError(error.fault, error.message.replace(/; the command .*/, "; the command was not sent"));
  }
}

/** Throws unless the board's module was built from the same XML, or its firmware is too old to say. */
export async function verifyFingerprint(link: Link, { address }: Board, use: Use): Promise<void> {
  let answer = await askFingerprint(link, address);
  if (answer.length === SHARED_BOARD) answer = await askFingerprint(link, address, rangeOf(use)?.[0] ?? 0);
  if (answer.length === 0) return;
  const found = (answer.readUIntBE(0, Math.min(4, answer.length)) - use.offset) >>> 0;
  const expected = fingerprintOf(use.module);
  if (found === expected) return;
  const both = `the firmware at address ${address} has the fingerprint ${formatFingerprint(found)}, but "${use.module.name}" has ${formatFingerprint(expected)}`;
  throw new BusError("fingerprint", `${both}; rebuild and upload the firmware, or give --no-fingerprint`);
}
