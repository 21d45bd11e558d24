import { type Fence, type FencedFile, linesOf } from "./parse.ts";

const INERT = /\/\/(?:\\\r?\n|[^\r\n])*|\/\*.*?\*\/|R"(\w*)\(.*?\)\1"|"(?:\\.|[^"\\\r\n])*"|'(?:\\.|[^'\\\r\n])*'/gs;

/** Whether `#if 0` and `#endif` around the code are sure to take all of it out of the build. */
function isSelfContained(body: string): boolean {
  const code = body.replace(INERT, " ");
  let depth = 0;
  for (const [, directive] of code.matchAll(/^\s*#\s*(if|el|endif)/gm)) {
    if (directive !== "if" && depth === 0) return false;
    depth += directive === "if" ? 1 : directive === "endif" ? -1 : 0;
  }
  return depth === 0 && !/\/\*|R"\w*\(/.test(code) && !/\\\s*$/.test(body);
}

function keptBlock({ name, body }: Fence, lineEnd: string): string {
  const [begins, ends] = ["begins", "ends"].map((edge) => `//////// Kept code ${edge} here: ${name}${lineEnd}`);
  if (isSelfContained(body)) return `${lineEnd}#if 0  ${begins}${body}#endif  ${ends}`;
  return `${lineEnd}${begins}${linesOf(body)
    .map((line) => `// ${line}`)
    .join("")}${ends}`;
}

/** A file from fresh segments, carried code and a stamp. Only generated lines take `lineEnd`. */
export function assemble(
  fresh: FencedFile,
  bodies: ReadonlyMap<string, string>,
  kept: readonly Fence[],
  stamp: readonly string[],
  lineEnd: string,
): string {
  const parts = fresh.segments.map((segment, index) => {
    const generated = segment.map(({ text }) => text).join("");
    const fence = fresh.fences[index];
    const body = fence ? (bodies.get(fence.name) ?? fence.body.replaceAll("\n", lineEnd)) : "";
    return generated.replaceAll("\n", lineEnd) + body;
  });
  const blocks = kept.map((fence) => keptBlock(fence, lineEnd));
  return [...parts, ...blocks, ...["", ...stamp].map((line) => line + lineEnd)].join("");
}
