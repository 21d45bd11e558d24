// What the files that are already in the output folder tell us.
import { readdirSync, readFileSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import type { Report } from "../diagnostics/report.ts";
import { isFromOlderGenerator } from "../fences/merge.ts";
import { linesOf } from "../fences/parse.ts";
import { readStamp, STAMP_LINE } from "../fences/stamp.ts";
import type { ModuleDesign } from "../model/design.ts";
import { localStem } from "../write/cpp/local.ts";
import { LAYOUTS, type Layout, type Style } from "../write/output.ts";
import { MODULES_FOLDER, type PythonClass } from "../write/python/module.ts";

const FIRST_GENERATOR = /Maker_Bus_Module|#include\s*[<"](MB7|Bus)\.h/;
const OUTPUT_FOLDERS =
  /^(libraries(\/(Bus\w*|\w+_(Local|Remote|Types)))?|\w+_(Slave|Controller)|python(\/(bus_modules|maker_bus))?|reference)$/;

/** Empty if the file cannot be read: whoever must replace it says why. */
function textIfAny(path: string): string {
  try {
    return statSync(path, { throwIfNoEntry: false })?.isFile() ? readFileSync(path, "latin1") : "";
  } catch {
    return "";
  }
}

function entriesOf(folder: string) {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}

const stampIn = (text: string) =>
  readStamp(
    linesOf(text)
      .map((line) => STAMP_LINE.exec(line)?.[1] ?? "")
      .join(""),
  );

const localFiles = (folder: string, module: ModuleDesign, layout: Layout): string[] =>
  [".h", ".cpp"].map((extension) => textIfAny(join(folder, localStem(module, layout) + extension))).filter(Boolean);

/** A module's files, if it has any, decide its layout and spelling: its fences were written for them. */
export function styleOf(out: string, module: ModuleDesign, wanted: Layout | undefined, report: Report): Style {
  for (const layout of new Set([wanted ?? "sketchbook", ...LAYOUTS])) {
    const texts = localFiles(out, module, layout);
    if (texts.length === 0) continue;
    if (wanted && wanted !== layout) {
      const message = `"${module.name}" keeps the ${layout} layout, in which its files are`;
      report.warning(
        join(out, `${localStem(module, layout)}.h`),
        message,
        `move them to ${localStem(module, wanted)}.*`,
      );
    }
    const isFirst = (text: string) =>
      isFromOlderGenerator(text) ? FIRST_GENERATOR.test(text) : stampIn(text)?.xmlSpelling;
    return { layout, xmlSpelling: texts.some(isFirst) };
  }
  const beside = dirname(module.node.position.source.file);
  if (
    resolve(beside) !== resolve(out) &&
    LAYOUTS.some((layout) => localFiles(beside, module, layout).some(isFromOlderGenerator))
  ) {
    const message = "an older generator's files for this module are beside it, and their code is not carried over";
    report.warning(module.node.position, message, `generate with --out ${beside} to adopt them`);
  }
  return { layout: wanted ?? "sketchbook", xmlSpelling: false };
}

/** The classes in `bus_modules` other than those in these files. */
export function otherClasses(out: string, own: ReadonlySet<string>): PythonClass[] {
  return entriesOf(join(out, MODULES_FOLDER)).flatMap(({ name }) => {
    const file = /^(\w+)\.py$/.exec(name)?.[1];
    if (!file || own.has(file)) return [];
    const className = /^class (\w+)\(_Module\):/m.exec(textIfAny(join(out, MODULES_FOLDER, name)))?.[1];
    return className ? [{ file, className }] : [];
  });
}

/** The names of the generated projects in `python/`. */
export const projectsIn = (out: string): string[] =>
  entriesOf(join(out, "python"))
    .filter(
      ({ name }) => /^\w+\.py$/.test(name) && /^class Project\(maker_bus/m.test(textIfAny(join(out, "python", name))),
    )
    .map(({ name }) => name.slice(0, -3));

/** Warns, once for each folder, of generated files that this run did not produce. */
export function reportLeftovers(out: string, produced: ReadonlySet<string>, report: Report, folder = ""): void {
  const leftovers: string[] = [];
  for (const entry of entriesOf(join(out, folder))) {
    const path = folder ? `${folder}/${entry.name}` : entry.name;
    if (OUTPUT_FOLDERS.test(path)) reportLeftovers(out, produced, report, path);
    else if (!produced.has(path.toLowerCase()) && /\.(c|cpp|h|ino|py|md)$/.test(path)) {
      const text = textIfAny(join(out, path));
      if (text.includes("configurator-stamp:") && stampIn(text)) leftovers.push(entry.name);
    }
  }
  if (leftovers.length === 0) return;
  const message = `nothing in these inputs generates ${leftovers.sort().join(", ")} any more`;
  report.warning(
    join(out, folder),
    message,
    "they are left as they are; take out any code that you need, then delete them",
  );
}
