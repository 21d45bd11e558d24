#!/usr/bin/env node
// Runs the bundle with V8's code cache, which saves a third of a short run. Another version of V8 ignores the cache.
const { existsSync, readFileSync } = require("node:fs");
const { Script } = require("node:vm");

const filename = `${__dirname}/main.js`;
const cachedData = existsSync(`${filename}.cache`) ? readFileSync(`${filename}.cache`) : undefined;
exports.script = new Script(readFileSync(filename, "latin1"), { filename, cachedData });
exports.script.runInThisContext()(require, require("node:url").pathToFileURL(filename).href, (name) => import(name));
