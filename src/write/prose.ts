import type { Command, Value } from "../model/design.ts";

/** Breaks paragraphs into lines, with an empty one between them. A long word stays whole. */
export function wrap(paragraphs: readonly string[], width: number): string[] {
  const lines: string[] = [];
  for (const paragraph of paragraphs.flatMap((text) => text.split("\n\n")).filter(Boolean)) {
    if (lines.length > 0) lines.push("");
    for (const item of paragraph.split("\n")) {
      let line = "";
      for (const word of item.split(" ")) {
        if (line && line.length + word.length >= width) {
          lines.push(line);
          line = word;
        } else line += line ? ` ${word}` : word;
      }
      lines.push(line);
    }
  }
  return lines;
}

/** Prose must never be mistaken for a fence or a stamp. */
export const defuse = (text: string): string =>
  text.replace(/\/{4,}/g, "///").replaceAll("configurator-stamp:", "configurator-stamp :");

const bare = (text: string): string => text.replace(/\.$/, "").toLowerCase();

/** A brief and its description, without saying the same twice. */
export const summary = (brief: string, description: string): string[] =>
  bare(description).startsWith(bare(brief)) ? [description || brief] : [brief, description];

/** The paragraphs that document a command. */
export function documentation(command: Command, nameOf: (value: Value) => string): string[] {
  const values =
    command.kind === "function" || command.kind === "event" ? [...command.parameters, ...command.results] : [];
  const list = values.filter(({ brief }) => brief).map((value) => `${nameOf(value)}: ${value.brief}`);
  return [...summary(command.brief, command.description), list.join("\n")];
}
