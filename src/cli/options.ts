import { LINK_NAMES } from "../model/links.ts";
import { LAYOUTS } from "../write/output.ts";

export interface OptionSpec {
  type: "string" | "boolean";
  describe: string;
  multiple?: boolean;
  choices?: readonly string[];
  short?: string;
}

/** Every flag of every command. */
export const OPTIONS = {
  out: { type: "string", describe: "Folder of the generated files (default: generated)" },
  modules: { type: "string", multiple: true, describe: "Folder of a project's modules (default: the project's own)" },
  link: { type: "string", choices: LINK_NAMES, describe: "The link of every board, whatever the XML says" },
  layout: { type: "string", choices: LAYOUTS, describe: "Where new local classes go; flat writes no sketch" },
  check: { type: "boolean", describe: "Write nothing; exit 1 if the output is stale" },
  "dry-run": { type: "boolean", describe: "Write nothing; print the changes as a diff" },
  force: { type: "boolean", describe: "Replace edited or foreign files, after saving a copy" },
  json: { type: "boolean", describe: "Print JSON" },
  xml: { type: "boolean", describe: "Print XML" },
} as const satisfies Record<string, OptionSpec>;

export type OptionName = keyof typeof OPTIONS;

type ValueOf<Spec> = Spec extends { type: "boolean" }
  ? boolean
  : Spec extends { multiple: true }
    ? string[]
    : Spec extends { choices: readonly (infer Choice)[] }
      ? Choice
      : string;

export type Options = { [Name in OptionName]?: ValueOf<(typeof OPTIONS)[Name]> };

/** The command line itself is wrong: exit status 2. */
export class UsageError extends Error {}
