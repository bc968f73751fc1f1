import { existsSync } from "node:fs";
import { resolve } from "node:path";
import type { TextureImage } from "raylight";
import { decodeTextureImage } from "raylight/io";
import { BenchError } from "../harness/errors.js";
import { COMMAND, ROOT } from "../harness/paths.js";
import { versionText } from "../harness/processes.js";
import { sizeText } from "../harness/rendering.js";
import type { Figure, Series } from "../harness/results.js";
import { interleave, ratio, type Contender } from "../harness/rounds.js";
import type { Suite } from "../harness/workbench.js";
import { PICTURE_FILE } from "../jobs/protocol.js";
import { TEXTURED_MODELS } from "../subjects/models.js";

/** Each is seen along its −z from this far off. Debian's Blender cannot read WaterBottle, which is packed with Draco. */
const DISTANCES = { Suzanne: 4, TransmissionTest: 2.6 } as const;
const VIEW = { fieldOfView: 0.8, samples: 64 };
const PANORAMA = "environments/lightroom_14b.hdr";

/** The most that the two pictures' mean colours may differ by, of 255. */
const MOST_GAP = 8;

/** Textured glTF models beside Cycles, from the start of the process to a written PNG. */
export const gltf: Suite = async (bench) => {
  const size = bench.size(640, 480);
  const hasBlender = versionText("blender") !== undefined;
  const missing = hasBlender ? [] : ["Blender is not installed; Debian's packages are blender and python3-numpy."];
  const [series, figures, checks]: [Series[], Figure[], string[]] = [[], [], []];

  for (const name of ["Suzanne", "TransmissionTest"] as const) {
    const [model, environment] = [TEXTURED_MODELS[name], PANORAMA].map((file) => resolve(bench.settings.shared, file));
    if (![model, environment].every(existsSync)) {
      missing.push(`${TEXTURED_MODELS[name]} or ${PANORAMA} is not in the --shared folder.`);
      continue;
    }
    const means = new Map<string, number[]>();
    const contender = (title: string, command: string[]): Contender => ({
      name: title,
      async run() {
        const { seconds, peakBytes } = bench.run(...command);
        means.set(title, meanColor(await decodeTextureImage(bench.take(PICTURE_FILE))));
        return { Time: seconds, "Peak memory": peakBytes };
      },
    });
    const distance = DISTANCES[name];
    const flags = [
      ...["--width", `${size.width}`, "--height", `${size.height}`, "--samples", `${VIEW.samples}`, "-o", PICTURE_FILE],
      ...["--from", `0,0,${distance}`, "--to", "0,0,0", "--field-of-view", `${VIEW.fieldOfView}`],
      ...["--environment", environment, "--no-floor", "--transparent", "--tone-map", "none", "--no-denoise"],
    ];
    const task = JSON.stringify({ model, environment, distance, ...VIEW, ...size, output: bench.path(PICTURE_FILE) });
    const script = resolve(ROOT, "bench", "jobs", "model-cycles.py");
    const [us, them] = [`Raylight, ${name}`, `Cycles, ${name}`];
    const contenders = [contender(us, [process.execPath, COMMAND, "render", model, ...flags])];
    if (hasBlender) contenders.push(contender(them, ["blender", "-b", "--factory-startup", "-P", script, "--", task]));
    const measured = await interleave(contenders, bench.settings.runs);
    series.push(...measured);
    figures.push(...ratio(`${name}: time over Cycles's`, measured, "Time", [us, them]));

    const [ours = [], theirs] = [means.get(us), means.get(them)];
    if (!theirs) continue;
    const gap = Math.max(...ours.map((value, i) => Math.abs(value - theirs[i])));
    if (!(gap < MOST_GAP)) throw new BenchError(`the mean colours of ${name}'s pictures are ${gap}/255 apart`);
    checks.push(`${us}, against Cycles: mean colour and coverage within ${gap.toFixed(1)}/255`);
  }
  const work = `Two of Khronos's textured models, the second of glass, under a panorama at ${sizeText(size)}, with ${VIEW.samples} samples in every pixel and no denoising.`;
  return { work, series, figures, checks, missing };
};

/** The mean red, green and blue of what is covered, and the mean alpha. */
function meanColor({ texels }: TextureImage): number[] {
  const sums = [0, 0, 0, 0];
  for (let i = 0; i < texels.length; i++) sums[i % 4] += i % 4 === 3 ? texels[i] : texels[i] * texels[i | 3];
  return sums.map((sum, channel) => (channel === 3 ? sum / (texels.length / 4) : sum / sums[3]));
}
