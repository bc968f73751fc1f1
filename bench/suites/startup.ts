import { REFERENCE_SCENE } from "../harness/paths.js";
import { renderCommand, sizeText, type Findings } from "../harness/rendering.js";
import { figure, interleave, ratio, valuesOf, type Contender } from "../harness/rounds.js";
import type { Suite } from "../harness/workbench.js";

const [RENDER, NODE] = ["raylight render", "node -e 0"];

/** What a small render costs beyond starting Node. */
export const startup: Suite = async (bench) => {
  const picture = { file: REFERENCE_SCENE, width: 100, height: 100 };
  const found: Findings = new Set();
  const bareNode: Contender = {
    name: NODE,
    run() {
      const { seconds, peakBytes } = bench.run(process.execPath, "-e", "0");
      return { Time: seconds, "Peak memory": peakBytes };
    },
  };
  const { earlier } = bench;
  const contenders = [renderCommand(bench, RENDER, picture, found)];
  if (earlier) contenders.push(renderCommand(bench, earlier.title, picture, found, earlier));
  // The first run saves the command's compiled code. The rest are so short that there is time for many.
  for (const { run } of contenders) await run();
  const series = await interleave([...contenders, bareNode], bench.settings.runs * (bench.settings.smoke ? 1 : 5));
  const bare = valuesOf(series, NODE, "Time");
  const extra = valuesOf(series, RENDER, "Time").map((seconds, round) => seconds - bare[round]);
  return {
    work: `reference.yml at ${sizeText(picture)}.`,
    series,
    figures: [
      ...figure("Time beyond node -e 0", "seconds", extra),
      ...(earlier ? ratio(`Time, over ${earlier.title.toLowerCase()}'s`, series, "Time", [RENDER, earlier.title]) : []),
    ],
    checks: [...found],
    missing: [],
  };
};
