import { basename } from "node:path";
import { requireLazily } from "../assets.ts";
import { causeOf } from "../diagnostics/failure.ts";
import { apply, type Change, check, load, plan } from "../index.ts";
import type { Run } from "./commands.ts";
import type { Options } from "./options.ts";
import { plural, print, printDiagnostics, printError } from "./print.ts";

const MOST_LISTED = 12;

function printDiff({ path, before, after }: Change): void {
  const { createTwoFilesPatch, FILE_HEADERS_ONLY } = requireLazily<typeof import("diff")>("diff");
  const [from, to] = [before?.toString("latin1") ?? "", after.toString("latin1")];
  const name = Buffer.from(path).toString("latin1");
  const options = { headerOptions: FILE_HEADERS_ONLY };
  const patch = createTwoFilesPatch(before ? name : "/dev/null", name, from, to, undefined, undefined, options);
  process.stdout.write(Buffer.from(patch, "latin1"));
}

function generate(inputs: string[], options: Options): number {
  const planned = plan(check(load(inputs, options), options), options);
  const { changes, unchanged } = planned;
  if (printDiagnostics(planned.diagnostics)) return 1;
  if (options["dry-run"]) changes.forEach(printDiff);
  if (options.check && changes.length > 0) {
    const problem = (change: Change) => (change.before ? "this file is stale" : "this file is missing");
    printDiagnostics(changes.map((change) => ({ severity: "error", file: change.path, message: problem(change) })));
    printError("the output is not up to date; run generate without --check");
    return 1;
  }
  if (options["dry-run"]) return 0;
  apply(planned);
  if (changes.length <= MOST_LISTED) for (const { path } of changes) print(`wrote ${path}`);
  print(`${plural(changes.length, "file")} written, ${unchanged.length} up to date.`);
  return 0;
}

async function generateOnSave(inputs: string[], options: Options): Promise<number> {
  const { foldersOf, watchFolders } = await import("../workspace/watch.ts");
  const { exitOnSignals } = await import("./shared.ts");
  const attempt = (): void => {
    try {
      generate(inputs, options);
    } catch (error) {
      printError(causeOf(error));
    }
    print("watching for changes");
  };
  const named = inputs.map((input) => basename(input));
  const isInput = (path: string): boolean => /\.xml$/i.test(path) || named.includes(basename(path));
  exitOnSignals();
  await watchFolders(foldersOf([...inputs, ...(options.modules ?? [])]), isInput, attempt);
  attempt();
  return 0;
}

export const run: Run = (inputs, options) => (options.watch ? generateOnSave : generate)(inputs, options);
