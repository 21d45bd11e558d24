import { once } from "node:events";
import { basename, dirname, resolve } from "node:path";
import { requireLazily } from "../assets.ts";
import { canonicalPath, isFolder } from "../read/folder.ts";

// An editor may save in several steps.
const SETTLE_MS = 80;

/**
 * Calls back when a wanted file under these folders changes. Folders are watched rather than files,
 * because many editors save by renaming. Gives the function that stops it.
 */
export async function watchFolders(
  folders: readonly string[],
  isWanted: (path: string) => boolean,
  onChange: () => void,
  depth?: number,
): Promise<() => void> {
  const { watch } = requireLazily<typeof import("chokidar")>("chokidar");
  const roots = [...new Set(folders.map((folder) => resolve(folder)))];
  const watcher = watch(roots, {
    depth,
    ignoreInitial: true,
    ignorePermissionErrors: true,
    ignored: (path, status) =>
      !roots.includes(path) &&
      (/^(\.|node_modules$)/.test(basename(path)) || (status?.isFile() === true && !isWanted(path))),
  });
  let timer: NodeJS.Timeout | undefined;
  watcher.on("error", () => {});
  watcher.on("all", (_event, path) => {
    if (!isWanted(path)) return;
    clearTimeout(timer);
    timer = setTimeout(onChange, SETTLE_MS);
  });
  await once(watcher as never, "ready");
  return () => {
    clearTimeout(timer);
    watcher.close();
  };
}

/** The folders that hold these inputs, and the targets of those that are links. */
export const foldersOf = (paths: readonly string[]): string[] =>
  paths.flatMap((path) => (isFolder(path) ? [path] : [dirname(path), dirname(canonicalPath(path))]));
