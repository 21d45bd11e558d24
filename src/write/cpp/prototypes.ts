// In a sketch, a function may be used above its definition. The Arduino tools add the prototypes, and so must we.
import { stringLiteral } from "./literals.ts";

const NOT_CODE = /\/\/.*|\/\*[\s\S]*?\*\/|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|^[ \t]*#(?:.*\\\r?\n)*.*/gm;
const PLAIN_FUNCTION = /^(?!template|class|struct|enum|namespace|extern)\w[\w\s*&<>,]*[\s*&]\w+\s*\([^=]*\)\s*$/;

/** Where each plain function at file scope begins, and its head. */
function definitionsIn(text: string): { start: number; head: string }[] {
  const conditionals = /^[ \t]*#\s*if[\s\S]*?^[ \t]*#\s*endif/gm;
  const skipped = [...text.matchAll(conditionals)].map(
    (match) => [match.index, match.index + match[0].length] as const,
  );
  const code = text.replace(NOT_CODE, (found) => found.replace(/[^\n]/g, " "));
  const definitions = [];
  let depth = 0;
  let statement = 0;
  for (const { 0: mark, index } of code.matchAll(/[{};]/g)) {
    const head = depth === 0 && mark === "{" ? code.slice(statement, index).trimStart() : "";
    const isConditional = skipped.some(([from, to]) => from < index && index < to);
    if (PLAIN_FUNCTION.test(head) && !isConditional)
      definitions.push({ start: index - head.length, head: head.replace(/\s+/g, " ").trim() });
    depth += mark === "{" ? 1 : mark === "}" ? -1 : 0;
    statement = index + 1;
  }
  return definitions;
}

/** Makes the compiler count the next line as this one of that file. */
export const lineMarker = (path: string, line: number): string => `#line ${line} ${stringLiteral(Buffer.from(path))}`;

/** Pieces of source, joined. A prototype goes just before the first function that uses it. */
export function withPrototypes(tabs: readonly { path: string; text: string; line?: number }[]): string {
  const parts = tabs.flatMap(({ path, text, line = 1 }) => {
    const starts = [{ start: 0, head: "" }, ...definitionsIn(text)];
    return starts.map(({ start, head }, index) => ({
      head,
      place: `\n${lineMarker(path, line + text.slice(0, start).split("\n").length - 1)}\n`,
      text: text.slice(start, starts[index + 1]?.start),
      prototypes: "",
    }));
  });
  for (const [index, { head, place }] of parts.entries()) {
    const name = /(\w+)\s*\(/.exec(head)?.[1];
    const user = name && parts.slice(0, index).find((part) => part.head && new RegExp(`\\b${name}\\b`).test(part.text));
    if (user) user.prototypes += `${place}${head};`;
  }
  return parts.map(({ prototypes, place, text }) => (text.trim() ? prototypes + place + text : "")).join("");
}
