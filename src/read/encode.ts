import { requireLazily } from "../assets.ts";
import type { DecodedSource } from "./decode.ts";

/** Edited XML as bytes, in the encoding of the file that it came from. A line that is unchanged keeps its own line end. */
export function encodeLike(original: DecodedSource, edited: string): Buffer {
  const { diffArrays } = requireLazily<typeof import("diff")>("diff");
  const iconv = requireLazily<typeof import("iconv-lite")>("iconv-lite");
  const { encoding, lineEnds } = original;
  const usual = lineEnds[0] ?? "\n";
  const parts: string[] = [];
  let index = 0;
  for (const { added, removed, value } of diffArrays(original.text.split("\n"), edited.split("\n"))) {
    for (const line of value) {
      const lineEnd = added ? usual : (lineEnds[index++] ?? usual);
      if (!removed) parts.push(line, lineEnd);
    }
  }
  // What a code page lacks becomes a character reference.
  const fits = (letter: string): boolean =>
    iconv.decode(iconv.encode(letter, encoding), encoding, { stripBOM: false }) === letter;
  const text = parts
    .slice(0, -1)
    .join("")
    .replace(/\P{ASCII}/gu, (letter) => (fits(letter) ? letter : `&#${letter.codePointAt(0)};`));
  return iconv.encode(text, encoding, { addBOM: original.hasByteOrderMark });
}
