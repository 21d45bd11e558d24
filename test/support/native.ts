import { readdirSync } from "node:fs";
import { join } from "node:path";
import { ROOT, succeed } from "./process.ts";

export const STRICT = ["-std=c++11", "-Wall", "-Wextra", "-Werror"];
export const SANITIZERS = ["-g", "-fsanitize=address,undefined", "-fno-sanitize-recover=all"];

/** The include flags and sources of every generated library. */
export function librariesOf(workspace) {
  const root = workspace.path("generated/libraries");
  const folders = readdirSync(root).map((name) => join(root, name));
  const sources = folders.flatMap((folder) =>
    readdirSync(folder)
      .filter((name) => name.endsWith(".cpp"))
      .map((name) => join(folder, name)),
  );
  return { includes: [...folders, `${ROOT}test/native`].map((folder) => `-I${folder}`), sources };
}

/** Builds a program in test/native with the generated libraries under ASan and UBSan, and runs it. */
export async function runNative(workspace, name, ...args) {
  const { includes, sources } = librariesOf(workspace);
  // As one unit, which compiles several times sooner.
  workspace.write("all.cpp", [...sources, `${ROOT}test/native/${name}`].map((file) => `#include "${file}"\n`).join(""));
  await succeed("g++", [
    ...STRICT,
    ...SANITIZERS,
    "-O1",
    ...includes,
    workspace.path("all.cpp"),
    "-o",
    workspace.path("native"),
  ]);
  return (await succeed(workspace.path("native"), args)).stdout.trim();
}
