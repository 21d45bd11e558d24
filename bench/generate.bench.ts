import { execFileSync } from "node:child_process";
import { test } from "vitest";
import { median } from "../test/support/footprint.ts";
import { BIN } from "../test/support/process.ts";
import { fixture, Workspace } from "../test/support/workspace.ts";
import { ratio, report } from "./report.ts";

const XML = fixture("Bench.xml");

function timed(workspace, ...args) {
  const start = performance.now();
  execFileSync(process.execPath, args, { cwd: workspace.root, stdio: "ignore" });
  return performance.now() - start;
}

test("generate, beside an empty Node", () => {
  const workspace = new Workspace({ "Bench.xml": XML });
  const rounds = Array.from({ length: 21 }, (_, round) => [
    timed(workspace, "-e", "0"),
    timed(workspace, BIN, "generate", "Bench.xml", "--out", `out${round}`),
    timed(workspace, BIN, "generate", "Bench.xml", "--out", `out${round}`),
  ]);
  const [empty, fresh, current] = [0, 1, 2].map((index) => median(rounds.map((round) => round[index])));
  report("node -e 0", `${empty.toFixed(0)} ms`);
  report("generate into an empty folder", `${fresh.toFixed(0)} ms, ${ratio(fresh, empty)}`);
  report("generate with nothing to change", `${current.toFixed(0)} ms, ${ratio(current, empty)}`);
});

test("generate, for many modules", () => {
  const [hundred, thousand] = [100, 1000].map((count) => {
    const modules = Array.from({ length: count }, (_, index) => [
      `modules/${index}.xml`,
      XML.replace('"Bench"', `"Bench ${index}"`),
    ]);
    const peak =
      'process.on("exit", () => require("node:fs").writeFileSync("peak", String(process.resourceUsage().maxRSS)))';
    const workspace = new Workspace({ ...Object.fromEntries(modules), "peak.cjs": peak });
    const time = median(
      [1, 2, 3].map((round) =>
        timed(workspace, "-r", "./peak.cjs", BIN, "generate", "modules", "--out", `out${round}`),
      ),
    );
    report(
      `generate ${count} modules`,
      `${time.toFixed(0)} ms, peak memory ${(Number(workspace.read("peak")) / 1024).toFixed(0)} MB`,
    );
    return time;
  });
  report("1,000 modules over 100", ratio(thousand, hundred));
});
