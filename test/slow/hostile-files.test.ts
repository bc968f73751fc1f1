import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { expect } from "chai";

const MOST_MEGABYTES = 400;
const N = 100_000;

/** Reads the input in a process of its own, under a cap on memory and a generous one against hangs. */
function outcomeOf(input) {
  const script = fileURLToPath(new URL("hostile-files.js", import.meta.url));
  const output = execFileSync(process.execPath, ["--max-old-space-size=256", script, input], { timeout: 100_000 });
  const outcome = JSON.parse(output.toString());
  expect(outcome.megabytes).to.be.below(MOST_MEGABYTES);
  return outcome;
}

describe("large and hostile models and images", () => {
  it("streams a million triangles", () => expect(outcomeOf("grid")).to.include({ triangles: 1e6, area: 500_000 }));

  const step = Math.sin((2 * Math.PI) / N);
  for (const [input, area] of Object.entries({ saw: 1.5 * N, gear: N * step, arch: (N / 2 - 1) * 1.5 * step })) {
    it(`covers one face of ${N} corners in the shape "${input}"`, () => {
      expect(outcomeOf(input).area).to.be.closeTo(area, 1e-8 * area);
    });
  }

  it("gets through a face that crosses itself all over", () => expect(outcomeOf("scribble").triangles).to.equal(N - 2));

  const refusals = {
    tightSpiral: "LIMITS.stepsPerCorner",
    endlessLine: "LIMITS.lineLength",
    endlessContinuation: "LIMITS.lineLength",
    endlessGroups: "LIMITS.modelNames",
    endlessLibraries: "LIMITS.materialLibraries",
    vastPpm: "LIMITS.pictureSide",
    hollowPpm: "truncated",
    vastPng: "LIMITS.pictureSide",
    hollowPng: "truncated",
    pngBomb: "more pixels than its header says",
  };
  for (const [input, cause] of Object.entries(refusals)) {
    it(`refuses ${input}`, () => expect(outcomeOf(input).refusal).to.include(cause));
  }
});
