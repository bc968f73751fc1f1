import type { Canvas } from "../library/canvas/canvas.js";
import { PATH_OPTION_KEYS, type PictureOptions } from "../library/render/render-options.js";
import type { Precision } from "./opencl/device-info.js";
import type { RayCounts } from "./iteration.js";

/** What a render cost. */
export interface RenderStats {
  /** For OpenCL, the device's compute units. */
  readonly threads: number;
  readonly milliseconds: { readonly compile: number; readonly trace: number; readonly denoise?: number };
  /** The most samples that any pixel got, if `adaptive`, `noise` or `timeLimit` ended the render early. */
  readonly samples?: number;
  /** Counted by the SIMD kernel only. */
  readonly rays?: RayCounts;
}

/** What decides the picture, and how to run it. The latter change the picture only by rounding. */
export interface RenderImageOptions extends PictureOptions {
  /** `"simd"`, the default, is the compiled kernel. `"reference"` is the library, on one thread. `"opencl"` is a device. */
  readonly backend?: "simd" | "reference" | "opencl";
  /** For OpenCL, the `index` of one of `listDevices()`; by default the first GPU, or else the first device. */
  readonly device?: number;
  /** For OpenCL, the width of its numbers; by default float64 if the device has it. */
  readonly precision?: Precision;
  /** How many threads of the SIMD kernel trace; by default one for each core, or fewer for a small picture. With 1, the calling thread does. */
  readonly threads?: number;
  /** In a page that forbids `blob:` workers, the address of a copy of `raylight/worker.js`. It may be a `TrustedScriptURL`. */
  readonly workerUrl?: string | URL | { toString(): string };
  /**
   * Ends the tracing within about this many seconds, with the samples that there was time for. For paths, `samples` is
   * then 4096 by default.
   */
  readonly timeLimit?: number;
  /** Stops the render, while it compiles or within a tile or so, and rejects with the signal's reason. */
  readonly signal?: AbortSignal;
  /** Called now and then with the share that is done, and last with 1. */
  readonly onProgress?: (fraction: number) => void;
  /** Makes the render progressive: it gets the whole picture after 1, 2, 4… 32 samples and every 32 more, but the last. */
  readonly onPreview?: (picture: Canvas, samples: number) => void;
  /** Told of what may make the picture wrong or slow. Without it, the message goes to `console.warn`. */
  readonly onWarning?: (message: string) => void;
  /** Called once, when the picture is done. */
  readonly onStats?: (stats: RenderStats) => void;
}

/** The same options, but `exposure` may also be `"auto"`, which measures the light on the shapes in the whole view. */
export type WithAutoExposure<Options> = Omit<Options, "exposure"> & { readonly exposure?: number | "auto" };

export const OPTION_KEYS = [
  ...PATH_OPTION_KEYS,
  "integrator",
  "transparent",
  "transparentGlass",
  "background",
  "pass",
  "denoise",
  "noise",
  "adaptive",
  "backend",
  "device",
  "precision",
  "threads",
  "workerUrl",
  "timeLimit",
  "signal",
  "onProgress",
  "onPreview",
  "onWarning",
  "onStats",
];
