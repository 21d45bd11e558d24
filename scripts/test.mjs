// Everything that CI checks. Arguments go to vitest.
import { installAndBuild, node, run } from "./run.mjs";
import { installSystemPackages, PYTHON } from "./system-packages.mjs";

const step = (title) => console.log(`\n== ${title}`);

installSystemPackages();
step("build and tsc");
installAndBuild();
step("Biome");
node("node_modules/@biomejs/biome/bin/biome", "ci", "--error-on-warnings");
step("generated/ is current");
node("dist/configurator.cjs", "generate", "modules-xml/rover.xml", "--check");
step("mypy and pyflakes");
for (const folder of ["runtime/python", "generated/python"]) {
  run(PYTHON, ["-m", "mypy", "--strict", "--python-version", "3.9", folder]);
}
run(PYTHON, ["-m", "pyflakes", "runtime/python", "generated/python", "templates", "test", "bench"]);
step("vitest");
node("node_modules/vitest/vitest.mjs", "run", ...process.argv.slice(2));
