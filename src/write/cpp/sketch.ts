import { type Board, rangeOf, type Use } from "../../model/design.ts";
import type { Output } from "../output.ts";
import { render } from "../render.ts";
import { classNameOf, instanceNames } from "./names.ts";

export const sketchPath = ({ identifier }: Board): string => `${identifier}_Slave/${identifier}_Slave.ino`;

/** A pin that the user defines in the sketch's fence is known only below it. */
const needsFence = ({ pin }: Use): boolean => pin !== undefined && !/^A?\d+$/.test(pin);

function dispatchView(uses: readonly Use[], nameOf: (use: Use) => string) {
  const ranged = uses
    .flatMap((use) => {
      const range = rangeOf(use);
      return range ? [{ use, first: range[0] }] : [];
    })
    .sort((a, b) => b.first - a.first);
  // Each module refuses the numbers that are not its own, so only the lower end of its range needs a test.
  const branches = ranged.map(({ use, first }) => ({
    name: nameOf(use),
    condition: `command >= ${first}`,
    command: use.offset === 0 ? "command" : `(UByte)(command - ${use.offset})`,
  }));
  const lowest = branches.pop();
  return {
    branches,
    otherwise: lowest
      ? `${lowest.name}.command_process(request, ${lowest.command}, execute_mode)`
      : "BUS_UNKNOWN_COMMAND",
    dispatcherParameters: lowest
      ? "Bus_Slave *request, UByte command, Logical execute_mode"
      : "Bus_Slave *, UByte, Logical",
  };
}

export function writeSketch(board: Board): Output {
  const { uses, address } = board;
  const nameOf = instanceNames(uses);
  const instance = (use: Use) => ({
    className: classNameOf(use.module),
    name: nameOf(use),
    pin: use.pin ?? "BUS_NO_PIN",
  });
  const view = {
    address,
    link: { [board.link]: true },
    headers: [...new Set(uses.map(({ module }) => `${module.identifier}_Local.h`))].sort(),
    earlyUses: uses.filter((use) => !needsFence(use)).map(instance),
    lateUses: uses.filter(needsFence).map(instance),
    ...dispatchView(uses, nameOf),
  };
  return { path: sketchPath(board), text: render("cpp/sketch.ino", view), origin: board.node };
}
