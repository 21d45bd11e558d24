import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { ROOT } from "./process.ts";

export const SAMPLES = resolve(ROOT, "../shared/samples");

export const needsSamples = ({ skip }) =>
  skip(!existsSync(SAMPLES), "the samples in ../shared are not on this machine");
