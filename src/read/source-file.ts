import { readFileSync, statSync } from "node:fs";
import { causeOf } from "../diagnostics/failure.ts";
import type { Report } from "../diagnostics/report.ts";
import { type DecodedSource, decode } from "./decode.ts";

const LARGEST_FILE_MB = 16;

export function readSource(file: string, report: Report): DecodedSource | undefined {
  let bytes: Buffer;
  try {
    const status = statSync(file);
    if (!status.isFile()) return report.error(file, "this is not a regular file");
    if (status.size > LARGEST_FILE_MB * 2 ** 20) {
      return report.error(file, `the file is larger than the limit of ${LARGEST_FILE_MB} MB`);
    }
    bytes = readFileSync(file);
  } catch (error) {
    return report.error(file, `cannot read it: ${causeOf(error)}`);
  }
  return decode(file, bytes, report);
}
