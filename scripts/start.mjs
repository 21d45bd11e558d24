// From a fresh clone to the generated example.
import { installAndBuild, node } from "./run.mjs";

installAndBuild();
node("dist/configurator.cjs", "generate", "modules-xml/rover.xml");
console.log(`
The example in modules-xml/ is generated into generated/. Next:

  npm link                                   puts "configurator" on your path
  configurator show modules-xml/rover.xml    shows what is plugged into what
  generated/Base_Slave/Base_Slave.ino        is the sketch to open in the Arduino IDE`);
