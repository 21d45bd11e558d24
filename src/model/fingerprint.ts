import { createHash } from "node:crypto";
import { type ModuleDesign, messagesOf, type Value } from "./design.ts";

const layoutOf = (values: readonly Value[]): string => values.map(({ type }) => type.name).join(",");

/** A hash of what matters on the wire. docs/wire.md defines it, and it can never change. */
export function fingerprintOf(module: ModuleDesign): number {
  const text = messagesOf(module)
    .toSorted((a, b) => a.number - b.number)
    .map(
      ({ kind, number, parameters, results }) =>
        `${number}${kind === "event" ? "!" : `(${layoutOf(parameters)})`}(${layoutOf(results)});`,
    )
    .join("");
  return createHash("sha256").update(text).digest().readUInt32BE();
}

export const formatFingerprint = (fingerprint: number): string =>
  `0x${fingerprint.toString(16).toUpperCase().padStart(8, "0")}`;
