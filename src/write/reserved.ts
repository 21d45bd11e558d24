import { assetText } from "../assets.ts";

const lists = new Map<string, { text: string; answers: Map<string, boolean> }>();

/** Whether a name is in one of the lists in data/. They are frozen, as a change would rename people's methods. */
export function isListed(name: string, ...listNames: string[]): boolean {
  return listNames.some((listName) => {
    // A run asks about few names, so searching the text is quicker than making a set of it.
    const list = lists.get(listName) ?? {
      text: ` ${assetText(`data/${listName}.txt`).replaceAll("\n", " ")}`,
      answers: new Map(),
    };
    lists.set(listName, list);
    if (!list.answers.has(name)) list.answers.set(name, /^\w+$/.test(name) && list.text.includes(` ${name} `));
    return list.answers.get(name);
  });
}
