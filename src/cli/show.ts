import { check, load } from "../index.ts";
import type { Run } from "./commands.ts";
import { print, printDiagnostics, printJson } from "./print.ts";

export const run: Run = (inputs, options) => {
  const loaded = load(inputs, options);
  const roots = loaded.inputs.map(({ root }) => root);
  // A project can be shown without its catalogue.
  const judged = loaded.inputs.filter(({ root }) => root.tag !== "Project" || options.modules);
  if (printDiagnostics(check({ ...loaded, inputs: judged }).diagnostics)) return 1;
  if (options.json) printJson(loaded.inputs.every(({ named }) => named) ? roots[0] : roots);
  else if (options.xml) for (const root of roots) process.stdout.write(asUtf8(root.toXml()));
  else for (const root of roots) print(root.outline().trimEnd());
  return 0;
};

/** What is printed is UTF-8, whatever the file was. */
const asUtf8 = (xml: string): string =>
  xml.trimStart().replace(/^(<\?xml[^>]*encoding\s*=\s*["'])(?!utf-8)[^"']*/i, "$1UTF-8");
