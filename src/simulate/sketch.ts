// Turns a sketch into a desktop program, finding its parts as the Arduino tools do.
import { existsSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { assetNames, assetPath } from "../assets.ts";
import { CompileFailure } from "../diagnostics/failure.ts";
import { cachePath } from "../firmware/cache.ts";
import { isFolder } from "../read/folder.ts";
import { withPrototypes } from "../write/cpp/prototypes.ts";
import type { Compiler } from "./compiler.ts";

const DESKTOP = assetPath("runtime/desktop");
const COMMON_FLAGS = ["-g", "-DARDUINO=10819", "-DBUS_DESKTOP", "-DF_CPU=16000000L", "-fsigned-char", `-I${DESKTOP}`];
const CPP_FLAGS = ["-xc++", "-std=gnu++11", "-fpermissive", ...COMMON_FLAGS];

function filesIn(folder: string, pattern: RegExp): string[] {
  const names = isFolder(folder)
    ? readdirSync(folder, { encoding: "utf8", recursive: basename(folder) === "src" })
    : [];
  return names
    .filter((name) => pattern.test(name) && !name.startsWith("."))
    .sort()
    .map((name) => join(folder, name));
}

/** The sketch's own folders, and those of every library that they include, directly or not. */
function foldersOf(sketchFolder: string, libraries: string): string[] {
  const candidates = filesIn(libraries, /./).map((library) =>
    isFolder(join(library, "src")) ? join(library, "src") : library,
  );
  const used = new Set([sketchFolder, join(sketchFolder, "src")]);
  for (const folder of used) {
    for (const file of filesIn(folder, /\.(c|cpp|h|hpp|ino)$/)) {
      for (const [, header = ""] of readFileSync(file, "latin1").matchAll(/^\s*#\s*include\s*[<"]([^>"]+)/gm)) {
        const library =
          !existsSync(join(DESKTOP, header)) && candidates.find((candidate) => existsSync(join(candidate, header)));
        if (library) used.add(library);
      }
    }
  }
  return [...used].filter(isFolder);
}

/** The .ino files as one C++ file, in which every line keeps its own name and number. */
function joinTabs(sketch: string): string {
  const tabs = new Set([sketch, ...filesIn(dirname(sketch), /\.ino$/)]);
  const texts = [...tabs].map((path) => ({ path, text: readFileSync(path, "latin1").replace(/^\xef\xbb\xbf/, "") }));
  const source = `#include <Arduino.h>\n${withPrototypes(texts)}`;
  const path = `${cachePath(source)}.cpp`;
  if (!existsSync(path)) {
    writeFileSync(`${path}.${process.pid}`, source, "latin1");
    renameSync(`${path}.${process.pid}`, path);
  }
  return path;
}

export async function buildForDesktop(compiler: Compiler, sketch: string, libraries: string): Promise<string> {
  const folders = foldersOf(dirname(resolve(sketch)), resolve(libraries));
  const includes = folders.map((folder) => `-I${folder}`);
  const core = assetNames("runtime/desktop").filter((name) => name.endsWith(".cpp"));
  const sources = [joinTabs(resolve(sketch)), ...folders.flatMap((folder) => filesIn(folder, /\.(c|cpp)$/))];
  const objects = [
    ...core.map((name) => compiler.compile(join(DESKTOP, name), CPP_FLAGS)),
    ...sources.map((source) =>
      compiler.compile(source, [...(source.endsWith(".c") ? ["-xc", ...COMMON_FLAGS] : CPP_FLAGS), ...includes]),
    ),
  ];
  try {
    return await compiler.link(objects, ["-pthread"]);
  } catch (error) {
    if (!(error instanceof CompileFailure)) throw error;
    const isMissing = /No such file|file not found/.test(error.output);
    const advice = isMissing ? `; put the library in ${libraries}, or its use inside #ifndef BUS_DESKTOP` : "";
    throw new CompileFailure(`${basename(sketch)} does not compile for the simulator${advice}`, error.output);
  }
}
