import { inSlices, type Steps } from "../library/core/pause.js";
import { seededRandom } from "../library/math/random.js";
import { GUIDED_CHANNELS, MEAN_OF } from "../library/render/guided.js";
import { regionOf } from "../library/render/region.js";
import { ADAPTIVE_SAMPLES, type RenderSettings } from "../library/render/render-options.js";
import { resizeCamera, type Camera } from "../library/world/camera.js";
import type { Capture } from "./capture.js";
import { brightnessAt, newEstimate, samplesIn, varianceOfMean, type Estimate, type Stops } from "./estimate.js";
import type { RenderImageOptions } from "./render-image-options.js";
import type { Stopping } from "./stopping.js";
import { traceIterations } from "./trace-iterations.js";

// For a given time, a picture's error is least when each pixel's samples are in proportion to its noise. The noise that
// counts is what the denoiser will leave: little on a bare floor, and nearly all on an edge or a highlight.

/** A pixel whose noise is typical of its picture goes on until it has this many samples. */
const SAMPLES_FOR_TYPICAL = 10;

/** The typical variance is the mean of this power of them, so that the few wildest pixels of glass do not set it. */
const MEAN_POWER = 0.75;

/** How much a squared difference counts toward being unlike: of normal, albedo, relative distance, and light over its noise. */
const COST_OF = { normal: 10, albedo: 1, distance: 3000, light: 0.1 };

/** The share of its variance that a pixel keeps among others that are all like it. */
const LEAST_KEPT = 0.06;

const { albedo: ALBEDO, normal: NORMAL, distance: DISTANCE } = MEAN_OF;

/** The typical noise is measured at about this many spots, which are at least this far apart. */
const SPOTS = { count: 768, leastSpacing: 6 };

/** The spots of a larger picture are found in one of this size, to spare memory. */
const LONGEST_SIDE = 2048;

/**
 * The rule of the `adaptive` option. It measures the typical noise at spots all over the view, always on the SIMD
 * kernel. So every region of a picture, on any machine of a farm, goes by the same figure.
 */
export async function adaptiveStopping(
  capture: Capture,
  settings: RenderSettings,
  { threads, workerUrl, signal }: RenderImageOptions,
): Promise<Stopping> {
  const camera = noLargerThan(LONGEST_SIDE, capture.camera);
  const first = { ...settings, region: undefined, samples: ADAPTIVE_SAMPLES.least };
  const probe = newEstimate(regionOf(camera), first);
  const spots = chooseSpots(probe);
  const quietly = { threads, workerUrl, signal, onWarning: () => undefined };
  await traceIterations({ camera, world: capture.world }, first, quietly, probe);
  const gain = 2 ** settings.exposure;
  const varianceAt = varianceLeftIn(probe, gain);
  const typical =
    spots.reduce((sum, spot) => sum + varianceAt(spot) ** MEAN_POWER / spots.length, 0) ** (1 / MEAN_POWER);
  return {
    nextCheck: (done) => Math.max(ADAPTIVE_SAMPLES.least, 2 ** (Math.floor(Math.log2(done)) + 1)),
    stop: (estimate, stops) => inSlices(stopSatedPixels(estimate, stops, typical, gain), signal),
  };
}

function noLargerThan(side: number, camera: Camera): Camera {
  if (Math.max(camera.hsize, camera.vsize) <= side) return camera;
  return resizeCamera(camera, camera.hsize > camera.vsize ? { width: side } : { height: side });
}

/** A pixel from each cell of a grid. Only these and their neighbours stay wanted. */
function chooseSpots({ width, height, stops }: Estimate): number[] {
  const spacing = Math.max(Math.sqrt((width * height) / SPOTS.count), SPOTS.leastSpacing);
  const [columns, rows] = [Math.ceil(width / spacing), Math.ceil(height / spacing)];
  const random = seededRandom(0);
  stops?.wanted.fill(0);
  return Array.from({ length: columns * rows }, (_, cell) => {
    const x = Math.floor((((cell % columns) + random()) * width) / columns);
    const y = Math.floor(((Math.floor(cell / columns) + random()) * height) / rows);
    for (let row = Math.max(y - 1, 0); row <= Math.min(y + 1, height - 1); row++) {
      stops?.wanted.fill(1, row * width + Math.max(x - 1, 0), row * width + Math.min(x + 2, width));
    }
    return y * width + x;
  });
}

