import { DOMParser, type Element } from "@xmldom/xmldom";
import type { Report } from "../diagnostics/report.ts";
import { positionAt, type Source } from "../diagnostics/source.ts";
import { createNode } from "../model/elements.ts";
import type { Node } from "../model/node.ts";
import { attributesOf, type ElementRule, SCHEMA, spelledAs } from "../model/schema.ts";
import { nameOf, type Tag } from "./tags.ts";
import { elementTags } from "./well-formed.ts";

export type Schema = ReadonlyMap<string, ElementRule>;

/** The same text at the same offsets, without the liberties that we allow and the parser does not. */
function strictText(text: string, tags: Tag[]): string {
  const open: string[] = [];
  let strict = "";
  for (const tag of tags) {
    if (tag.kind === "open") open.push(nameOf(tag));
    if (tag.kind === "close") strict += `${text.slice(strict.length, tag.start)}</${open.pop()}`;
  }
  strict += text.slice(strict.length);
  const prolog = strict.slice(0, tags[0]?.start);
  return prolog.replace(/<\?xml\s[^>]*\?>/i, (found) => found.replace(/[^\n]/g, " ")) + strict.slice(prolog.length);
}

function parseDocument(source: Source, tags: Tag[], report: Report): Element | undefined {
  let fault: { message: string; line: number; column: number } | undefined;
  const parser = new DOMParser({
    normalizeLineEndings: (text) => text,
    onError: (_level, message, { locator }) => {
      if (message.startsWith("Unicode replacement character")) return;
      fault ??= { message, line: locator?.lineNumber || 1, column: locator?.columnNumber || 1 };
    },
  });
  try {
    const root = parser.parseFromString(strictText(source.text, tags), "text/xml").documentElement;
    if (root && !fault) return root;
  } catch (error) {
    if (!fault) throw error;
  }
  const { message = "it has no root element", line = 1, column = 1 } = fault ?? {};
  return report.error(positionAt(source, line, column), `this is not well-formed XML: ${message.split("\n")[0]}`);
}

/** Reads XML into a tree. Whether its elements and values make sense is for `check` to say. */
export function parseXml(source: Source, report: Report, schema: Schema = SCHEMA): Node | undefined {
  const tags = elementTags(source, report);
  const root = tags && parseDocument(source, tags, report);
  if (!root) return undefined;
  let next = 0;
  let consumed = 0;

  /** The next tag, and what stands before it. */
  const takeTag = (): [string, Tag] => {
    const tag = tags[next++] as Tag;
    const before = source.text.slice(consumed, tag.start);
    consumed = tag.end;
    return [before, tag];
  };

  const build = (element: Element): Node => {
    const [leading, open] = takeTag();
    const position = { source, offset: open.start };
    const tag = spelledAs(element.tagName, schema.keys()) ?? element.tagName;
    const known = attributesOf(schema.get(tag));
    const attributes: Record<string, string> = Object.create(null);
    for (const { name, value } of element.attributes) {
      const spelling = spelledAs(name, known) ?? name;
      if (spelling in attributes) report.error(position, `<${tag}> has the attribute ${spelling} twice`);
      attributes[spelling] = value;
    }
    const children: Node[] = [];
    let text = "";
    for (let child = element.firstChild; child; child = child.nextSibling) {
      if (child.nodeType === child.ELEMENT_NODE) children.push(build(child as Element));
      if (child.nodeType === child.TEXT_NODE || child.nodeType === child.CDATA_SECTION_NODE) text += child.nodeValue;
    }
    const [trailing, close] = open.kind === "open" ? takeTag() : ["", undefined];
    const epilogue = element === root ? source.text.slice(consumed) : "";
    const markup = { leading, open: open.text, trailing, close: close?.text ?? "", epilogue };
    const node = createNode(tag, attributes, { position, markup, text });
    for (const child of children) node.append(child);
    return node;
  };
  return build(root);
}
