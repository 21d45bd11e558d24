import type { Fence, FencedFile } from "./parse.ts";

export interface Carried {
  /** The code for each fence of the new file. */
  bodies: Map<string, string>;
  kept: Fence[];
  renamed: { from: Fence; to: string }[];
  restored: Fence[];
}

const hasCode = ({ body }: Fence): boolean => /[^ \t\r\n]/.test(body);

/**
 * Decides where each piece of code goes. A name keeps its own code, live or kept; a new name takes
 * that of a name that has gone from the same role; the rest is kept.
 */
export function carry(
  old: FencedFile,
  oldRoles: readonly string[],
  names: readonly string[],
  roles: readonly string[],
): Carried {
  const carried: Carried = { bodies: new Map(), kept: [], renamed: [], restored: [] };
  const live = new Map(old.fences.map((fence) => [fence.name, fence]));
  const gone = new Map(
    old.fences.flatMap((fence, index) => (names.includes(fence.name) ? [] : [[fence, oldRoles[index]] as const])),
  );
  const kept = new Set(old.kept);
  for (const [index, name] of names.entries()) {
    const own = live.get(name);
    const returning = own && hasCode(own) ? undefined : old.kept.findLast((fence) => fence.name === name);
    const [predecessor] = (!own && !returning && [...gone].find(([, role]) => role && role === roles[index])) || [];
    const source = returning ?? own ?? predecessor;
    if (source) carried.bodies.set(name, source.body);
    if (returning && kept.delete(returning)) carried.restored.push(returning);
    if (predecessor && gone.delete(predecessor) && hasCode(predecessor))
      carried.renamed.push({ from: predecessor, to: name });
  }
  carried.kept = [...kept, ...gone.keys()].filter(hasCode);
  return carried;
}
