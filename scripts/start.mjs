// From a fresh clone to the example, generated and answering calls.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { installAndBuild, node, succeeds } from "./run.mjs";

const BIN = "dist/configurator.cjs";
const ROVER = "modules-xml/rover.xml";

async function demonstrate() {
  console.log(`\n$ configurator simulate ${ROVER}`);
  const simulator = spawn(process.execPath, [BIN, "simulate", ROVER, "--listen", "0"], {
    stdio: ["ignore", "pipe", "inherit"],
  });
  process.on("exit", () => simulator.kill());
  const [line] = await Promise.race([
    once(createInterface({ input: simulator.stdout }), "line"),
    once(simulator, "exit"),
  ]);
  if (typeof line !== "string") process.exit(1);
  console.log(line);
  const port = line.replace("listening on ", "");
  for (const call of ["lamp.toggle", "left.speed_set 40", "left.speed_up 80"]) {
    console.log(`\n$ configurator call ${ROVER} --port ${port} ${call}`);
    node(BIN, "call", ROVER, "--port", port, ...call.split(" "));
  }
  simulator.kill();
}

installAndBuild();
console.log(`\n$ configurator generate ${ROVER}`);
node(BIN, "generate", ROVER);
const compilers = process.env.CXX ? [process.env.CXX] : ["g++", "clang++", "c++"];
if (process.platform !== "win32" && compilers.some((compiler) => succeeds(compiler, "--version"))) await demonstrate();
else console.log("\nWith a C++ compiler installed, this would now simulate the rover and call it.");
console.log(`
The example is in modules-xml/, and its output in generated/. To start your own:

  npm link                 puts "configurator" on your path
  configurator init lamp   writes a small device, and says how to run it`);
