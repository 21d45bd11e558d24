// Modules with working fences, for many tests.
import { SCALAR_TYPES } from "../../src/model/types.ts";
import { fixture, localFile, moduleXml, Workspace } from "./workspace.ts";

/** Makes registers, given as name and type, store what they are given. */
export function fillRegisters(workspace, name, registers) {
  const entries = Object.entries(registers);
  workspace.fill(localFile(name, "h"), {
    PRIVATE: entries.map(([register, type]) => `${type} ${register}_;`).join("\n"),
  });
  for (const [register] of entries) {
    workspace.fill(localFile(name), {
      [`${register.toUpperCase()}_GET`]: `result = ${register}_;`,
      [`${register.toUpperCase()}_SET`]: `${register}_ = ${register};`,
    });
  }
}

export function fillBench(workspace) {
  fillRegisters(workspace, "Bench", { led: "Logical", speed: "Byte", period: "UShort", position: "Integer" });
  workspace.fill(localFile("Bench"), {
    RESET: "led_ = false; speed_ = 0; period_ = 0; position_ = 0;",
    ADD: "sum = (Integer)a + b;",
  });
}

export function bench(link) {
  const workspace = new Workspace({ "Bench.xml": fixture("Bench.xml") });
  workspace.generate("Bench.xml", { link });
  fillBench(workspace);
  return workspace;
}

/** `Every`: a register `a_<type>` of each built-in type, and functions with no, one and several results. */
export function everyScalar(link) {
  const registers = Object.fromEntries(SCALAR_TYPES.map(({ name }) => [`a_${name.toLowerCase()}`, name]));
  const xml = `${Object.entries(registers)
    .map(([name, type], index) => `<Register Name="${name}" Type="${type}" Number="${2 * index}" />`)
    .join("\n")}
    <Function Name="bump" Number="40" />
    <Function Name="halve" Number="41"><Parameter Name="x" Type="Double" /><Result Name="y" Type="Double" /></Function>
    <Function Name="divide" Number="42">
      <Parameter Name="a" Type="Integer" /><Parameter Name="b" Type="Byte" />
      <Result Name="quotient" Type="Integer" /><Result Name="rest" Type="Byte" /><Result Name="exact" Type="Logical" />
    </Function>`;
  const workspace = new Workspace({ "Every.xml": moduleXml(xml, "", "Every") });
  workspace.generate("Every.xml", { link });
  fillRegisters(workspace, "Every", registers);
  workspace.fill(localFile("Every"), {
    BUMP: "a_ubyte_++;",
    HALVE: "return x / 2;",
    DIVIDE: "quotient = a / b; *rest = (Byte)(a % b); *exact = *rest == 0;",
  });
  return workspace;
}

/** `misbehave` gives an undefined enumeration value, text that had to be cut, and how often a setter's fence has run. */
export function oven() {
  const workspace = new Workspace({ "Oven.xml": fixture("Oven.xml") });
  workspace.generate("Oven.xml");
  workspace.fill(localFile("Oven", "h"), { PRIVATE: "UByte runs_;" });
  workspace.fill(localFile("Oven"), {
    ...Object.fromEntries(["POWER", "FAN", "LABEL", "KEY", "GAINS", "CODE"].map((name) => [`${name}_SET`, "runs_++;"])),
    RECIPE_SET: 'runs_++;\nif (recipe.title == "bread") recipe_loaded_send(recipe);',
    REVERSE:
      "block_.length = block.length;\nfor (UByte at = 0; at < block.length; at++) block_[at] = block[block.length - 1 - at];",
    MISBEHAVE: 'fan = (Fan)7; *cut = "abc\\xC2\\xB5"; *runs = runs_;',
  });
  return workspace;
}
