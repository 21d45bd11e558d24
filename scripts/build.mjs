// Bundles the command and the library into dist/.
import { chmodSync, rmSync } from "node:fs";
import { build } from "esbuild";
import { node } from "./run.mjs";

const shared = { bundle: true, platform: "node", target: "node20.19", logLevel: "warning" };

rmSync("dist", { recursive: true, force: true });
await Promise.all([
  // One CommonJS file starts soonest. Dependencies that few commands need stay out of it.
  build({
    ...shared,
    entryPoints: ["src/cli/main.ts"],
    outfile: "dist/configurator.cjs",
    external: ["yargs"],
    define: { "import.meta.url": "bundleUrl" },
    banner: {
      js: '#!/usr/bin/env node\n"use strict";\nconst bundleUrl = require("node:url").pathToFileURL(__filename).href;',
    },
  }),
  build({ ...shared, entryPoints: ["src/index.ts"], outfile: "dist/index.js", format: "esm", packages: "external" }),
]);
chmodSync("dist/configurator.cjs", 0o755);
node("node_modules/typescript/bin/tsc");
