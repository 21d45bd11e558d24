// One temporary folder for a whole run, removed at its end.
import { chmodSync, mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

export default function setup() {
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), "configurator-test-")));
  chmodSync(scratch, 0o755);
  process.env.TMPDIR = scratch;
  process.env.XDG_CACHE_HOME = join(scratch, "cache");
  return () => rmSync(scratch, { recursive: true, force: true });
}
