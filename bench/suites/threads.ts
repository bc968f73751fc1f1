import { availableParallelism } from "node:os";
import { REFERENCE_SCENE } from "../harness/paths.js";
import { sizeText, takePicture, type Findings } from "../harness/rendering.js";
import { interleave, ratio, type Contender } from "../harness/rounds.js";
import type { Suite } from "../harness/workbench.js";

const [ONE, TWO] = ["One thread", "Two threads"];

/** What a second thread gains. */
export const threads: Suite = async (bench) => {
  const picture = { file: REFERENCE_SCENE, ...bench.size(1920, 1440) };
  const found: Findings = new Set();
  const contender = (name: string, threads: number): Contender => ({
    name,
    async run() {
      const { traceSeconds, peakBytes } = bench.job("render", { ...picture, threads });
      await takePicture(bench, name, picture, found);
      return { "Trace time": traceSeconds, "Peak memory": peakBytes };
    },
  });
  const series = await interleave([contender(ONE, 1), contender(TWO, 2)], bench.settings.runs);
  return {
    work: `reference.yml at ${sizeText(picture)}, as the first render of a process.`,
    series,
    figures: ratio("Speed of two threads over one", series, "Trace time", [ONE, TWO], { atLeast: 1.8 }),
    checks: [...found],
    missing: availableParallelism() < 2 ? ["This machine has no second core."] : [],
  };
};
