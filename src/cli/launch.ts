#!/usr/bin/env node
// Starts the bundled command from V8's compiled code, kept from an earlier run: compiling it afresh takes longer than
// a small render does. Node 22's own compile cache would do the same, but Node 20 has none.
import { readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";

/** Set by the build. V8 checks that cached code is its own, but not that it came from this source. */
declare const BUNDLE_HASH: string;

const bundle = join(__dirname, "bundle.js");
const cache = join(__dirname, `${BUNDLE_HASH}.cache`);

function readCache(): Buffer | undefined {
  try {
    return readFileSync(cache);
  } catch {
    return undefined;
  }
}

function saveCache(script: Script): void {
  const partial = `${cache}.${process.pid}`;
  try {
    // Opening comes first, so that a read-only installation does not pay for the rest on every run.
    writeFileSync(partial, "", { flag: "wx" });
  } catch {
    return;
  }
  try {
    writeFileSync(partial, script.createCachedData());
    renameSync(partial, cache);
  } catch {
    rmSync(partial, { force: true });
  }
}

const cachedData = readCache();
const script = new Script(readFileSync(bundle, "latin1"), { filename: bundle, cachedData });
if ((!cachedData || script.cachedDataRejected) && process.argv[2] === "render") {
  // Saved last, when it holds every function that a render calls.
  process.once("exit", (status) => status === 0 && saveCache(script));
}
// Cached code cannot use `import()`, so the bundle is lent this file's.
script.runInThisContext()(require, __filename, async (specifier: string) =>
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- It spares starting the loader of ES modules.
  specifier.endsWith(".cjs") ? require(specifier) : import(specifier),
);
