import { renameSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { fixture, localFile, Workspace } from "./support/workspace.ts";

test("--watch survives a bad save and saves by renaming", async () => {
  const xml = fixture("Bench.xml");
  const workspace = new Workspace({ "Bench.xml": xml });
  const watcher = workspace.start(["generate", "Bench.xml", "--watch"]);
  onTestFinished(() => watcher.stop());
  await watcher.printed(/watching/);
  workspace.write("Bench.xml", xml.slice(0, 200));
  await watcher.printed(/Bench.xml:\d+:\d+: error/);
  for (const name of ["plus", "total"]) {
    workspace.write("Bench.xml.new", xml.replace('"add"', `"${name}"`));
    renameSync(workspace.path("Bench.xml.new"), workspace.path("Bench.xml"));
    await expect.poll(() => workspace.read(localFile("Bench", "h")), { timeout: 20_000 }).toContain(`Integer ${name}(`);
  }
  expect((await watcher.stop("SIGINT")).status).toBe(0);
});
