import { assetText } from "../assets.ts";

const lists = new Map<string, Set<string>>();

/** Whether a name is in one of the lists in data/. They are frozen, as a change would rename people's methods. */
export function isListed(name: string, ...listNames: string[]): boolean {
  return listNames.some((listName) => {
    const list = lists.get(listName) ?? new Set(assetText(`data/${listName}.txt`).split(/\s/));
    lists.set(listName, list);
    return list.has(name);
  });
}
