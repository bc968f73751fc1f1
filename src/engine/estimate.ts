import { checkLimit } from "../library/core/check.js";
import { channelsOf, GUIDED_CHANNELS, isGuided, MEAN_OF, MOST_SQUARED } from "../library/render/guided.js";
import type { Region } from "../library/render/region.js";
import type { RenderSettings } from "../library/render/render-options.js";
import { sharedBuffer } from "./backends/simd.js";

/** A picture while it is traced: the means of each pixel's samples so far. */
export interface Estimate {
  readonly width: number;
  readonly height: number;
  readonly channels: number;
  readonly pixels: Float32Array;
  /** The samples of each pixel that is still being traced. */
  samples: number;
  /** Where pixels stop one by one: 1 for each that goes on, and the samples that the others stopped at. */
  readonly stops?: Stops;
}

export interface Stops {
  readonly wanted: Uint8Array;
  readonly samples: Uint32Array;
}

export function newEstimate({ width, height }: Region, settings: RenderSettings): Estimate {
  const [count, channels] = [width * height, channelsOf(settings)];
  if (isGuided(settings)) checkLimit("the number of pixels, with denoise or noise,", count, "guidedPixels");
  const stops = (settings.noise > 0 || settings.adaptive) && {
    wanted: new Uint8Array(sharedBuffer(count)).fill(1),
    samples: new Uint32Array(count),
  };
  const pixels = new Float32Array(sharedBuffer(count * channels * Float32Array.BYTES_PER_ELEMENT));
  return { width, height, channels, pixels, samples: 0, ...(stops && { stops }) };
}

/** The red, green and blue of a part of an estimate, as a copy. */
export function colorsOf({ width, channels, pixels }: Estimate, part: Region): Float32Array {
  const colors = new Float32Array(3 * part.width * part.height);
  for (let y = part.y, to = 0; y < part.y + part.height; y++) {
    for (let x = part.x; x < part.x + part.width; x++) {
      for (let c = 0; c < 3; c++) colors[to++] = pixels[channels * (y * width + x) + c];
    }
  }
  return colors;
}

export function brightnessAt(pixels: Float32Array, at: number): number {
  return Math.min((pixels[at] + pixels[at + 1] + pixels[at + 2]) / 3, MOST_SQUARED);
}

/** The mean square of the channels of a pixel's light, without what is seen directly. */
function squaredUnseenAt(pixels: Float32Array, at: number): number {
  let sum = 0;
  for (let c = 0; c < 3; c++) {
    sum += Math.min(pixels[at + MEAN_OF.light + c] - pixels[at + MEAN_OF.seen + c], MOST_SQUARED) ** 2;
  }
  return sum / 3;
}

export function samplesIn({ samples, stops }: Estimate, pixel: number): number {
  return stops?.wanted[pixel] === 0 ? stops.samples[pixel] : samples;
}

/** How far a guided pixel may be from the truth, squared: its brightness, or a channel of the light that is not seen directly. */
export function varianceOfMean(estimate: Estimate, pixel: number, of: "all" | "unseen"): number {
  const { pixels } = estimate;
  const at = GUIDED_CHANNELS * pixel;
  const squaredMean = of === "all" ? brightnessAt(pixels, at + MEAN_OF.light) ** 2 : squaredUnseenAt(pixels, at);
  const meanSquare = pixels[at + (of === "all" ? MEAN_OF.squared : MEAN_OF.squaredUnseen)];
  const count = samplesIn(estimate, pixel);
  // One sample tells nothing of the spread, so it is taken to be as large as the sample.
  return count > 1 ? Math.max(meanSquare - squaredMean, 0) / (count - 1) : meanSquare;
}
