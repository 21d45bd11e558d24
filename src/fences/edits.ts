import type { FencedFile, Line } from "./parse.ts";
import { essence, essenceOf, hashesOf, type Stamp } from "./stamp.ts";

export interface Edit {
  line: number;
  /** Beyond `line` where only the stretch that holds the edit is known. */
  lastLine: number;
}

function firstDifference(segment: readonly Line[], expected: string): number {
  let matched = 0;
  for (const { text, number } of segment) {
    const found = essence(text);
    if (!expected.startsWith(found, matched)) return number;
    matched += found.length;
  }
  return segment.at(-1)?.number ?? 1;
}

/** Where a file differs, outside its fences, from what its stamp says was written. */
export function findEdit(old: FencedFile, stamp: Stamp, fresh: FencedFile, freshStamp: Stamp): Edit | undefined {
  const found = hashesOf(old);
  // A file that says just what we would write has nothing to lose, whatever its stamp.
  if (found.whole === stamp.whole || found.whole === freshStamp.whole) return undefined;
  const changed = found.segments.findIndex((hash, index) => hash !== stamp.segments[index]);
  const index = Math.max(0, changed);
  const segment = old.segments[index] ?? [];
  // The original text is known only if the writers still produce it.
  const original =
    fresh.segments[stamp.whole === freshStamp.whole ? index : freshStamp.segments.indexOf(stamp.segments[index] ?? "")];
  if (!original) return { line: segment[0]?.number ?? 1, lastLine: segment.at(-1)?.number ?? 1 };
  const line = firstDifference(segment, essenceOf(original));
  return { line, lastLine: line };
}
