import { Failure } from "../diagnostics/failure.ts";
import { check, load } from "../index.ts";
import { dataOf, mermaidOf, outlineOf } from "../miml/show.ts";
import type { Run } from "./commands.ts";
import { UsageError } from "./options.ts";
import { print, printDiagnostics, printJson } from "./print.ts";

export const run: Run = (inputs, options) => {
  const loaded = load(inputs, options);
  const roots = loaded.inputs.map(({ root }) => root);
  // A project can be shown without its catalogue.
  const judged = loaded.inputs.filter(({ root }) => root.tag !== "Project" || options.modules);
  if (printDiagnostics(check({ ...loaded, inputs: judged }).diagnostics)) return 1;
  const [wiring] = loaded.wirings;
  if (!wiring && roots.length === 0)
    throw new Failure("this is a MIML module; show the main file, which has the sources");
  if (wiring ? options.xml : options.mermaid)
    throw new UsageError(wiring ? "a MIML file has no XML" : "--mermaid is for MIML files");
  if (wiring && options.json) printJson(dataOf(wiring));
  else if (wiring) print((options.mermaid ? mermaidOf : outlineOf)(wiring));
  else if (options.json) printJson(loaded.inputs.every(({ named }) => named) ? roots[0] : roots);
  else if (options.xml) for (const root of roots) process.stdout.write(asUtf8(root.toXml()));
  else for (const root of roots) print(root.outline().trimEnd());
  return 0;
};

/** What is printed is UTF-8, whatever the file was. */
const asUtf8 = (xml: string): string =>
  xml.trimStart().replace(/^(<\?xml[^>]*encoding\s*=\s*["'])(?!utf-8)[^"']*/i, "$1UTF-8");