function* stopSatedPixels(estimate: Estimate, stops: Stops, typical: number, gain: number): Steps<number> {
  const { width, samples } = estimate;
  const varianceAt = varianceLeftIn(estimate, gain);
  const enough = typical * (samples / SAMPLES_FOR_TYPICAL) ** 2;
  let count = 0;
  for (let pixel = 0; pixel < stops.wanted.length; pixel++) {
    if (pixel % width === 0) yield;
    if (!stops.wanted[pixel]) continue;
    stops.samples[pixel] = samples;
    count += stops.wanted[pixel] = Number(varianceAt(pixel) > enough);
  }
  return count;
}

/**
 * For a pixel: the variance of one sample on a screen, times the share of it that denoising will leave. The variance is
 * the mean of nine pixels', since one that stopped by its own would do so just when it had missed a rare light.
 */
function varianceLeftIn(estimate: Estimate, gain: number): (pixel: number) => number {
  const { width, height, pixels, samples } = estimate;
  // The square root is near enough to a screen's curve.
  const shown = (light: number): number => Math.sqrt(Math.min(Math.max(gain * light, 0), 1));
  const [values, variances] = [new Float32Array(width * height), new Float32Array(width * height).fill(-1)];

  function measure(pixel: number): void {
    const mean = brightnessAt(pixels, GUIDED_CHANNELS * pixel);
    const error = Math.sqrt(varianceOfMean(estimate, pixel, "all"));
    values[pixel] = shown(mean);
    variances[pixel] = ((shown(mean + error) - shown(mean - error)) / 2) ** 2 * samplesIn(estimate, pixel);
  }

  function costBetween(pixel: number, other: number): number {
    const here = GUIDED_CHANNELS * pixel;
    const there = GUIDED_CHANNELS * other;
    const near = pixels[here + DISTANCE];
    const far = pixels[there + DISTANCE];
    const noise = (variances[pixel] + variances[other]) / samples + 1e-7;
    let cost = near === far ? 0 : COST_OF.distance * ((near - far) / (near + far)) ** 2;
    for (let c = 0; c < 3; c++) {
      cost += COST_OF.normal * (pixels[here + NORMAL + c] - pixels[there + NORMAL + c]) ** 2;
      cost += COST_OF.albedo * (pixels[here + ALBEDO + c] - pixels[there + ALBEDO + c]) ** 2;
    }
    return cost + (COST_OF.light * (values[pixel] - values[other]) ** 2) / noise;
  }

  /** The variances of a pixel and of those to its left and right. At the picture's edge it stands in for one of them. */
  function sumAcross(pixel: number, left: number, right: number): number {
    if (variances[pixel + left] < 0) measure(pixel + left);
    if (variances[pixel] < 0) measure(pixel);
    if (variances[pixel + right] < 0) measure(pixel + right);
    return variances[pixel + left] + variances[pixel] + variances[pixel + right];
  }

  return (pixel) => {
    const x = pixel % width;
    const left = x > 0 ? -1 : 0;
    const right = x < width - 1 ? 1 : 0;
    const above = pixel >= width ? pixel - width : pixel;
    const below = pixel + width < width * height ? pixel + width : pixel;
    const variance =
      (sumAcross(above, left, right) + sumAcross(pixel, left, right) + sumAcross(below, left, right)) / 9;
    const beside = costBetween(pixel, pixel + left) + costBetween(pixel, pixel + right);
    const cost = (beside + costBetween(pixel, above) + costBetween(pixel, below)) / 4;
    return (variance * (LEAST_KEPT + cost)) / (1 + cost);
  };
}
