// Runs every fuzzer for longer than `npm test -- slow` does. FUZZ_RUNS and FUZZ_SEED repeat or lengthen a run.
import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";

const { FUZZ_RUNS = "10000", FUZZ_SEED = String(Date.now() % 2 ** 31) } = process.env;
console.log(`FUZZ_RUNS=${FUZZ_RUNS} FUZZ_SEED=${FUZZ_SEED}`);
const mocha = createRequire(import.meta.url).resolve("mocha/bin/mocha.js");
const timeout = String(60_000 + 100 * Number(FUZZ_RUNS));
const { status } = spawnSync(
  process.execPath,
  [mocha, "--reporter", "spec", "--timeout", timeout, "test/fuzz/*.test.ts", ...process.argv.slice(2)],
  {
    cwd: fileURLToPath(new URL("..", import.meta.url)),
    env: { ...process.env, FUZZ_RUNS, FUZZ_SEED },
    stdio: "inherit",
  },
);
process.exitCode = status ?? 1;
