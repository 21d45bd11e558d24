import type { OptionName, Options } from "./options.ts";

/** Returns the exit status. */
export type Run = (operands: string[], options: Options) => number | Promise<number>;

export interface CommandSpec {
  name: string;
  /** `<required>` and `[optional]`; one that ends in `..` takes the rest. */
  operands: string[];
  summary: string;
  options: OptionName[];
  /** Of each group, at most one may be given. */
  exclusive?: OptionName[][];
  examples: [command: string, purpose: string][];
  load: () => Promise<{ run: Run }>;
}

export const COMMANDS: CommandSpec[] = [
  {
    name: "generate",
    operands: ["<input..>"],
    summary: "Write firmware and a Python client, keeping your fenced code",
    options: ["out", "modules", "link", "layout", "check", "dry-run", "force"],
    examples: [
      ["generate Lamp.xml", "Write or update generated/"],
      ["generate rover.xml --check", "Fail in CI if it is stale"],
    ],
    load: () => import("./generate.ts"),
  },
  {
    name: "check",
    operands: ["<input..>"],
    summary: "Report every mistake in the inputs",
    options: ["modules", "link", "json"],
    examples: [["check modules/", "Check every module in a folder"]],
    load: () => import("./check.ts"),
  },
  {
    name: "show",
    operands: ["<input>"],
    summary: "Print an input as an outline",
    options: ["modules", "json", "xml"],
    exclusive: [["json", "xml"]],
    examples: [["show rover.xml", "See what is plugged into what"]],
    load: () => import("./show.ts"),
  },
];
