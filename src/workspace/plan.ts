import { createHash } from "node:crypto";
import { readFileSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import type { Checked } from "../check/check.ts";
import { causeOf } from "../diagnostics/failure.ts";
import { type Diagnostic, hasErrors, Report } from "../diagnostics/report.ts";
import { placeOf } from "../diagnostics/source.ts";
import { merge } from "../fences/merge.ts";
import type { OutputKind } from "../miml/model.ts";
import { outputsOf } from "../miml/plan.ts";
import type { Layout, Output } from "../write/output.ts";
import { pythonClassOf } from "../write/python/module.ts";
import { write } from "../write/write.ts";
import { otherClasses, projectsIn, reportLeftovers, styleOf } from "./existing.ts";

export const DEFAULT_OUT = "generated";

export interface PlanOptions {
  out?: string;
  /** For modules that have no files yet. */
  layout?: Layout;
  /** Replace files that were edited outside their fences, or are not ours, after saving a copy. */
  force?: boolean;
  /** Which of a MIML file's outputs to write; all three by default. */
  kinds?: readonly OutputKind[];
}

export interface Change {
  path: string;
  /** Absent for a new file. */
  before?: Buffer;
  after: Buffer;
  /** Where `before` is saved first. */
  backup?: string;
}

export interface Plan {
  /** Empty if there are errors. */
  changes: Change[];
  /** The paths of the files that are up to date. */
  unchanged: string[];
  /** Those of loading and checking too. */
  diagnostics: Diagnostic[];
}

/** A file's bytes, or nothing if there is no such file. */
export function readIfPresent(path: string): Buffer | undefined {
  const status = statSync(path, { throwIfNoEntry: false });
  if (status && !status.isFile()) throw new Error(status.isDirectory() ? "it is a folder" : "it is not a regular file");
  return status && readFileSync(path);
}

/** Named after its content, so no later copy can overwrite another. */
const backupPath = (path: string, bytes: Buffer): string =>
  `${path}.${createHash("sha256").update(bytes).digest("hex").slice(0, 8)}.bak`;

function planFile(path: string, output: Output, force: boolean, result: Plan, report: Report): undefined {
  let before: Buffer | undefined;
  try {
    before = readIfPresent(path);
  } catch (error) {
    return report.error(path, `cannot write this file: ${causeOf(error)}`);
  }
  const merged = merge(path, output, before?.toString("latin1"), force, report);
  if (!merged) return;
  const after = Buffer.from(merged.text, "latin1");
  if (before?.equals(after)) return void result.unchanged.push(path);
  const backup = before && merged.backup && backupPath(path, before);
  if (merged.backup === "adopted") {
    report.note(path, `adopted from an older generator; any edits outside its fences are only in the copy, ${backup}`);
  } else if (backup) report.warning(path, `replaced by force; the old file is saved as ${backup}`);
  result.changes.push({ path, before, after, backup });
}

/** Works out what `apply` must write for the output folder to match a design. Writes nothing. */
export function plan({ design, diagnostics }: Checked, options: PlanOptions = {}): Plan {
  const result: Plan = { changes: [], unchanged: [], diagnostics };
  if (hasErrors(diagnostics)) return result;
  const { out = DEFAULT_OUT, layout, force = false } = options;
  const report = new Report();
  const styles = new Map(design.modules.map((module) => [module, styleOf(out, module, layout, report)]));
  const outputs = write(design, {
    styleOf: (module) => styles.get(module) ?? { layout: "sketchbook", xmlSpelling: false },
    otherClasses: otherClasses(out, new Set(design.modules.map((module) => pythonClassOf(module).file))),
    otherProjects: projectsIn(out),
    layout,
  });
  // In lower case, as two paths that differ only in case are one file on Windows and macOS.
  const produced = new Map<string, Output>();
  for (const output of outputs) {
    const earlier = produced.get(output.path.toLowerCase());
    if (!earlier) {
      produced.set(output.path.toLowerCase(), output);
      planFile(join(out, output.path), output, force, result, report);
    } else if (earlier.text !== output.text || earlier.path !== output.path) {
      const other = earlier.origin ? `"${earlier.origin.name}" (${placeOf(earlier.origin.position)})` : "the runtime";
      const message = `"${output.origin?.name}" and ${other} would both be written to ${output.path}`;
      report.error(output.origin?.position ?? out, message, "rename one, or generate them into different folders");
    }
  }
  const claimed = new Set<string>();
  for (const wiring of design.wirings) {
    const { folder, outputs: own, framework } = outputsOf(wiring, options.out, options.kinds);
    for (const output of own) {
      const path = join(folder, output.path);
      if (claimed.has(resolve(path)))
        report.error(wiring.file, `another main file also writes ${path}`, "generate them one at a time");
      claimed.add(resolve(path));
      planFile(path, output, force, result, report);
    }
    result.changes.push(...framework);
  }
  if (produced.size > 0) reportLeftovers(out, new Set(produced.keys()), report);
  return {
    ...result,
    changes: report.failed ? [] : result.changes,
    diagnostics: [...diagnostics, ...report.diagnostics],
  };
}
