import { readFileSync } from "node:fs";
import { ROOT } from "./process.ts";

export const hex = (text) => Buffer.from(text.replace(/[^\dA-F]/g, ""), "hex");

/** The rows of the vector table under a heading of the wire page, so that the page cannot drift from the code. */
export function wireVectors(heading) {
  const section = readFileSync(`${ROOT}docs/wire.md`, "utf8").split(`# ${heading}\n`)[1].split("\n#")[0];
  const rows = [...section.matchAll(/^\| (.+) \| `([\dA-F ]+)` \| (?:`([\dA-F ]+)`|nothing) \|$/gm)];
  if (rows.length === 0) throw new Error(`no vectors under ${heading}`);
  return rows.map(([, title, request, response = ""]) => ({ title, request: hex(request), response: hex(response) }));
}
