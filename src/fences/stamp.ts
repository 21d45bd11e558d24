// The last lines of a generated file record what was written, so that any later version, in any clone,
// can tell an edit from a change of its own templates.
import { createHash } from "node:crypto";
import type { Output } from "../write/output.ts";
import type { FencedFile, Line } from "./parse.ts";

export const STAMP_VERSION = 1;
export const STAMP_LINE = /^\s*(?:\/\/|#|<!--) ?configurator-stamp:([\w,.+/]+)(?: -->)?\s*$/;
const SEGMENT_HASH = 3;
// Short enough, and without spaces, so that no formatter breaks a line.
const LINE_PAYLOAD = 50;

export interface Stamp {
  version: number;
  /** Of the writer's exact output. */
  exact: string;
  /** Of the essence of all segments. */
  whole: string;
  segments: string[];
  /** One for each fence, in the file's order; empty where it is no command's. */
  roles: string[];
  xmlSpelling: boolean;
}

const hash = (text: string, length: number): string =>
  createHash("sha256").update(text).digest("base64").slice(0, length);

const INCLUDE = /^#include.*/gm;
// Lines with comments, of which all but the first are only comments. Markers are none.
const WRAPPED_COMMENT = /^(?!.*\/{4}).*\/\/.*(?:\n(?!.*\/{4})\/\/.*)+/gm;

export const isInclude = (line: string): boolean => line.startsWith("#include");

/**
 * What is left, line for line, when a formatter or an editor with another code page has had its way.
 * Wrapping a comment, a string or a macro adds slashes, quotes or a backslash, so those do not count.
 */
export const essenceOf = (segment: readonly Line[]): string =>
  segment
    .map(({ text }) => text)
    .join("")
    .replace(/\r\n?/g, "\n")
    .replace(/[^!#-[\]-~\n]+/g, "")
    .replace(WRAPPED_COMMENT, (comment) => comment.replaceAll("\n//", "\n"));

/** A formatter may also join lines, and sort the includes. */
const flattened = (essence: string): string =>
  (essence.match(INCLUDE) ?? []).sort().join("") + essence.replace(INCLUDE, "").replaceAll("\n", "");

export function hashesOf({ segments }: FencedFile): Pick<Stamp, "whole" | "segments"> {
  const essences = segments.map(essenceOf).map(flattened);
  return {
    whole: hash(essences.join("\n"), 10),
    segments: essences.length > 1 ? essences.map((text) => hash(text, SEGMENT_HASH)) : [],
  };
}

export function stampOf(output: Output, fresh: FencedFile): Stamp {
  const roles = fresh.fences.map(({ name }) => output.roles?.[name] ?? "");
  const exact = hash(output.text + roles.join(), 6);
  return { version: STAMP_VERSION, exact, ...hashesOf(fresh), roles, xmlSpelling: output.xmlSpelling ?? false };
}

export function readStamp(text: string): Stamp | undefined {
  const [version, exact = "", whole, segments = "", roles = "", spelling] = text.split(",");
  if (!whole || !Number(version)) return undefined;
  return {
    version: Number(version),
    exact,
    whole,
    segments: segments.match(new RegExp(`.{${SEGMENT_HASH}}`, "g")) ?? [],
    roles: roles.split("."),
    xmlSpelling: spelling === "xml",
  };
}

export function stampLines(
  { path, language }: Output,
  { version, exact, whole, segments, roles, xmlSpelling }: Stamp,
): string[] {
  const fields = [version, exact, whole, segments.join(""), roles.join("."), xmlSpelling ? "xml" : ""];
  const payload = fields.join(",").replace(/[,.]+$/, "");
  const [open, close] = (language ? language === "c" : /\.(c|cpp|h|ino)$/.test(path))
    ? ["//", ""]
    : path.endsWith(".md")
      ? ["<!--", " -->"]
      : ["#", ""];
  const chunks = payload.match(new RegExp(`.{1,${LINE_PAYLOAD}}`, "g")) ?? [];
  return chunks.map((chunk) => `${open} configurator-stamp:${chunk}${close}`);
}
