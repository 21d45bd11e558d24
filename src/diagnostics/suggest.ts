import { distance } from "fastest-levenshtein";

const LONGEST_COMPARED = 200;

/** "did you mean …?", if one of the known words is a near miss. */
export function suggest(word: string, known: Iterable<string>): string | undefined {
  if (word.length > LONGEST_COMPARED) return undefined;
  let nearest: string | undefined;
  let least = Math.max(2, Math.floor(word.length / 3)) + 1;
  for (const candidate of known) {
    const edits = distance(word.toLowerCase(), candidate.toLowerCase());
    if (edits < least && edits < word.length) [nearest, least] = [candidate, edits];
  }
  return nearest && `did you mean "${nearest}"?`;
}

/** A near miss if there is one, else the whole choice. */
export const suggestOrList = (word: string, known: readonly string[]): string | undefined =>
  suggest(word, known) ?? (known.length > 0 ? `use one of: ${known.join(", ")}` : undefined);
