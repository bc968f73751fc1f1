import { checkWhole } from "../core/check.js";
import { ArgumentError } from "../core/errors.js";
import { DEFAULT_DEPTH } from "./shade.js";

/** What decides a picture, beside the camera and the world. */
export interface RenderOptions {
  /** Bounces after the camera's ray; 5 by default. */
  readonly depth?: number;
  /** Rays for each pixel, spread evenly over it and over the lens. 1, the default, goes through the centre of both. */
  readonly samples?: number;
  /** Fixes all randomness: a whole number below 2³², 0 by default. */
  readonly seed?: number;
}

export type RenderSettings = Required<RenderOptions>;

export const RENDER_OPTION_KEYS: readonly (keyof RenderOptions)[] = ["depth", "samples", "seed"];

/** Checks the options and fills in the defaults. */
export function renderSettings({ depth = DEFAULT_DEPTH, samples = 1, seed = 0 }: RenderOptions): RenderSettings {
  if (checkWhole("seed", seed, 0) >= 2 ** 32) throw new ArgumentError("seed", `must be below 2³², not ${seed}`);
  return { depth: checkWhole("depth", depth, 0, "depth"), samples: checkWhole("samples", samples, 1, "samples"), seed };
}
