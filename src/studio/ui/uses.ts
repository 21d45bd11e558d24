// Changes to a project's tree.
import { ModuleUse } from "../../model/elements.ts";
import { identifierOf } from "../../model/identifier.ts";
import type { Node } from "../../model/node.ts";
import type { FileSummary } from "../protocol.ts";
import { ask } from "./client.ts";
import { draftOf } from "./drafts.ts";
import { state, update } from "./state.ts";
import { descendants, freshName, nodeAt, parse, routeOf } from "./xml.ts";

/** `fitting` is the selected use's board, or for a new board, beside that. */
export type Placement = "under" | "before" | "after" | "fitting";
export type Move = "up" | "down" | "in" | "out";

export function search(files: readonly FileSummary[], query: string): FileSummary[] {
  const words = query.toLowerCase().split(/\s+/);
  const textOf = ({ name, vendor, brief, classifications }: FileSummary): string =>
    [name, vendor, brief, ...classifications.flat()].join(" ").toLowerCase();
  const rank = ({ name }: FileSummary): number => Number(!name.toLowerCase().startsWith(query.trim().toLowerCase()));
  return files.filter((file) => words.every((word) => textOf(file).includes(word))).sort((a, b) => rank(a) - rank(b));
}

export const moduleOf = (use: Node): FileSummary | undefined =>
  state.files.find(
    ({ tag, name, vendor }) =>
      tag === "Module" && name === use.get("Module") && (!use.get("Vendor") || vendor === use.get("Vendor")),
  );

function fittingParent(root: Node, selected: Node, module: FileSummary): Node {
  let board: Node | undefined = selected;
  while (board && !moduleOf(board)?.isBoard) board = board.parent;
  board ??= descendants(root).find((node) => moduleOf(node)?.isBoard);
  return (module.isBoard ? board?.parent : board) ?? selected;
}

/** Changes a use, gives it a free address and offset, and selects it, all as one step of undo. */
export async function placeUse(path: string, change: (selected: Node, root: Node) => Node): Promise<void> {
  const draft = draftOf({ path });
  if (draft.base === undefined) await draft.reload();
  const root = parse(draft.text);
  if (!root) return;
  const step = `placing ${performance.now()}`;
  const use = change(nodeAt(root, state.route), root);
  const placed = root.toXml();
  draft.edit(placed, step);
  update({ route: routeOf(use) });
  for (const [name, value] of Object.entries(await ask("propose", path, placed, routeOf(use)))) use.set(name, value);
  if (draft.text === placed) draft.edit(root.toXml(), step);
}

export function addUse(path: string, module: FileSummary, placement: Placement): Promise<void> {
  return placeUse(path, (selected, root) => {
    const stem = identifierOf(module.name);
    const Name = freshName(module.isBoard ? stem : stem.toLowerCase(), descendants(root).slice(1));
    const use = new ModuleUse({ Name, ...(module.vendor ? { Vendor: module.vendor } : {}), Module: module.name });
    if (placement === "fitting") return fittingParent(root, selected, module).append(use);
    if (placement === "under" || !selected.parent) return selected.append(use);
    return selected.parent.insert(selected.index + Number(placement === "after"), use);
  });
}

/** Where a move takes a use, if it can go that way. */
export function destinationOf(use: Node, move: Move): [parent: Node, index: number] | undefined {
  const { parent, index } = use;
  if (!parent) return undefined;
  const above = parent.children[index - 1];
  if (move === "up") return above && [parent, index - 1];
  if (move === "down") return parent.children[index + 1] && [parent, index + 1];
  if (move === "in") return above && [above, above.children.length];
  return parent.parent && [parent.parent, parent.index + 1];
}
