import type { Series } from "./session.ts";

/** A spreadsheet would run text that starts like a formula, and turn text that starts like a number into one. */
const textCell = (text: string): string =>
  `"${(/^\s*[=+\-@\d.＝＋－＠]|^[\t\r\n']/.test(text) ? `'${text}` : text).replaceAll('"', '""')}"`;

/** One row for each reading or event, in order of time. */
export function csvOf(all: ReadonlyMap<string, Series>): string {
  const rows = [...all].flatMap(([name, { times, values, unit, type }]) =>
    values.map((datum, index) => {
      const isNumber = /integer|float|logical/.test(type.kind) && Number.isFinite(Number(datum));
      const cell = isNumber
        ? String(datum)
        : textCell(typeof datum === "object" ? JSON.stringify(datum) : String(datum));
      return `${new Date(times[index] ?? 0).toISOString()},${textCell(name)},${cell},${textCell(unit)}\r\n`;
    }),
  );
  // The mark tells spreadsheets that it is UTF-8.
  return `\ufefftime,name,value,unit\r\n${rows.sort().join("")}`;
}
