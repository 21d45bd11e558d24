// The XML parser does not say where an element ends or how it was typed. This scan does.

export interface Tag {
  kind: "open" | "empty" | "close" | "declaration" | "other";
  start: number;
  end: number;
  text: string;
}

// Each alternative also ends at the end of the text, so a broken file is scanned once, not once per "<".
const MARKUP =
  /<!--.*?(?:-->|$)|<!\[CDATA\[.*?(?:\]\]>|$)|<\?.*?(?:\?>|$)|<![^<>]*>?|<[^<>"']*(?:(?:"[^"<]*"|'[^'<]*')[^<>"']*){0,256}>?/gs;

function kindOf(text: string): Tag["kind"] {
  if (/^<!(?!--|\[)/.test(text)) return "declaration";
  if (/^<[!?]/.test(text)) return "other";
  if (text.startsWith("</")) return "close";
  return text.endsWith("/>") ? "empty" : "open";
}

export function* scanTags(xml: string): Generator<Tag> {
  for (const { 0: text, index } of xml.matchAll(MARKUP)) {
    yield { kind: kindOf(text), start: index, end: index + text.length, text };
  }
}

export const nameOf = (tag: Tag): string => /[^<\s/>]+/.exec(tag.text)?.[0] ?? "";

/** The root element's name in lower case, even of a file that is not well-formed. */
export function rootName(xml: string): string | undefined {
  for (const tag of scanTags(xml)) if (tag.kind === "open" || tag.kind === "empty") return nameOf(tag).toLowerCase();
  return undefined;
}
