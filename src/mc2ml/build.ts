import { randomUUID } from "node:crypto";
import { renameSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { CompileFailure } from "../diagnostics/failure.ts";
import { cachePath } from "../firmware/cache.ts";
import { runProgram } from "../firmware/programs.ts";
import type { ModuleDesign } from "../model/design.ts";
import { findCompiler } from "../simulate/compiler.ts";
import type { Controller } from "./controller.ts";
import { controllerFolder, flagsOf, SOURCES } from "./write.ts";

/** Compiles as the Makefile does, but in the XML file's folder. Its flags may name any file, so nothing is reused. */
export async function buildController(module: ModuleDesign, controller: Controller, out: string): Promise<string> {
  const { file } = controller.position.source;
  const sources = SOURCES.map((name) => resolve(out, controllerFolder(module), name));
  const [temporary, program] = [cachePath(randomUUID()), cachePath(...sources)];
  const { ok, output } = await runProgram(findCompiler("CC"), ["-o", temporary, ...sources, ...flagsOf(controller)], {
    cwd: dirname(file),
  });
  if (!ok) throw new CompileFailure(`the code in ${file} does not compile`, output);
  renameSync(temporary, program);
  return program;
}
