/** The decoded text of an input file. Lines end in LF. */
export interface Source {
  file: string;
  text: string;
}

export interface Position {
  source: Source;
  offset: number;
}

/** Line and column count from 1. */
export function locate({ source, offset }: Position): { line: number; column: number; text: string } {
  const { text } = source;
  let line = 1;
  let start = 0;
  for (let end = text.indexOf("\n"); end >= 0 && end < offset; end = text.indexOf("\n", start)) {
    line++;
    start = end + 1;
  }
  const end = text.indexOf("\n", start);
  return { line, column: offset - start + 1, text: text.slice(start, end < 0 ? undefined : end) };
}

export function positionAt(source: Source, line: number, column = 1): Position {
  let offset = 0;
  for (let passed = 1; passed < line; passed++) offset = source.text.indexOf("\n", offset) + 1 || offset;
  return { source, offset: offset + column - 1 };
}

/** `file:line`, for a message that names a second place. */
export const placeOf = (position: Position): string => `${position.source.file}:${locate(position).line}`;
