// Resolves a main file's `messages`.
import type { Report } from "../diagnostics/report.ts";
import { placeOf } from "../diagnostics/source.ts";
import { suggestOrList } from "../diagnostics/suggest.ts";
import { type Endpoint, type Message, type Part, type Port, typesOf, type Word } from "./model.ts";
import type { Yaml } from "./yaml.ts";

/** By token. A part that could not be read is there, but empty. */
export type Parts = ReadonlyMap<string, Part | undefined>;

function find(
  { text, position }: Word,
  role: "sender" | "receiver",
  parts: Parts,
  report: Report,
): Endpoint | undefined {
  const [, token = "", name = ""] = /^(.+?)\s*\.\s*([^.]+)$/.exec(text) ?? [];
  if (!token) return report.error(position, `write the ${role} as TOKEN.function, not "${text}"`);
  if (!parts.has(token))
    return report.error(position, `there is no token "${token}" in sources`, suggestOrList(token, [...parts.keys()]));
  const part = parts.get(token);
  if (!part) return undefined;
  const [wanted, others] = role === "sender" ? [part.senders, part.receivers] : [part.receivers, part.senders];
  const port = wanted.find((candidate) => candidate.name.text === name);
  if (port) return { part, port };
  if (others.some((other) => other.name.text === name)) {
    return report.error(
      position,
      `${text} is a ${role === "sender" ? "receiver" : "sender"}, but stands where a ${role} must`,
    );
  }
  return report.error(
    position,
    `${token} has no ${role} "${name}"`,
    suggestOrList(
      name,
      wanted.map((known) => known.name.text),
    ),
  );
}

function mismatchOf(sender: Port, receiver: Port): string | undefined {
  const [sent, taken] = [sender.parameters, receiver.parameters];
  if (!sent || !taken || typesOf(sender) === typesOf(receiver)) return undefined;
  const difference = sent.length === taken.length ? "type" : "number";
  const where = `(${placeOf(receiver.name.position)})`;
  return `the parameters differ in ${difference}: ${receiver.name.text} ${where} takes (${typesOf(receiver)}), but ${sender.name.text} sends (${typesOf(sender)})`;
}

export function readMessages(field: Yaml | undefined, parts: Parts, report: Report): Message[] {
  const wired = new Map<Port, Endpoint[]>();
  for (const [key, list] of field?.entries("messages") ?? []) {
    const sender = find(key, "sender", parts, report);
    const receivers = list.list(`the receivers of ${key.text}`).flatMap((item) => {
      const word = item.word("a receiver");
      const receiver = word && find(word, "receiver", parts, report);
      const mismatch = sender && receiver && mismatchOf(sender.port, receiver.port);
      if (mismatch) report.error(item.position, mismatch);
      return receiver ?? [];
    });
    if (sender && wired.has(sender.port)) report.error(key.position, `${key.text} is here twice`);
    if (sender) wired.set(sender.port, receivers);
  }
  return [...parts.values()].flatMap(
    (part) => part?.senders.map((port) => ({ sender: { part, port }, receivers: wired.get(port) ?? [] })) ?? [],
  );
}
