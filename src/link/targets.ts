import type { Board, Command, Design, Use, Value } from "../model/design.ts";

/** A command of one use on one board: something that can be called. */
export interface Target {
  /** `speed_set`, or `left.speed_set` where there are several modules. */
  name: string;
  board: Board;
  use: Use;
  command: Command;
}

export const nameOf = ({ identifier }: { identifier: string }): string => identifier.toLowerCase();

export function targetsOf({ boards, projects }: Design): Target[] {
  const isLone = projects.length === 0 && boards.length === 1;
  return boards.flatMap((board) =>
    board.uses.flatMap((use) =>
      use.module.commands.map((command) => ({
        name: `${isLone ? "" : `${nameOf(use)}.`}${nameOf(command)}`,
        board,
        use,
        command,
      })),
    ),
  );
}

const listed = (values: readonly Value[]): string =>
  values.map((value) => `${nameOf(value)}: ${value.type.name}`).join(", ");

export const signatureOf = ({ name, command: { parameters, results } }: Target): string =>
  `${name}(${listed(parameters)})${results.length > 0 ? ` => ${listed(results)}` : ""}`;
