import { canvas, writePixel, type Canvas } from "../canvas/canvas.js";
import { checkOptions } from "../core/check.js";
import { addColors, BLACK, scaleColor, type Color } from "../math/color.js";
import { deriveSeed } from "../math/random.js";
import type { Ray } from "../math/ray.js";
import { stratifiedSample } from "../math/sampling.js";
import { checkCamera, rayForPixel, type Camera } from "./camera.js";
import { RENDER_OPTION_KEYS, renderSettings, type RenderOptions, type RenderSettings } from "./render-options.js";
import { colorAt, FROM_CAMERA } from "./shade.js";
import { checkWorld, type World } from "./world.js";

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
  return image;
}

/** What each seed derived from a pixel's seed is for. */
export const SEED_FOR = { pixelArea: 0, lens: 1, lights: 2 } as const;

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
  const { depth, samples } = settings;
  const seed = pixelSeed(camera, x, y, settings.seed);
  let sum = BLACK;
  for (let sample = firstSample; sample < firstSample + sampleCount; sample++) {
    const ray = samples === 1 ? rayForPixel(camera, x, y) : sampleRay(camera, x, y, seed, sample);
    const lineage = { ...FROM_CAMERA, seed: deriveSeed(deriveSeed(seed, SEED_FOR.lights), sample) };
    sum = addColors(sum, colorAt(world, ray, depth, lineage));
  }
  return scaleColor(sum, 1 / sampleCount);
}
