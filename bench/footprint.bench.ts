import { test } from "vitest";
import { benchFootprint, echoFootprint } from "../test/support/footprint.ts";
import { report } from "./report.ts";

test("flash, RAM and latency", async () => {
  const echo = await echoFootprint();
  report("echo sketch", `${echo.flash} bytes of flash, ${echo.ram} of RAM, ${echo.cycles} cycles`);
  for (const link of ["serial", "checked"]) {
    const { flash, ram, cycles } = await benchFootprint(link);
    report(`${link} link`, `+${flash - echo.flash} bytes of flash, +${ram - echo.ram} of RAM, ${cycles} cycles`);
  }
  const { flash, ram, cycles } = await benchFootprint("makerbus");
  report("makerbus link, whole sketch", `${flash} bytes of flash, ${ram} of RAM, ${cycles} cycles`);
});
