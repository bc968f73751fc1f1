import { toSrgb } from "../library/math/srgb.js";
import { GUIDED_CHANNELS } from "../library/render/guided.js";
import type { RenderSettings } from "../library/render/render-options.js";
import { brightnessAt, varianceOfMean, type Estimate, type Stops } from "./estimate.js";

/** A rule by which pixels stop one by one. To judge a pixel it may look at the eight around it, and no further. */
export interface Stopping {
  /** After how many samples the pixels are next looked at. */
  nextCheck(done: number): number;
  /** Stops the pixels that have had samples enough, and gives how many go on. */
  stop(estimate: Estimate, stops: Stops): number | Promise<number>;
}

/** How many pixels a region needs around it, for its own to stop as they do in the whole picture: one for each check. */
export function marginFor({ nextCheck }: Stopping, samples: number): number {
  let count = 0;
  for (let done = nextCheck(0); done < samples; done = nextCheck(done)) count++;
  return count;
}

/** Fewer samples than this say too little about a pixel's noise. */
const FIRST_NOISE_CHECK = 16;

/** The rule of the `noise` option, if that is set. It looks after 16, 32, 48, 64, 96, 128, 192 samples and so on. */
export function stoppingAtNoise({ noise, exposure }: RenderSettings): Stopping | undefined {
  if (noise === 0) return undefined;
  return {
    nextCheck(done) {
      const step = Math.max(FIRST_NOISE_CHECK, 2 ** Math.floor(Math.log2(done)) / 2);
      return (Math.floor(done / step) + 1) * step;
    },
    stop: (estimate, stops) => stopQuietPixels(estimate, stops, noise, 2 ** exposure),
  };
}

/**
 * Stops each pixel whose likely error on a screen is below `level`, as is that of those around it: alone, a pixel that
 * has missed a rare light would look finished. `gain` is the exposure's. It gives how many pixels go on.
 */
function stopQuietPixels(estimate: Estimate, stops: Stops, level: number, gain: number): number {
  const { width, height, pixels } = estimate;
  const shown = (light: number): number => toSrgb(Math.min(Math.max(gain * light, 0), 1));
  const isNoisy = stops.wanted.map((isWanted, pixel) => {
    if (!isWanted) return 0;
    const mean = brightnessAt(pixels, GUIDED_CHANNELS * pixel);
    const error = Math.sqrt(varianceOfMean(estimate, pixel, "all"));
    return Number(shown(mean + error) - shown(mean - error) > 2 * level);
  });
  let count = 0;
  for (let pixel = 0; pixel < width * height; pixel++) {
    if (!stops.wanted[pixel]) continue;
    const [x, y] = [pixel % width, Math.floor(pixel / width)];
    let goesOn = 0;
    for (let row = Math.max(y - 1, 0); row <= Math.min(y + 1, height - 1); row++) {
      for (let column = Math.max(x - 1, 0); column <= Math.min(x + 1, width - 1); column++)
        goesOn |= isNoisy[row * width + column];
    }
    count += stops.wanted[pixel] = goesOn;
    stops.samples[pixel] = estimate.samples;
  }
  return count;
}
