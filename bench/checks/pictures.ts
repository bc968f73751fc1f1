import type { Canvas } from "raylight";
import { BenchError } from "../harness/errors.js";
import type { Jobs } from "../jobs/protocol.js";
import { percent, whole } from "../output/units.js";

/** So large a share of the pixels must have every channel within so many 255ths. */
export interface Agreement {
  readonly levels: number;
  readonly share: number;
}

/** Two of our own tracers. Rounding may still tip a pixel over the edge of a shape or a checker. */
export const SAME: Agreement = { levels: 1, share: 0.995 };

/** Another renderer, whose glass and highlights follow other formulas. */
export const ALIKE: Agreement = { levels: 4, share: 0.9 };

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

export function checkSampledPixels(what: string, image: Canvas, { pixels }: Jobs["expect"]["answer"]): string {
  const close = pixels.filter(({ x, y, rgb }) =>
    rgb.every(
      (byte, i) => Math.abs(Math.round(255 * image.pixels[3 * (y * image.width + x) + i]) - byte) <= SAME.levels,
    ),
  );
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

const BLOCKS_A_SIDE = 4;
const STANDARD_ERRORS = 5;

/** For noisy pictures: in each block and channel, the mean difference must be within its own noise, or 1/255. */
export function checkWithinNoise(what: string, image: Canvas, expected: Canvas): string {
  checkSize(what, image, expected);
  const tallies = Array.from({ length: 3 * BLOCKS_A_SIDE ** 2 }, () => ({ count: 0, sum: 0, squares: 0 }));
  image.pixels.forEach((value, i) => {
    const pixel = Math.floor(i / 3);
    const column = Math.floor(((pixel % image.width) * BLOCKS_A_SIDE) / image.width);
    const row = Math.floor((Math.floor(pixel / image.width) * BLOCKS_A_SIDE) / image.height);
    const tally = tallies[3 * (row * BLOCKS_A_SIDE + column) + (i % 3)];
    const difference = 255 * (value - expected.pixels[i]);
    tally.count++;
    tally.sum += difference;
    tally.squares += difference ** 2;
  });

  let greatest = 0;
  for (const { count, sum, squares } of tallies.filter(({ count }) => count > 0)) {
    const gap = Math.abs(sum / count);
    const standardError = Math.sqrt(Math.max(squares / count - gap ** 2, 0) / count);
    if (!(gap <= 1 + STANDARD_ERRORS * standardError)) {
      throw new BenchError(`${what}: the mean of a block is off by ${gap.toFixed(1)}/255, which noise cannot explain`);
    }
    greatest = Math.max(greatest, gap);
  }
  return `${what}: the means of ${BLOCKS_A_SIDE ** 2} blocks differ by at most ${greatest.toFixed(2)}/255`;
}
