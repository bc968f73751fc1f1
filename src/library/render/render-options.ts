import { checkChoice, checkFinite, checkPositive, checkShare, checkWhole } from "../core/check.js";
import { ArgumentError } from "../core/errors.js";
import { checkColor, type Color } from "../../book/02-colors.js";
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
  /**
   * The most that one path may bring of light that bounced twice or more, where 1 is white before exposure. A limit such as 4 hides
   * fireflies, and dims caustics. There is none by default.
   */
  readonly clamp?: number;
}

/** What decides a picture by either integrator. */
export interface PictureOptions extends PathOptions {
  /** `"whitted"`, the default, is the book's ray tracer. `"path"` also follows light from surface to surface. */
  readonly integrator?: "whitted" | "path";
  /** Gives the picture an `alpha`, which is how much of each pixel shapes cover. The environment still lights them. */
  readonly transparent?: boolean;
  /** For paths, with `transparent` and no `background`: glass is as transparent as it is clear, and keeps its highlights. */
  readonly transparentGlass?: boolean;
  /**
   * A colour, as a screen shows it, to see behind the shapes and through glass, in place of the environment. Exposure
   * and tone curve leave it alone. With `transparent`, it is seen only through glass.
   */
  readonly background?: Color;
  /** Draws what the camera's rays meet, in place of light. It is numbers, or with `encoding: "srgb"` for the eye. */
  readonly pass?: Pass;
  /** For paths: smooths the noise away, and keeps edges and textures. */
  readonly denoise?: boolean;
  /**
   * For paths: a pixel gets no more samples once its likely error on a screen is below this share of white, such as
   * 0.01. `samples` is then the most that any gets, and 4096 by default.
   */
  readonly noise?: number;
  /**
   * With `denoise`, and unless `samples`, `noise` or a time limit is given: each pixel gets from 8 to 128 samples, as
   * the denoised picture needs them.
   */
  readonly adaptive?: boolean;
}

/**
 * `"depth"` is the distance ahead of the camera, `"normal"` the world's x, y and z of the normal that faces it, and
 * `"object"` is 1 more than the shape's place in a compiled world's `placements`. All are 0 where there is no shape.
 */
export type Pass = "depth" | "normal" | "albedo" | "object" | "alpha";

export const PASSES: readonly Pass[] = ["depth", "normal", "albedo", "object", "alpha"];

type Unset = "region" | "pass" | "background";

export interface RenderSettings
  extends Required<Omit<PictureOptions, Unset | "integrator">>, Pick<PictureOptions, Unset> {
  readonly integrator: "whitted" | "path" | "pass";
  /** Set for the paths that look for the backdrop: how many rounds of rays each sends from a shadow catcher. */
  readonly shadowRays?: number;
}

export const PATH_OPTION_KEYS = [
  "depth",
  "samples",
  "seed",
  "region",
  "exposure",
  "toneMap",
  "encoding",
  "lightSampling",
  "clamp",
] as const;

const DEFAULTS = {
  whitted: { depth: DEFAULT_DEPTH, samples: 1, encoding: "linear" },
  path: { depth: 32, samples: 64, encoding: "srgb" },
} as const;

/** What a pixel gets when sampling adapts. */
export const ADAPTIVE_SAMPLES = { least: 8, most: 128 } as const;

const MOST_STOPS = 64;

/** Checks the options and fills in the defaults. */
export function renderSettings(options: PictureOptions): RenderSettings {
  const { integrator = "whitted", seed = 0, region, exposure = 0, toneMap = "none", lightSampling = true } = options;
  const usual = DEFAULTS[checkChoice("integrator", integrator, ["whitted", "path"])];
  const { pass, transparent = false, denoise = false, noise = 0 } = options;
  if (typeof denoise !== "boolean") throw new ArgumentError("denoise", "must be true or false");
  if ((denoise || checkShare("noise", noise) > 0) && integrator !== "path") {
    throw new ArgumentError(denoise ? "denoise" : "noise", 'is for paths; set integrator to "path", or leave it out');
  }
  if (typeof (options.adaptive ?? false) !== "boolean") throw new ArgumentError("adaptive", "must be true or false");
  const adaptive = Boolean(options.adaptive) && denoise && !pass && noise === 0 && options.samples === undefined;
  const { depth = usual.depth, encoding = pass ? "linear" : usual.encoding } = options;
  const { samples = adaptive ? ADAPTIVE_SAMPLES.most : usual.samples } = options;
  if (pass !== undefined) checkChoice("pass", pass, PASSES);
  if (typeof transparent !== "boolean") throw new ArgumentError("transparent", "must be true or false");
  const { transparentGlass = false, background } = options;
  if (typeof transparentGlass !== "boolean") throw new ArgumentError("transparentGlass", "must be true or false");
  if (background !== undefined) checkColor("background", background);
  if (checkWhole("seed", seed, 0) >= 2 ** 32) throw new ArgumentError("seed", `must be below 2³², not ${seed}`);
  if (Math.abs(checkFinite("exposure", exposure)) > MOST_STOPS) {
    throw new ArgumentError("exposure", `must be from −${MOST_STOPS} to ${MOST_STOPS} stops, not ${exposure}`);
  }
  if (typeof lightSampling !== "boolean") throw new ArgumentError("lightSampling", "must be true or false");
  return {
    integrator: pass ? "pass" : integrator,
    pass,
    transparent,
    transparentGlass: transparentGlass && transparent && !background && (integrator === "path" || pass !== undefined),
    background: pass ? undefined : background,
    denoise: denoise && !pass,
    noise: pass ? 0 : checkShare("noise", noise),
    adaptive,
    depth: checkWhole("depth", depth, 0, "depth"),
    // The mean of two depths, or of two objects' numbers, belongs to neither.
    samples: Math.min(
      checkWhole("samples", samples, 1, "samples"),
      pass === "depth" || pass === "object" ? 1 : Infinity,
    ),
    seed,
    region,
    exposure,
    toneMap: checkChoice("toneMap", toneMap, TONE_MAPS),
    encoding: checkChoice("encoding", encoding, ["srgb", "linear"]),
    lightSampling,
    clamp: options.clamp === undefined || options.clamp === Infinity ? Infinity : checkPositive("clamp", options.clamp),
  };
}
