import { storeBytes } from "../canvas/bitmap.js";

/** One go over the whole picture, which traces a run of samples in every pixel. */
export interface Sweep {
  readonly firstSample: number;
  readonly sampleCount: number;
  /** The picture so far: red, green and blue of each pixel, as the mean of its earlier samples. Bytes suit a lone sweep. */
  readonly pixels: Float32Array | Uint8Array;
  /** How many pixels to trace between looks at the signal and the clock. */
  readonly tileSize: number;
}

/** How many rays of each kind were traced. */
export interface RayCounts {
  readonly camera: number;
  readonly shadow: number;
  readonly reflected: number;
  readonly refracted: number;
}

export const NO_RAYS: RayCounts = { camera: 0, shadow: 0, reflected: 0, refracted: 0 };

export function addRayCounts(a: RayCounts, b: RayCounts): RayCounts {
  return {
    camera: a.camera + b.camera,
    shadow: a.shadow + b.shadow,
    reflected: a.reflected + b.reflected,
    refracted: a.refracted + b.refracted,
  };
}

export interface SweepControl {
  readonly signal?: AbortSignal;
  /** Told the share of the sweep that is done. */
  readonly onProgress: (fraction: number) => void;
}

/** Something that can trace one picture: the SIMD kernel, the library or a device. */
export interface Backend {
  readonly threads: number;
  /** Folds the sweep's samples into its pixels. It gives no counts if it keeps none. */
  traceSweep(sweep: Sweep, control: SweepControl): Promise<RayCounts | undefined>;
  release?(): void | Promise<void>;
}

/** Folds the means of a sweep's samples, for a run of pixels, into the picture. */
export function foldIn(means: Float32Array, firstPixel: number, { pixels, firstSample, sampleCount }: Sweep): void {
  if (pixels instanceof Uint8Array) return storeBytes(means, pixels, 3 * firstPixel);
  if (firstSample === 0) {
    // `set` copies shared memory more slowly than this.
    for (let i = 0; i < means.length; i++) pixels[3 * firstPixel + i] = means[i];
    return;
  }
  const share = sampleCount / (firstSample + sampleCount);
  for (let from = 0, to = 3 * firstPixel; from < means.length; from++, to++)
    pixels[to] += (means[from] - pixels[to]) * share;
}
