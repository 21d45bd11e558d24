import { test } from "vitest";
import { openStudio } from "../test/support/browser.ts";
import { fixture, Workspace } from "../test/support/workspace.ts";
import { report } from "./report.ts";

test("the studio with a catalogue of 1,000 modules", async () => {
  const modules = Array.from({ length: 1000 }, (_, index) => [
    `modules/${index}.xml`,
    fixture("Bench.xml").replace('"Bench"', `"Part ${index}"`),
  ]);
  const workspace = new Workspace({
    ...Object.fromEntries(modules),
    "p.xml": '<Project Name="p"><Module_Use Name="a" Module="Part 1" Address="1" /></Project>',
  });
  const timed = async (what, action) => {
    const start = performance.now();
    const result = await action();
    report(`studio, ${what}`, `${(performance.now() - start).toFixed(0)} ms`);
    return result;
  };
  const { page, view, field } = await timed("from starting it and Chromium to the page", () => openStudio(workspace));
  await page.getByRole("treeitem", { name: /^a/ }).click();
  await timed("from a key to its diagnostic", () =>
    field("Address")
      .fill("999")
      .then(() => page.waitForFunction(() => document.querySelector(".problems"))),
  );
  await view("Catalogue");
  await timed("from a search to the module's page", () =>
    field("Search modules")
      .fill("part 997")
      .then(() =>
        page.waitForFunction(
          () => document.querySelector("article h2").textContent === "Part 997" && document.querySelector("tbody th"),
        ),
      ),
  );
});
