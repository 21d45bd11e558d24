import type { Document } from "yaml";
import { requireLazily } from "../assets.ts";
import type { Report } from "../diagnostics/report.ts";
import type { Position, Source } from "../diagnostics/source.ts";
import { suggestOrList } from "../diagnostics/suggest.ts";
import type { Word } from "./model.ts";

const yaml = () => requireLazily<typeof import("yaml")>("yaml");

/** A place in a YAML file. Asked for the wrong shape, it reports that and gives nothing. */
export class Yaml {
  readonly position: Position;
  readonly #node: unknown;

  private constructor(
    node: unknown,
    near: Position,
    private readonly document: Document,
    private readonly report: Report,
  ) {
    const { isAlias, isNode } = yaml();
    this.position = isNode(node) && node.range ? { source: near.source, offset: node.range[0] } : near;
    this.#node = isAlias(node) ? node.resolve(document) : node;
    if (isAlias(node) && !this.#node) report.error(this.position, `there is no anchor &${node.source}`);
  }

  static parse(source: Source, report: Report): Yaml | undefined {
    // Every scalar stays text, so that a parameter may be called y, on or null.
    const document = yaml().parseDocument(source.text, { schema: "failsafe", uniqueKeys: false, prettyErrors: false });
    const [error] = document.errors;
    if (error) return report.error({ source, offset: error.pos[0] }, `this is not valid YAML: ${error.message}`);
    return new Yaml(document.contents, { source, offset: 0 }, document, report);
  }

  get isEmpty(): boolean {
    return !this.#node || (yaml().isScalar(this.#node) && /^(|~|null)$/.test(String(this.#node.value ?? "")));
  }

  get isList(): boolean {
    return yaml().isSeq(this.#node);
  }

  word(what: string): Word | undefined {
    const text = yaml().isScalar(this.#node) ? String(this.#node.value ?? "").trim() : this.#node ? undefined : "";
    return text === undefined
      ? this.report.error(this.position, `${what} must be a single value`)
      : { text, position: this.position };
  }

  list(what: string): Yaml[] {
    if (yaml().isSeq(this.#node)) return this.#node.items.map((item) => this.#at(item));
    if (!this.isEmpty) this.report.error(this.position, `${what} must be a list`, 'start each item with "- "');
    return [];
  }

  /** A list of exactly two values. */
  pair(shape: string): [Word, Word] | undefined {
    const items = yaml().isSeq(this.#node)
      ? this.list(shape).map((item) => (yaml().isScalar(item.#node) ? item.word(shape) : undefined))
      : [];
    const [first, second] = items;
    return items.length === 2 && first?.text && second?.text
      ? [first, second]
      : this.report.error(this.position, `this must be a pair: ${shape}`);
  }

  entries(what: string): [Word, Yaml][] {
    if (!yaml().isMap(this.#node)) {
      if (!this.isEmpty) this.report.error(this.position, `${what} must be lines of "key: value"`);
      return [];
    }
    const seen = new Set<string>();
    return this.#node.items.flatMap((item): [Word, Yaml][] => {
      const key = this.#at(item.key).word("a key");
      if (key && seen.has(key.text)) this.report.error(key.position, `${key.text} is here twice`);
      return key && !seen.has(key.text) && seen.add(key.text) ? [[key, this.#at(item.value, key.position)]] : [];
    });
  }

  /** Entries under known keys. Those that are empty count as absent. */
  fields<Key extends string>(what: string, keys: readonly Key[], ignored?: RegExp): Partial<Record<Key, Yaml>> {
    const fields: Partial<Record<Key, Yaml>> = {};
    for (const [{ text, position }, value] of this.entries(what)) {
      const key = keys.find((known) => known === text);
      if (key && !value.isEmpty) fields[key] = value;
      if (!key && !ignored?.test(text))
        this.report.error(position, `${what} has no key "${text}"`, suggestOrList(text, keys));
    }
    return fields;
  }

  #at(node: unknown, near = this.position): Yaml {
    return new Yaml(node, near, this.document, this.report);
  }
}
