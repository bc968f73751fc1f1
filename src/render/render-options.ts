import { checkChoice, checkFinite, checkWhole } from "../core/check.js";
import { ArgumentError } from "../core/errors.js";
import { DEFAULT_DEPTH } from "../world/shade.js";
import type { Region } from "./region.js";
import { TONE_MAPS, type ToneMap } from "./tone-map.js";

/** What decides a picture, beside the camera and the world. */
export interface RenderOptions {
  /** Bounces after the camera's ray; 5 by default, or 32 for paths. */
  readonly depth?: number;
  /**
   * Rays for each pixel, spread evenly over it and over the lens; 1 by default, or 64 for paths. A single ray goes
   * through the centre of both.
   */
  readonly samples?: number;
  /** Fixes all randomness: a whole number below 2³², 0 by default. */
  readonly seed?: number;
  /** Renders only this part, as a picture of its own size. Its pixels equal those of the whole picture. */
  readonly region?: Region;
}

/** What decides a path-traced picture. */
export interface PathOptions extends RenderOptions {
  /** Brightens the picture, in stops: 1 doubles the light and −1 halves it. 0 by default. */
  readonly exposure?: number;
  /** The curve that fits bright light onto a screen, after the exposure; `"none"` by default. */
  readonly toneMap?: ToneMap;
  /** `"srgb"`, the default for paths, suits a screen. `"linear"`, the default otherwise, leaves values as traced. */
  readonly encoding?: "srgb" | "linear";
  /** `false` leaves paths to find emissive shapes by chance, which gives the same picture with more noise. */
  readonly lightSampling?: boolean;
}

/** What decides a picture by either integrator. */
export interface PictureOptions extends PathOptions {
  readonly integrator?: "whitted" | "path";
}

export type RenderSettings = Required<Omit<PictureOptions, "region">> & Pick<PictureOptions, "region">;

export const PATH_OPTION_KEYS = [
  "depth",
  "samples",
  "seed",
  "region",
  "exposure",
  "toneMap",
  "encoding",
  "lightSampling",
] as const;

const DEFAULTS = {
  whitted: { depth: DEFAULT_DEPTH, samples: 1, encoding: "linear" },
  path: { depth: 32, samples: 64, encoding: "srgb" },
} as const;

const MOST_STOPS = 64;

/** Checks the options and fills in the defaults. */
export function renderSettings(options: PictureOptions): RenderSettings {
  const { integrator = "whitted", seed = 0, region, exposure = 0, toneMap = "none", lightSampling = true } = options;
  const usual = DEFAULTS[checkChoice("integrator", integrator, ["whitted", "path"])];
  const { depth = usual.depth, samples = usual.samples, encoding = usual.encoding } = options;
  if (checkWhole("seed", seed, 0) >= 2 ** 32) throw new ArgumentError("seed", `must be below 2³², not ${seed}`);
  if (Math.abs(checkFinite("exposure", exposure)) > MOST_STOPS) {
    throw new ArgumentError("exposure", `must be from −${MOST_STOPS} to ${MOST_STOPS} stops, not ${exposure}`);
  }
  if (typeof lightSampling !== "boolean") throw new ArgumentError("lightSampling", "must be true or false");
  return {
    integrator,
    depth: checkWhole("depth", depth, 0, "depth"),
    samples: checkWhole("samples", samples, 1, "samples"),
    seed,
    region,
    exposure,
    toneMap: checkChoice("toneMap", toneMap, TONE_MAPS),
    encoding: checkChoice("encoding", encoding, ["srgb", "linear"]),
    lightSampling,
  };
}
