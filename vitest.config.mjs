import { defineConfig } from "vitest/config";

const TESTS = { include: ["test/**/*.test.ts"], testTimeout: 180_000, maxWorkers: 2 };
const BENCHMARKS = { include: ["bench/*.bench.ts"], testTimeout: 3_600_000, maxWorkers: 1, reporters: "dot" };

export default defineConfig(({ mode }) => ({
  test: { globalSetup: "test/support/scratch.ts", hookTimeout: 180_000, ...(mode === "bench" ? BENCHMARKS : TESTS) },
}));
