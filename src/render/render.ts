import { canvas, writePixel, type Canvas } from "../canvas/canvas.js";
import { checkOptions } from "../core/check.js";
import { addColors, BLACK, scaleColor, type Color } from "../math/color.js";
import { deriveSeed } from "../math/random.js";
import type { Ray } from "../math/ray.js";
import { stratifiedSample } from "../math/sampling.js";
import { normalize } from "../math/tuple.js";
import { tracePath } from "../path/trace.js";
import { checkCamera, rayForPixel, type Camera } from "../world/camera.js";
import { colorAt, FROM_CAMERA } from "../world/shade.js";
import { checkWorld, type World } from "../world/world.js";
import { develop } from "./develop.js";
import { RENDER_OPTION_KEYS, renderSettings, type RenderOptions, type RenderSettings } from "./render-options.js";

/** The picture, traced a pixel at a time on this thread. `renderImage` in `raylight/engine` makes it far faster. */
export function render(camera: Camera, world: World, options: RenderOptions = {}): Canvas {
  checkCamera("camera", camera);
  checkWorld("world", world);
  checkOptions(options, RENDER_OPTION_KEYS);
  const settings = renderSettings(options);
  const image = canvas(camera.hsize, camera.vsize);
  for (let y = 0; y < camera.vsize; y++) {
    for (let x = 0; x < camera.hsize; x++) writePixel(image, x, y, pixelColor(camera, world, x, y, settings));
  }
  return develop(image, settings);
}

/** The options of `render` that bear on a single ray. */
export type PathOptions = Pick<RenderOptions, "depth" | "samples" | "seed" | "lightSampling">;

/** The path tracer's `colorAt`: the mean of the light that many paths bring back along a ray, in linear values. */
export function pathColorAt(world: World, ray: Ray, options: PathOptions = {}): Color {
  checkWorld("world", world);
  checkOptions(options, ["depth", "samples", "seed", "lightSampling"]);
  const settings = renderSettings({ ...options, integrator: "path" });
  const unitRay = { origin: ray.origin, direction: normalize(ray.direction) };
  let sum = BLACK;
  for (let sample = 0; sample < settings.samples; sample++) {
    sum = addColors(sum, tracePath(world, unitRay, settings, settings.seed, sample));
  }
  return scaleColor(sum, 1 / settings.samples);
}

/** What each seed derived from a pixel's seed is for. */
export const SEED_FOR = { pixelArea: 0, lens: 1, lights: 2, path: 3 } as const;

export function pixelSeed(camera: Camera, x: number, y: number, seed: number): number {
  return deriveSeed(seed, y * camera.hsize + x);
}

/** The ray for one of a pixel's many samples. */
export function sampleRay(camera: Camera, x: number, y: number, seed: number, sample: number): Ray {
  const inPixel = stratifiedSample(deriveSeed(seed, SEED_FOR.pixelArea), sample);
  const onLens = stratifiedSample(deriveSeed(seed, SEED_FOR.lens), sample);
  return rayForPixel(camera, x, y, inPixel, onLens);
}

/** The mean of a pixel's samples: all of them, or a run of them for a picture that is refined in passes. */
export function pixelColor(
  camera: Camera,
  world: World,
  x: number,
  y: number,
  settings: RenderSettings,
  firstSample = 0,
  sampleCount = settings.samples,
): Color {
  const { integrator, depth, samples } = settings;
  const seed = pixelSeed(camera, x, y, settings.seed);
  let sum = BLACK;
  for (let sample = firstSample; sample < firstSample + sampleCount; sample++) {
    const ray = samples === 1 ? rayForPixel(camera, x, y) : sampleRay(camera, x, y, seed, sample);
    const light =
      integrator === "path"
        ? tracePath(world, ray, settings, deriveSeed(seed, SEED_FOR.path), sample)
        : colorAt(world, ray, depth, { ...FROM_CAMERA, seed: deriveSeed(deriveSeed(seed, SEED_FOR.lights), sample) });
    sum = addColors(sum, light);
  }
  return scaleColor(sum, 1 / sampleCount);
}
