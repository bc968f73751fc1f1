#!/usr/bin/env node
// Starts the bundled command from V8's compiled code, kept from an earlier run: compiling it afresh takes longer than
// a small render does. Node 22's own compile cache would do the same, but Node 20 has none.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";
import { readCodeCache, saveCodeCache, WORK_DONE } from "./code-cache.js";

/** Set by the build. V8 checks that cached code is its own, but not that it came from this source. */
declare const BUNDLE_HASHES: Readonly<Record<"render" | "check", string>>;

// The two commands that people run over and over have a bundle each. The rest start from that of `render`.
const command = process.argv[2] === "check" ? "check" : "render";
const isOwnBundle = process.argv[2] === command;
// A check is over before optimised code would repay its compiling. Cached code is good only under the same flags.
// eslint-disable-next-line @typescript-eslint/no-require-imports -- A render is spared the module.
if (command === "check") (require("node:v8") as typeof import("node:v8")).setFlagsFromString("--no-opt");
const bundle = join(__dirname, command === "check" ? "check-bundle.js" : "bundle.js");
const cachedData = readCodeCache(BUNDLE_HASHES[command]);
const script = new Script(readFileSync(bundle, "latin1"), { filename: bundle, cachedData });
if ((!cachedData || script.cachedDataRejected) && isOwnBundle) {
  // Saved last, when it holds every function that the command calls.
  const save = (): void => saveCodeCache(BUNDLE_HASHES[command], () => script.createCachedData());
  process.once(WORK_DONE, () => process.once("exit", save));
}
// With nothing left to do, Node would first take its heap apart.
if (isOwnBundle) process.once("beforeExit", () => process.exit());
// Cached code cannot use `import()`, so the bundle is lent this file's.
script.runInThisContext()(require, __filename, async (specifier: string) =>
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- It spares starting the loader of ES modules.
  specifier.endsWith(".cjs") ? require(specifier) : import(specifier),
);
