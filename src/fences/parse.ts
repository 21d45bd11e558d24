// Files are handled as Latin-1 strings, one character to a byte, so that every byte survives.
import type { Report } from "../diagnostics/report.ts";
import type { Position } from "../diagnostics/source.ts";
import { STAMP_LINE } from "./stamp.ts";

export interface Line {
  /** With its line end. */
  text: string;
  /** Counting from 1. */
  number: number;
}

export interface Fence {
  name: string;
  body: string;
  /** The line of its opening marker. */
  line: number;
}

export interface FencedFile {
  /** The generated lines before, between and after the fences, markers included. */
  segments: Line[][];
  fences: Fence[];
  /** Code whose command is gone. */
  kept: Fence[];
  stampText: string;
}

const MARKER = /^\s*(#\s*(?:if\s+0|endif)\s*)?\/{8} (Edit|Kept code) (begins|ends) here: *(\w+)\s*$/;
const CONFLICT = /^(<{7}|>{7})(\s|$)/;

export const linesOf = (text: string): string[] => text.match(/[^\r\n]*(?:\r\n?|\n)|[^\r\n]+/g) ?? [];

/** A place for a diagnostic in a file that is held as bytes. */
export function lineAt(file: string, text: string, line: number): Position {
  const lines = linesOf(text).map((found) => Buffer.from(found.trimEnd(), "latin1").toString());
  const before = lines.slice(0, line - 1).reduce((length, found) => length + found.length + 1, 0);
  const indent = Math.max(0, lines[line - 1]?.search(/\S/) ?? 0);
  return { source: { file, text: lines.join("\n") }, offset: before + indent };
}

/** Splits a file at its markers. Reports the first that is out of place, as the rest then mean nothing. */
export function parseFences(file: string, text: string, report: Report): FencedFile | undefined {
  const parsed: FencedFile = { segments: [[]], fences: [], kept: [], stampText: "" };
  const lines = linesOf(text);
  const fail = (line: number, message: string, fix = "put the marker lines back as they were"): undefined =>
    report.error(lineAt(file, text, line), message, `${fix}; --force writes the file anew, after saving a copy`);
  const conflict = lines.findIndex((line) => CONFLICT.test(line));
  if (conflict >= 0) return fail(conflict + 1, "a merge conflict is unresolved here", "finish the merge");

  let open: (Fence & { kind: string; commented: boolean }) | undefined;
  for (const [index, line] of lines.entries()) {
    const number = index + 1;
    const [, directive, kind = "", edge, name = ""] = MARKER.exec(line) ?? [];
    if (edge === "begins") {
      if (open)
        return fail(number, `${name} begins inside ${open.name}, which has had no end marker since line ${open.line}`);
      const twin = kind === "Edit" && parsed.fences.find((fence) => fence.name === name);
      if (twin) return fail(number, `the fence ${name} is here twice, first at line ${twin.line}`);
      open = { name, body: "", line: number, kind, commented: kind !== "Edit" && !directive };
      if (kind === "Edit") parsed.segments.at(-1)?.push({ text: line, number });
    } else if (edge === "ends") {
      if (!open) return fail(number, `the fence ${name} ends here, but has no begin marker`);
      if (open.name !== name || open.kind !== kind) {
        return fail(number, `this marker ends ${name}, but ${open.name} began at line ${open.line}`);
      }
      (kind === "Edit" ? parsed.fences : parsed.kept).push({ name, body: open.body, line: open.line });
      if (kind === "Edit") parsed.segments.push([{ text: line, number }]);
      open = undefined;
    } else if (open) {
      open.body += open.commented ? line.replace(/^[ \t]*\/\/ ?/, "") : line;
    } else {
      const stamp = STAMP_LINE.exec(line)?.[1];
      if (stamp) parsed.stampText += stamp;
      else parsed.segments.at(-1)?.push({ text: line, number });
    }
  }
  return open ? fail(open.line, `the fence ${open.name} has no end marker`) : parsed;
}

/** The fences that are whole in a file whose markers are not. */
export function salvageFences(text: string): FencedFile {
  const salvaged: FencedFile = { segments: [], fences: [], kept: [], stampText: "" };
  let open: Fence | undefined;
  for (const [index, line] of linesOf(text).entries()) {
    const [, , kind, edge, name = ""] = MARKER.exec(line) ?? [];
    if (edge === "begins") open = { name, body: "", line: index + 1 };
    else if (!edge && !CONFLICT.test(line)) {
      if (open) open.body += line;
    } else {
      const isLive = kind === "Edit" && !salvaged.fences.some((fence) => fence.name === name);
      if (open?.name === name) (isLive ? salvaged.fences : salvaged.kept).push(open);
      open = undefined;
    }
  }
  return salvaged;
}

/** A file in which nothing counts as a marker. Its stamp is always one line. */
export function withoutFences(text: string): FencedFile {
  const lines = linesOf(text).map((line, index) => ({ text: line, number: index + 1 }));
  const stamp = lines.findLast((line) => STAMP_LINE.test(line.text));
  const stampText = STAMP_LINE.exec(stamp?.text ?? "")?.[1] ?? "";
  return { segments: [lines.filter((line) => line !== stamp)], fences: [], kept: [], stampText };
}
