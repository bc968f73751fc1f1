/**
 * What the denoiser holds of each pixel of a block, each in a plane of its own so that four pixels make a vector.
 * The light is divided by the albedo, so that smoothing it leaves textures sharp. A step reads `red` to `noiseLeft`
 * and writes the five after them, or the other way about. `variance` is that of unsmoothed pixels nearby, and
 * `noiseLeft` the share of it that the steps so far have left.
 */
export const PLANES = [
  "red",
  "green",
  "blue",
  "variance",
  "noiseLeft",
  "nextRed",
  "nextGreen",
  "nextBlue",
  "nextVariance",
  "nextNoiseLeft",
  "normalX",
  "normalY",
  "normalZ",
  "normalDoubt",
  "distance",
  "albedoRed",
  "albedoGreen",
  "albedoBlue",
  "isThere",
  "localRed",
  "localGreen",
  "localBlue",
  "localVariance",
  "rawRed",
  "rawGreen",
  "rawBlue",
  "rawVariance",
] as const;

/** Step n mixes pixels that are 2ⁿ apart. It reaches two such strides, and one pixel more. */
export const STEPS = 5;

/** How far around a pixel detail is fitted, and how far around that the fits are judged. */
export const [FIT_RADIUS, SIGNIFICANCE_RADIUS] = [3, 2];

/** How far from a pixel the denoiser looks. */
export const REACH = 2 * (2 ** STEPS - 1) + STEPS + FIT_RADIUS + SIGNIFICANCE_RADIUS;

/** The empty pixels around a block, so that no step reads outside the planes. A multiple of 4. */
export const BORDER = 2 ** STEPS;

/** The widest that a block may be, without the margin of `REACH` that it is filtered with. */
export const WIDEST_BLOCK = 1024;

/**
 * The numbers in a row of one plane. The same rows of all planes lie together, so the kernel finds each by a constant.
 * It is an odd number of cache lines, which keeps the planes from crowding one another out of the cache.
 */
export const PLANE_PITCH = 32 * Math.ceil((WIDEST_BLOCK + 2 * (REACH + BORDER)) / 32) + 16;
