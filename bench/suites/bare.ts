import { existsSync } from "node:fs";
import { join } from "node:path";
import { decodeImage } from "raylight/io";
import { BenchError } from "../harness/errors.js";
import { commandIn, ROOT } from "../harness/paths.js";
import { sizeText } from "../harness/rendering.js";
import type { Figure, Series } from "../harness/results.js";
import { interleave, ratio, type Contender } from "../harness/rounds.js";
import type { Suite, Workbench } from "../harness/workbench.js";
import { LINEAR_FILE, PICTURE_FILE, type Picture } from "../jobs/protocol.js";
import { TEXTURED_MODELS } from "../subjects/models.js";

const [ROW_STEP, CONVERGED] = [10, 192];

/** A picture that is further than this from the converged one, in squared error, is another picture. */
const MOST_ERROR = 1e-3;

/** A bare model with every default: how long it takes, and how clean it is, beside an earlier release. */
export const bare: Suite = async (bench) => {
  const size = bench.size(800, 600);
  const { earlier } = bench;
  const [series, figures, checks, missing]: [Series[], Figure[], Set<string>, string[]] = [[], [], new Set(), []];
  for (const name of ["WaterBottle", "TransmissionTest"] as const) {
    const picture = { file: join(bench.settings.shared, TEXTURED_MODELS[name]), ...size };
    if (!existsSync(picture.file)) {
      missing.push(`${TEXTURED_MODELS[name]} is not in the --shared folder.`);
      continue;
    }
    const [us, them] = [`Raylight, ${name}`, `${earlier?.title}, ${name}`];
    const contenders = [defaultPicture(bench, us, ROOT, picture, checks)];
    if (earlier) contenders.push(defaultPicture(bench, them, earlier.root, picture, checks));
    const measured = await interleave(contenders, bench.settings.runs);
    const over = `over ${earlier?.title.toLowerCase()}'s`;
    series.push(...measured);
    figures.push(
      ...ratio(`${name}: CPU time, ${over}`, measured, "CPU time", [us, them]),
      ...ratio(`${name}: squared error, ${over}`, measured, "Squared error, in millionths", [us, them]),
    );
  }
  return {
    work: `Two of Khronos's models at ${sizeText(size)}. The error is of a screen's values on every ${ROW_STEP}th row, against the same release's ${2 * CONVERGED} samples with no denoising, whose own noise is taken off.`,
    series,
    figures,
    checks: [...checks],
    missing,
  };
};

function defaultPicture(
  bench: Workbench,
  name: string,
  root: string,
  picture: Picture,
  checks: Set<string>,
): Contender {
  const { file, width, height } = picture;
  const rows = Array.from({ length: Math.ceil(height / ROW_STEP) }, (_, i) => ROW_STEP * i);
  bench.job("converge", { root, ...picture, rows, samples: CONVERGED });
  const converged = new Float32Array(bench.take(LINEAR_FILE).buffer).map((value) => Math.min(value, 1));
  const count = converged.length / 2;
  return {
    name,
    async run() {
      const flags = ["--width", `${width}`, "--height", `${height}`, "-o", PICTURE_FILE];
      const { seconds, cpuSeconds, peakBytes } = bench.run(process.execPath, commandIn(root), "render", file, ...flags);
      const { pixels } = await decodeImage(bench.take(PICTURE_FILE));
      let error = 0;
      for (let i = 0; i < count; i++) {
        const value = pixels[3 * width * rows[Math.floor(i / (3 * width))] + (i % (3 * width))];
        // The two seeds' noise is unrelated, so in the mean it drops out of this product.
        error += ((value - converged[i]) * (value - converged[count + i])) / count;
      }
      if (!(error < MOST_ERROR)) throw new BenchError(`${name} has a squared error of ${error}`);
      checks.add(`${name}, against the converged picture: ${(-10 * Math.log10(error)).toFixed(1)} dB`);
      return {
        Time: seconds,
        "CPU time": cpuSeconds,
        "Peak memory": peakBytes,
        "Squared error, in millionths": 1e6 * error,
      };
    },
  };
}
