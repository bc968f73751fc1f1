import type { Canvas } from "../canvas/canvas.js";
import { RENDER_OPTION_KEYS, type RenderOptions } from "../render/render-options.js";
import type { RayCounts } from "./pass.js";

/** What a render cost. */
export interface RenderStats {
  readonly threads: number;
  readonly milliseconds: { readonly compile: number; readonly trace: number };
  /** Counted by the SIMD kernel only. */
  readonly rays?: RayCounts;
}

/** The options of the library's `render`, and how to run it. None of the latter changes the picture. */
export interface RenderImageOptions extends RenderOptions {
  /** `"simd"`, the default, is the compiled kernel. `"reference"` is the library, on one thread. */
  readonly backend?: "simd" | "reference";
  /** How many threads trace; one for each core by default. */
  readonly threads?: number;
  /** Stops the render within a tile or so, and rejects with the signal's reason. */
  readonly signal?: AbortSignal;
  /** Called now and then with the share that is done, and last with 1. */
  readonly onProgress?: (fraction: number) => void;
  /** Makes the render progressive: it is called with the whole picture after 1, 2, 4… samples, but not the last. */
  readonly onPreview?: (picture: Canvas, samples: number) => void;
  /** Told if the world must be traced by the library. Without it, the message goes to `console.warn`. */
  readonly onWarning?: (message: string) => void;
  /** Called once, when the picture is done. */
  readonly onStats?: (stats: RenderStats) => void;
}

export const OPTION_KEYS = [
  ...RENDER_OPTION_KEYS,
  "backend",
  "threads",
  "signal",
  "onProgress",
  "onPreview",
  "onWarning",
  "onStats",
];
