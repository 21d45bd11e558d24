import type { FencedFile, Line } from "./parse.ts";
import { essenceOf, hashesOf, isInclude, type Stamp } from "./stamp.ts";

export interface Edit {
  line: number;
  /** Beyond `line` where only the stretch that holds the edit is known. */
  lastLine: number;
}

/** The index of the first line that is not the original's; -1 if something is only missing. */
function firstDifference(segment: readonly Line[], original: readonly Line[]): number {
  const expected = essenceOf(original).split("\n");
  const rest = expected.filter((line) => !isInclude(line)).join("");
  let matched = 0;
  return essenceOf(segment)
    .split("\n")
    .findIndex((line) => {
      if (isInclude(line)) return !expected.includes(line);
      matched += line.length;
      return !rest.startsWith(line, matched - line.length);
    });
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
  const line = original && segment[firstDifference(segment, original)]?.number;
  return { line: line ?? segment[0]?.number ?? 1, lastLine: line ?? segment.at(-1)?.number ?? 1 };
}
