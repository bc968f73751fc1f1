import { join } from "node:path";
import { BenchError } from "../harness/errors.js";
import { COMMAND, commandIn, ROOT } from "../harness/paths.js";
import { GNU_TIME } from "../harness/processes.js";
import { interleave, ratio, type Contender } from "../harness/rounds.js";
import type { Suite } from "../harness/workbench.js";

const TRACER = join(ROOT, "test", "learn", "learners", "book.js");
const NODE = "node -e 0";

/** What one run of `raylight check` costs a learner, beside Node's start and beside an earlier release. */
export const checker: Suite = async (bench) => {
  const { smoke, runs } = bench.settings;
  const { earlier } = bench;
  const chapters = smoke ? [1] : [1, 7, 16];
  const metric = GNU_TIME ? "CPU time" : "Time";
  const counts = new Map<string, string>();
  const timed = (...args: string[]): { sample: Record<string, number>; stdout: string } => {
    const { seconds, cpuSeconds, stdout } = bench.run(process.execPath, ...args);
    // GNU time counts in hundredths.
    return { sample: { [metric]: Math.max(cpuSeconds ?? seconds, 0.01) }, stdout };
  };
  const contender = (name: string, command: string, chapter: number): Contender => {
    const run: Contender["run"] = () => {
      const { sample, stdout } = timed(command, "check", "--impl", TRACER, "--chapter", String(chapter));
      const passed = /^(\d+) passed, 0 failed, 0 waiting/m.exec(stdout)?.[1];
      if (!passed) throw new BenchError(`${name} did not pass a right tracer:\n${stdout}`);
      counts.set(name, `${name}, against a tracer that is right: all ${passed} scenarios pass`);
      return sample;
    };
    // The first run fills the caches, as a learner's has long since done.
    run();
    return { name, run };
  };
  const [ours, theirs] = ["Raylight", earlier?.title].map((who) => (n: number) => `${who}, to chapter ${n}`);
  const contenders = chapters.flatMap((chapter) => [
    contender(ours(chapter), COMMAND, chapter),
    ...(earlier ? [contender(theirs(chapter), commandIn(earlier.root), chapter)] : []),
  ]);
  const series = await interleave([...contenders, { name: NODE, run: () => timed("-e", "0").sample }], runs);
  return {
    work: "`raylight check` on a finished JavaScript tracer, with the process that holds the tracer.",
    series,
    figures: chapters.flatMap((chapter) =>
      earlier
        ? ratio(`To chapter ${chapter}, over ${earlier.title.toLowerCase()}`, series, metric, [
            ours(chapter),
            theirs(chapter),
          ])
        : ratio(`To chapter ${chapter}, over ${NODE}`, series, metric, [ours(chapter), NODE]),
    ),
    checks: [...counts.values()],
    missing: [],
  };
};
