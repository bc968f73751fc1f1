import type { Canvas } from "raylight";
import { decodeImage } from "raylight/io";
import { checkWithinNoise } from "../checks/pictures.js";
import { BenchError } from "../harness/errors.js";
import { REFERENCE_SCENE } from "../harness/paths.js";
import { sizeText, type Findings } from "../harness/rendering.js";
import { interleave, ratio, type Contender } from "../harness/rounds.js";
import type { Suite } from "../harness/workbench.js";
import { PICTURE_FILE, type Backend } from "../jobs/protocol.js";

const [LIBRARY, SIMD, OPENCL] = ["Library, one thread", "SIMD engine, all threads", "OpenCL"];

/** Path-traced samples a second on each back end. */
export const path: Suite = async (bench) => {
  const picture = { file: REFERENCE_SCENE, ...bench.size(128, 96), samples: 16 };
  const samples = picture.width * picture.height * picture.samples;
  const found: Findings = new Set();
  const missing = new Set<string>();
  // The first round begins with the library, so that there is a picture to hold the others against.
  let expected: Canvas;
  const contender = (name: string, backend: Backend): Contender => ({
    name,
    async run() {
      const answer = bench.job("trace-paths", { ...picture, backend, leastSeconds: bench.leastSeconds });
      if ("unavailable" in answer) {
        if (backend !== "opencl") throw new BenchError(`${name}: ${answer.unavailable}`);
        missing.add(`${name}: ${answer.unavailable}`);
        return {};
      }
      const image = await decodeImage(bench.take(PICTURE_FILE));
      if (name === LIBRARY) expected ??= image;
      const finding = checkWithinNoise(`${name}, against the library`, image, expected);
      if (name !== LIBRARY) found.add(finding);
      return { "Samples a second": samples / answer.seconds, "Peak memory": answer.peakBytes };
    },
  });
  const contenders = [contender(LIBRARY, "reference"), contender(SIMD, "simd"), contender(OPENCL, "opencl")];
  const series = await interleave(contenders, bench.settings.runs);
  return {
    work: `reference.yml, path traced at ${sizeText(picture)} with ${picture.samples} samples.`,
    series,
    figures: [
      ...ratio("SIMD engine over the library", series, "Samples a second", [SIMD, LIBRARY]),
      ...ratio("OpenCL over the SIMD engine", series, "Samples a second", [OPENCL, SIMD]),
    ],
    checks: [...found],
    missing: [...missing],
  };
};
