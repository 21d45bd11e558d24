import { defuse, wrap } from "../prose.ts";

const COLUMNS = 88;

/** The one way that prose gets into Python. Empty if there is none. */
export function docstring(paragraphs: readonly string[], indent: number): string {
  const escaped = paragraphs.map((text) =>
    defuse(text)
      .replaceAll("\\", "\\\\")
      .replace(/"(?="|$)/g, '\\"'),
  );
  const lines = wrap(escaped, COLUMNS - indent - 6);
  if (lines.length === 0) return "";
  const closed = lines.length === 1 ? [`"""${lines[0]}"""`] : [`"""${lines[0]}`, ...lines.slice(1), '"""'];
  return closed.map((line) => line && " ".repeat(indent) + line).join("\n");
}
