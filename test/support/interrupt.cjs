// Preloaded into a run, to make its nth change to the disk go wrong: INTERRUPT="<n> kill|full|edit <file>".
const fs = require("node:fs");

const [at, how, file] = process.env.INTERRUPT.split(" ");
const original = { ...fs };
let steps = 0;

// Root may write anything, so INTERRUPT="0 user" has the writing done by somebody else.
if (how === "user" && process.getuid() === 0) {
  fs.lstatSync = (...args) => {
    if (process.getuid() === 0 && String(args[0]).startsWith("generated")) process.setuid(65534);
    return original.lstatSync(...args);
  };
}

for (const name of ["mkdirSync", "writeFileSync", "chmodSync", "renameSync"]) {
  fs[name] = (...args) => {
    if (++steps !== Number(at)) return original[name](...args);
    if (how === "edit") {
      original.writeFileSync(file, original.readFileSync(file, "utf8").replace("first", "second"));
      return original[name](...args);
    }
    if (name === "writeFileSync") original[name](args[0], args[1].subarray(0, args[1].length / 2), args[2]);
    if (how === "kill") process.kill(process.pid, "SIGKILL");
    throw Object.assign(new Error("full"), { code: "ENOSPC" });
  };
}
