#!/usr/bin/env node
// Starts the bundled command from V8's compiled code, kept from an earlier run: compiling it afresh takes longer than
// a small render does. Node 22's own compile cache would do the same, but Node 20 has none.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";
import { readCodeCache, saveCodeCache } from "./code-cache.js";

/** Set by the build. V8 checks that cached code is its own, but not that it came from this source. */
declare const BUNDLE_HASH: string;

const bundle = join(__dirname, "bundle.js");
const cachedData = readCodeCache(BUNDLE_HASH);
const script = new Script(readFileSync(bundle, "latin1"), { filename: bundle, cachedData });
if ((!cachedData || script.cachedDataRejected) && process.argv[2] === "render") {
  // Saved last, when it holds every function that a render calls.
  process.once("exit", (status) => status === 0 && saveCodeCache(BUNDLE_HASH, () => script.createCachedData()));
}
// With nothing left to do, Node would first take its heap apart.
if (process.argv[2] === "render") process.once("beforeExit", () => process.exit());
// Cached code cannot use `import()`, so the bundle is lent this file's.
script.runInThisContext()(require, __filename, async (specifier: string) =>
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- It spares starting the loader of ES modules.
  specifier.endsWith(".cjs") ? require(specifier) : import(specifier),
);
