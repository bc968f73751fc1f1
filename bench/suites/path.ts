import { checkSampledPixels, checkWithinNoise } from "../checks/pictures.js";
import { REFERENCE_SCENE } from "../harness/paths.js";
import { sizeText, takePicture, type Findings } from "../harness/rendering.js";
import { interleave, ratio, type Contender } from "../harness/rounds.js";
import type { Suite } from "../harness/workbench.js";
import { PICTURE_FILE, type Backend, type Picture, type PictureSize } from "../jobs/protocol.js";

const [LIBRARY, SIMD, OPENCL] = ["Library, one thread", "SIMD engine, all threads", "OpenCL"];
const SAMPLES = 16;

/** Path-traced samples a second on each back end. */
export const path: Suite = async (bench) => {
  const [small, large] = [bench.size(32, 24), bench.size(320, 240)];
  const found: Findings = new Set();
  const contender = (name: string, backend: Backend, size: PictureSize): Contender => ({
    name,
    async run() {
      const picture: Picture = { file: REFERENCE_SCENE, ...size, samples: SAMPLES, integrator: "path" };
      const { seconds, peakBytes } = bench.job("trace-paths", {
        ...picture,
        backend,
        leastSeconds: bench.leastSeconds,
      });
      // A device may work in float32, and then its paths soon part from the library's.
      const check = backend === "opencl" ? checkWithinNoise : checkSampledPixels;
      if (backend === "reference") bench.take(PICTURE_FILE);
      else await takePicture(bench, name, picture, found, check);
      return { "Samples a second": (size.width * size.height * SAMPLES) / seconds, "Peak memory": peakBytes };
    },
  });
  const opencl = bench.job("find-device", null);
  const contenders = [contender(LIBRARY, "reference", small), contender(SIMD, "simd", large)];
  if ("device" in opencl) contenders.push(contender(OPENCL, "opencl", large));
  const series = await interleave(contenders, bench.settings.runs);
  const device = "device" in opencl ? ` The OpenCL device is ${opencl.device}.` : "";
  return {
    work: `reference.yml, path traced with ${SAMPLES} samples at ${sizeText(large)}, or ${sizeText(small)} for the library.${device}`,
    series,
    figures: [
      ...ratio("SIMD engine over the library", series, "Samples a second", [SIMD, LIBRARY]),
      ...ratio("OpenCL over the SIMD engine", series, "Samples a second", [OPENCL, SIMD]),
    ],
    checks: [...found],
    missing: "missing" in opencl ? [opencl.missing] : [],
  };
};
