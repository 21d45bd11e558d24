// Two boards on one bus, with addresses on both sides of 0x80 and several modules on one of them.
import { fillBench, fillRegisters } from "./modules.ts";
import { fixture, localFile, moduleXml, Workspace } from "./workspace.ts";

export function rig(link?) {
  const workspace = new Workspace({
    "rig.xml": `<Project Name="rig">
      <Module_Use Name="Low" Module="Bench" Address="33" />
      <Module_Use Name="High" Module="Node" Address="200">
        <Module_Use Name="first" Module="Dial" Address="D2" Offset="0" />
        <Module_Use Name="second" Module="Dial" Address="D3" Offset="190" />
      </Module_Use>
    </Project>`,
    "Bench.xml": fixture("Bench.xml").replace("<Module ", '<Module Address_Type="MakerBus" '),
    "Node.xml": moduleXml("", 'Generate="Ino_Slave" Address_Type="MakerBus"', "Node"),
    "Dial.xml": moduleXml(
      '<Register Name="turn" Type="Short" Number="2" /><Function Name="dawdle" Number="4"><Result Name="mark" Type="Short" /></Function>',
      "",
      "Dial",
    ),
  });
  workspace.generate("rig.xml", { link });
  fillBench(workspace);
  fillRegisters(workspace, "Dial", { turn: "Short" });
  workspace.fill(localFile("Dial"), { DAWDLE: "delay(30); mark = 777;" });
  return workspace;
}
