import { BenchError } from "../harness/errors.js";

/** Two linear pictures of one scene, which differ only in their seeds. */
export type TwoSeeds = readonly [Float32Array, Float32Array];

/** How far two means may differ beyond what noise explains, as a share of either. */
const MOST_BIAS = 0.005;

const clipped = (value: number): number => Math.min(value, 1);

/** Half the mean squared difference between the seeds. Values are clipped at 1, as a screen clips them. */
export function varianceOf([first, second]: TwoSeeds): number {
  return first.reduce((sum, value, i) => sum + (clipped(value) - clipped(second[i])) ** 2, 0) / (2 * first.length);
}

/** The mean of all values, unclipped, and the variance of that mean. A pixel's three channels err together. */
function meanOf([first, second]: TwoSeeds): { mean: number; doubt: number } {
  const mean = first.reduce((sum, value, i) => sum + value + second[i], 0) / (2 * first.length);
  const squares = first.reduce((sum, value, i) => sum + (value - second[i]) ** 2, 0);
  return { mean, doubt: (3 * squares) / (2 * first.length) ** 2 };
}

/** Throws unless the pictures are lit, are noisy, and hold as much light as others of the same scene. */
export function checkSameLight(name: string, pictures: TwoSeeds, others: TwoSeeds): string {
  const [ours, theirs] = [meanOf(pictures), meanOf(others)];
  if (!(ours.mean > 0 && varianceOf(pictures) > 0)) throw new BenchError(`${name}: the picture is blank`);
  const gap = Math.abs(ours.mean - theirs.mean);
  const finding = `${name}: the means differ by ${((100 * gap) / theirs.mean).toFixed(2)}%`;
  if (!(gap <= MOST_BIAS * theirs.mean + 4 * Math.sqrt(ours.doubt + theirs.doubt))) throw new BenchError(finding);
  return finding;
}
