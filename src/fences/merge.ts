import { Report } from "../diagnostics/report.ts";
import type { Output } from "../write/output.ts";
import { assemble } from "./assemble.ts";
import { type Carried, carry } from "./carry.ts";
import { findEdit } from "./edits.ts";
import { type FencedFile, lineAt, parseFences, salvageFences, withoutFences } from "./parse.ts";
import { hashesOf, readStamp, STAMP_VERSION, type Stamp, stampLines, stampOf } from "./stamp.ts";

const BYTE_ORDER_MARK = "\xef\xbb\xbf";
const OLDER_HEADER = /^\s*\/\/ Generated file: only edit in designated area/m;
const FORCE = "--force replaces the file, after saving a copy";

export interface Merged {
  /** One character to a byte. */
  text: string;
  /** Why the old file must be saved first, if it must. */
  backup?: "adopted" | "forced";
}

export const isFromOlderGenerator = (text: string): boolean =>
  OLDER_HEADER.test(text.slice(0, 2000).replace(BYTE_ORDER_MARK, "")) && !text.includes("configurator-stamp:");

/** Reports anything outside the fences that a new version of the file would lose. */
function checkUnedited(
  file: string,
  text: string,
  old: FencedFile,
  fresh: FencedFile,
  freshStamp: Stamp,
  report: Report,
): void {
  const stamp = readStamp(old.stampText);
  if (!stamp) {
    if (hashesOf(old).whole === freshStamp.whole) return;
    const message = "this file is in the way: Configurator did not write it, or its last line, the stamp, is gone";
    report.error(lineAt(file, text, 1), message, `move it away; ${FORCE}`);
  } else if (stamp.version > STAMP_VERSION) {
    report.error(lineAt(file, text, 1), "a newer Configurator wrote this file", `upgrade; ${FORCE}`);
  } else {
    const edit = findEdit(old, stamp, fresh, freshStamp);
    if (!edit) return;
    const where = edit.lastLine > edit.line ? `between here and line ${edit.lastLine}` : "here";
    const [message, fix] =
      fresh.fences.length > 0
        ? [`the file was edited outside its fences, ${where}`, "move the edit into a fence, or undo it"]
        : [`this generated file has no fences, but was edited ${where}`, "undo the edit"];
    report.error(lineAt(file, text, edit.line), message, `${fix}; ${FORCE}`);
  }
}

function reportMoves(file: string, text: string, { renamed, restored }: Carried, report: Report): void {
  const written = parseFences(file, text, new Report());
  const at = (name: string) => lineAt(file, text, written?.fences.find((fence) => fence.name === name)?.line ?? 1);
  for (const { from, to } of renamed) {
    const parameter = to.endsWith("_SET") ? "; its parameter has the new name too" : "";
    report.note(at(to), `${from.name} was renamed to ${to}, and its code moved with it${parameter}`);
  }
  for (const { name } of restored) report.note(at(name), `${name} is back, and so is the code that was kept for it`);
  for (const { name, line } of written?.kept ?? []) {
    const fix = "it returns if the command does; delete the block once you no longer need it";
    report.warning(lineAt(file, text, line), `${name} is gone, so its code is kept here, out of the build`, fix);
  }
}

/** The next version of a file: the writer's output around the code in the file as it is now. */
export function merge(
  file: string,
  output: Output,
  current: string | undefined,
  force: boolean,
  report: Report,
): Merged | undefined {
  const generated = Buffer.from(output.text).toString("latin1");
  const hasFences = !output.isVerbatim && generated.includes("////////");
  // Most files have no fences and are new or untouched, and need not be split into lines to see that.
  const whole: FencedFile = { segments: [[{ text: generated, number: 1 }]], fences: [], kept: [], stampText: "" };
  const fresh = hasFences ? parseFences(file, generated, report) : whole;
  if (!fresh) return undefined;
  const freshStamp = stampOf(output, fresh);
  const stamp = stampLines(output, freshStamp);
  const pristine = assemble(fresh, new Map(), [], stamp, "\n");
  if (!current || current === pristine) return { text: pristine };

  if (!current.includes("configurator-stamp:") && output.isOlderOutput?.(current)) return { text: pristine };

  const mark = current.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK : "";
  const text = current.slice(mark.length);
  const objections = new Report();
  const parsed = output.isVerbatim ? withoutFences(text) : parseFences(file, text, objections);
  const adopted = isFromOlderGenerator(text);
  if (parsed && !adopted) checkUnedited(file, text, parsed, fresh, freshStamp, objections);
  const isSound = !objections.failed;
  if (!isSound && !force) return report.include(objections);

  const old = parsed ?? salvageFences(text);
  const oldStamp = readStamp(old.stampText);
  // Roles go by position, so they hold only while every fence is still there.
  const oldRoles = oldStamp?.segments.length === old.segments.length ? oldStamp.roles : [];
  const names = fresh.fences.map(({ name }) => name);
  const carried = carry(old, oldRoles, names, freshStamp.roles);
  // A formatter's work stands until there is something new to write. In other languages, spacing has meaning.
  const isCurrent =
    isSound &&
    oldStamp?.exact === freshStamp.exact &&
    oldStamp.whole === freshStamp.whole &&
    carried.restored.length === 0;
  const lineEnd = /\r\n?|\n/.exec(text)?.[0] ?? "\n";
  const merged =
    isCurrent && !output.isVerbatim && /\.(c|cpp|h|ino)$/.test(file)
      ? text
      : assemble(fresh, carried.bodies, carried.kept, stamp, lineEnd);
  if (carried.renamed.length + carried.restored.length + carried.kept.length > 0)
    reportMoves(file, merged, carried, report);
  return { text: mark + merged, backup: !isSound ? "forced" : adopted ? "adopted" : undefined };
}
