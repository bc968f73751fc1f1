import { join } from "node:path";
import { resizeCamera, type Canvas } from "raylight";
import { renderImage, type Pass, type RenderImageOptions } from "raylight/engine";
import { loadScene } from "raylight/io";
import { toSrgb } from "raylight/path";
import { BenchError } from "../harness/errors.js";
import { ROOT } from "../harness/paths.js";
import { figure, interleave, valuesOf } from "../harness/rounds.js";
import type { Suite, Workbench } from "../harness/workbench.js";
import { LINEAR_FILE } from "../jobs/protocol.js";

const [SAMPLES, CONVERGED] = [8, 1024];

/** What the denoiser gains beside Open Image Denoise, and what it costs. */
export const denoise: Suite = async (bench) => {
  const { camera, world } = await loadScene(join(ROOT, "examples", "scenes", "cornell-box.yml"));
  const draw = (width: number, options: RenderImageOptions): Promise<Canvas> =>
    renderImage(resizeCamera(camera, { width }), world, { integrator: "path", ...options });

  const [small, large] = [bench.size(200, 200).width, bench.size(1000, 1000).width];
  const truth = (await draw(small, { samples: CONVERGED, seed: 1 })).pixels;
  const noisy = squaredError((await draw(small, { samples: SAMPLES })).pixels, truth);
  const clean = squaredError((await draw(small, { samples: SAMPLES, denoise: true })).pixels, truth);
  const oidn = bench.jobInC("denoise-oidn", "OpenImageDenoise/oidn.h", "OIDN_VERSION_STRING", "OpenImageDenoise");
  const linear = (pass?: Pass): Promise<Canvas> => draw(small, { samples: SAMPLES, encoding: "linear", pass });
  const theirs =
    oidn &&
    squaredError(
      denoiseByPeer(bench, oidn.program, [await linear(), await linear("albedo"), await linear("normal")]),
      truth,
    );
  if (!(Math.max(clean, theirs ?? 0) < noisy))
    throw new BenchError("a denoised picture is no nearer to the converged one");
  const nearer = (name: string, error: number): string =>
    `${name}, against the converged picture: ${(10 * Math.log10(noisy / error)).toFixed(1)} dB nearer`;

  async function run(): Promise<{ Time: number }> {
    let seconds = NaN;
    await draw(large, {
      samples: 2,
      denoise: true,
      onStats: ({ milliseconds }) => (seconds = (milliseconds.denoise ?? NaN) / 1000),
    });
    return { Time: seconds };
  }
  const series = await interleave([{ name: "Raylight", run }], bench.settings.runs);
  return {
    work: `cornell-box.yml. The gain is at ${small}×${small} with ${SAMPLES} samples, against ${CONVERGED} samples of another seed, on a screen's values. The time is of the filter alone, at ${large}×${large} on all threads.`,
    series,
    figures: [
      ...figure("Squared error without denoising, over that with", "ratio", [noisy / clean]),
      ...figure("Squared error, over Open Image Denoise's", "ratio", theirs ? [clean / theirs] : []),
      ...figure("Time to denoise", "seconds", valuesOf(series, "Raylight", "Time")),
    ],
    checks: [nearer("Raylight", clean), ...(theirs ? [nearer(`Open Image Denoise ${oidn.version}`, theirs)] : [])],
    missing: oidn
      ? []
      : ["Open Image Denoise was not found; give --peers a folder with conda-forge's openimagedenoise."],
  };
};

/** A screen's values, from the light, the albedo and the normals. */
function denoiseByPeer(bench: Workbench, program: string, layers: readonly Canvas[]): Float32Array {
  const files = layers.map(({ pixels }, i) => bench.file(`layer-${i}.bin`, () => Float32Array.from(pixels)));
  bench.run(program, `${layers[0].width}`, ...files, LINEAR_FILE);
  return new Float32Array(bench.take(LINEAR_FILE).buffer).map(toSrgb);
}

function squaredError(picture: Canvas["pixels"], truth: Canvas["pixels"]): number {
  let sum = 0;
  truth.forEach((value, i) => (sum += (Math.min(value, 1) - Math.min(picture[i], 1)) ** 2));
  return sum;
}
