import type { Canvas } from "raylight";
import { BenchError } from "../harness/errors.js";
import { sum } from "../harness/statistics.js";
import type { SampledPixels } from "../jobs/protocol.js";
import { percent, whole } from "../output/units.js";

/** So large a share of the pixels must have every channel within so many 255ths. */
interface Agreement {
  readonly levels: number;
  readonly share: number;
}

/** Two of our own tracers. Rounding may still tip a pixel over the edge of a shape or a checker. */
export const SAME: Agreement = { levels: 1, share: 0.995 };

/** Another renderer, whose glass follows other formulas. */
export const ALIKE: Agreement = { levels: 4, share: 0.95 };

/** Each check returns a sentence that says what it found, or throws it. */
function judge(what: string, close: number, count: number, { levels, share }: Agreement): string {
  const finding = `${what}: ${percent(close / count)} of ${whole(count)} pixels within ${levels}/255`;
  if (!(close >= share * count)) throw new BenchError(`${finding}, but ${percent(share)} must be`);
  return finding;
}

export function checkSize(what: string, image: Canvas, { width, height }: Pick<Canvas, "width" | "height">): void {
  if (image.width !== width || image.height !== height) {
    throw new BenchError(`${what}: the picture is ${image.width}×${image.height}, not ${width}×${height}`);
  }
}

function differences(image: Canvas, { x, y, rgb }: SampledPixels["pixels"][number]): number[] {
  return rgb.map((byte, channel) => Math.round(255 * image.pixels[3 * (y * image.width + x) + channel]) - byte);
}

export function checkSampledPixels(what: string, image: Canvas, { pixels }: SampledPixels): string {
  const close = pixels.filter((pixel) => differences(image, pixel).every((each) => Math.abs(each) <= SAME.levels));
  return judge(what, close.length, pixels.length, SAME);
}

export function checkAllPixels(what: string, image: Canvas, expected: Canvas, agreement: Agreement): string {
  checkSize(what, image, expected);
  const [a, b] = [image.pixels, expected.pixels];
  const isClose = (i: number): boolean => Math.abs(Math.round(255 * a[i]) - Math.round(255 * b[i])) <= agreement.levels;
  let close = 0;
  for (let i = 0; i < a.length; i += 3) if (isClose(i) && isClose(i + 1) && isClose(i + 2)) close++;
  return judge(what, close, a.length / 3, agreement);
}

const BLOCKS_A_SIDE = 3;
const STANDARD_ERRORS = 5;

/** For paths that may part ways: in each block and channel, the mean difference must be within its noise, or 1/255. */
export function checkWithinNoise(what: string, image: Canvas, { pixels }: SampledPixels): string {
  const blocks: number[][][] = Array.from({ length: BLOCKS_A_SIDE ** 2 }, () => []);
  for (const pixel of pixels) {
    const column = Math.floor((pixel.x * BLOCKS_A_SIDE) / image.width);
    const row = Math.floor((pixel.y * BLOCKS_A_SIDE) / image.height);
    blocks[row * BLOCKS_A_SIDE + column].push(differences(image, pixel));
  }
  const gaps = blocks.flatMap((block) =>
    [0, 1, 2].map((channel) => {
      const values = block.map((each) => each[channel]);
      const mean = sum(values) / values.length;
      const standardError = Math.sqrt(sum(values.map((value) => (value - mean) ** 2))) / values.length;
      if (Math.abs(mean) <= 1 + STANDARD_ERRORS * standardError) return Math.abs(mean);
      throw new BenchError(`${what}: the mean of a block is off by ${mean.toFixed(1)}/255, which noise cannot explain`);
    }),
  );
  const greatest = Math.max(...gaps).toFixed(2);
  return `${what}: the means of ${whole(pixels.length)} pixels in ${blocks.length} blocks differ by at most ${greatest}/255`;
}
