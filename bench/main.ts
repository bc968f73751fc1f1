import { join, resolve } from "node:path";
import { Argument, Command } from "commander";
import { positiveWhole } from "./harness/arguments.js";
import { BenchError } from "./harness/errors.js";
import { OUT, ROOT } from "./harness/paths.js";
import { loadResults } from "./harness/results.js";
import { runSuites } from "./harness/run.js";
import type { Settings } from "./harness/workbench.js";
import { compare } from "./output/compare.js";
import { report } from "./output/report.js";
import { LONG_SUITES, SUITES } from "./suites/index.js";

type Flags = Settings & { save?: string; longRuns: number };

async function run(names: string[], { save, runs, longRuns, smoke, shared, earlier, peers }: Flags): Promise<void> {
  const suites = names.length > 0 ? Object.fromEntries(names.map((name) => [name, SUITES[name]])) : SUITES;
  const command = [
    "npm run bench --",
    ...names,
    "--runs",
    runs,
    "--long-runs",
    longRuns,
    ...(earlier ? ["--earlier DIR"] : []),
    ...(peers ? ["--peers DIR"] : []),
  ].join(" ");
  const file = resolve(
    save ?? join(OUT, "bench", `${new Date().toISOString().slice(0, 19).replaceAll(":", "-")}.json`),
  );
  const runsOf = (name: string): number => (LONG_SUITES.includes(name) ? longRuns : runs);
  const failed = await runSuites(
    suites,
    { runs, smoke, shared: resolve(shared), earlier: earlier && resolve(earlier), peers: peers && resolve(peers) },
    { command, file, runsOf },
  );
  if (failed.length > 0) throw new BenchError(`these suites failed, and gave no figures: ${failed.join(", ")}`);
}

const program = new Command("npm run bench --")
  .description("Times Raylight against its peers, and checks every answer.")
  .addArgument(new Argument("[suites...]", "the suites to run; all by default").choices(Object.keys(SUITES)))
  .option("--runs <n>", "rounds of each suite", positiveWhole, 5)
  .option("--long-runs <n>", `rounds of ${LONG_SUITES.join(", ")}`, positiveWhole, 1)
  .option("--save <file>", "where the results go (default: out/bench/DATE.json)")
  .option("--shared <dir>", "holds scenes/cover.yml, scenes/dragon.obj and bench/cover.pov", join(ROOT, "..", "shared"))
  .option("--earlier <dir>", "an earlier release, built, to compare with")
  .option("--peers <dir>", "holds include/ and lib/ of OSPRay and Open Image Denoise, as a conda environment does")
  .option("--smoke", "shrink the work, only to see that the suites run", false)
  .action(run);

program
  .command("compare <before> <after>")
  .description("show what changed between two saved results, and whether chance explains it")
  .action((before: string, after: string) => console.log(compare(loadResults(before), loadResults(after))));

program
  .command("report <results>")
  .description("rewrite the tables and the chart in docs/ from saved results")
  .action((file: string) => console.log(report(loadResults(file), join(ROOT, "docs")).join("\n")));

// Without a handler, Ctrl-C would skip the exit listener that removes the scratch folder.
process.once("SIGINT", () => process.exit(130));

try {
  await program.parseAsync();
} catch (error) {
  if (!(error instanceof BenchError)) throw error;
  program.error(`error: ${error.message}`);
}
