import { toBitmap, type Bitmap } from "../canvas/bitmap.js";
import type { Canvas } from "../canvas/canvas.js";
import { checkOptions } from "../core/check.js";
import { checkSignal } from "../core/pause.js";
import { checkCamera, type Camera } from "../world/camera.js";
import { develop, markEncoding, needsDeveloping, withAlpha } from "../render/develop.js";
import { regionOf } from "../render/region.js";
import { renderSettings, type RenderSettings } from "../render/render-options.js";
import { showPass } from "../render/show-pass.js";
import { checkWorld, type World } from "../world/world.js";
import { chooseBackend } from "./backends/choose.js";
import { canShareMemory } from "./backends/simd.js";
import { isCompiled, type CompiledWorld } from "./compile/compile.js";
import { addRayCounts, NO_RAYS, type Sweep, type RayCounts } from "./sweep.js";
import { weigh } from "./layout/memory.js";
import { OPTION_KEYS, type RenderImageOptions } from "./render-image-options.js";
import { sweepSizes, tileSizeFor } from "./schedule.js";

/** The picture, traced by the SIMD kernel on all cores. Pass a compiled world to draw it again without compiling. */
export async function renderImage(
  camera: Camera,
  world: World | CompiledWorld,
  options: RenderImageOptions = {},
): Promise<Canvas> {
  const settings = checkedSettings(camera, options);
  const { width, height } = regionOf(camera, settings.region);
  const alpha = settings.transparent ? await traceAlpha(camera, world, settings, options) : undefined;
  const finish = (pixels: Float32Array): Canvas => {
    const { pass, encoding } = settings;
    const isWhole = pass === "depth" || pass === "object";
    const picture = isWhole && alpha ? { width, height, pixels, alpha } : withAlpha({ width, height, pixels }, alpha);
    if (!pass) return develop(picture, settings);
    return encoding === "srgb" ? showPass(picture, pass, camera, isCompiled(world) ? world.world : world) : picture;
  };
  const pixels = sharedFloats(width * height * 3);
  const preview = (samples: number): void => options.onPreview?.(finish(pixels.slice()), samples);
  await traceSweeps(camera, world, settings, options, pixels, options.onPreview && preview);
  return markEncoding(finish(pixels), options);
}

/** More rays than this tell no more about an edge than a byte of alpha can hold. */
const MOST_ALPHA_SAMPLES = 256;

/** How much of each pixel is covered, by the same rays as the picture's own. */
async function traceAlpha(
  camera: Camera,
  world: World | CompiledWorld,
  { samples, seed, region }: RenderSettings,
  options: RenderImageOptions,
): Promise<Float32Array> {
  const { width, height } = regionOf(camera, region);
  const settings = renderSettings({ pass: "alpha", samples: Math.min(samples, MOST_ALPHA_SAMPLES), seed, region });
  const greys = sharedFloats(width * height * 3);
  const silently = { ...options, onProgress: undefined, onStats: undefined, onWarning: () => undefined };
  await traceSweeps(camera, world, settings, silently, greys);
  return Float32Array.from({ length: width * height }, (_, i) => greys[3 * i]);
}

/** `renderImage` for a file. Where it can, each thread makes bytes of its own tiles, in a quarter of the memory. */
export async function renderBitmap(
  camera: Camera,
  world: World | CompiledWorld,
  options: Omit<RenderImageOptions, "onPreview">,
): Promise<Bitmap> {
  const settings = checkedSettings(camera, options);
  // A device adds samples up in several goes, and developing needs the amounts of light.
  if (options.backend === "opencl" || needsDeveloping(settings) || settings.transparent) {
    return toBitmap(await renderImage(camera, world, options));
  }
  const { width, height } = regionOf(camera, settings.region);
  const bytes = new Uint8Array(sharedBuffer(width * height * 3));
  await traceSweeps(camera, world, settings, options, bytes);
  return { width, height, bytes };
}

function checkedSettings(camera: Camera, options: RenderImageOptions): RenderSettings {
  checkCamera("camera", camera);
  checkOptions(options, OPTION_KEYS);
  checkSignal(options.signal);
  return renderSettings(options);
}

function sharedFloats(count: number): Float32Array {
  return new Float32Array(sharedBuffer(count * Float32Array.BYTES_PER_ELEMENT));
}

function sharedBuffer(bytes: number): ArrayBufferLike {
  if (!canShareMemory()) return new ArrayBuffer(bytes);
  const buffer = new SharedArrayBuffer(bytes);
  weigh(buffer, bytes);
  return buffer;
}

async function traceSweeps(
  camera: Camera,
  world: World | CompiledWorld,
  settings: RenderSettings,
  options: RenderImageOptions,
  pixels: Sweep["pixels"],
  betweenSweeps?: (samples: number) => void,
): Promise<void> {
  const { signal, onProgress, onStats } = options;
  const source = isCompiled(world) ? world.world : checkWorld("world", world);
  signal?.throwIfAborted();

  const started = performance.now();
  const backend = await chooseBackend(camera, world, settings, options);
  const compiled = performance.now();
  let rays: RayCounts | undefined;
  try {
    let firstSample = 0;
    for (const sampleCount of sweepSizes(settings.samples, betweenSweeps !== undefined)) {
      if (firstSample > 0) betweenSweeps?.(firstSample);
      signal?.throwIfAborted();
      const before = firstSample;
      const counts = await backend.traceSweep(
        { firstSample, sampleCount, pixels, tileSize: tileSizeFor(source, sampleCount, settings.integrator) },
        {
          signal,
          onProgress: (part) => void (part < 1 && onProgress?.((before + part * sampleCount) / settings.samples)),
        },
      );
      rays = counts && addRayCounts(rays ?? NO_RAYS, counts);
      firstSample += sampleCount;
    }
  } finally {
    await backend.release?.();
  }
  signal?.throwIfAborted();
  onProgress?.(1);
  const milliseconds = { compile: compiled - started, trace: performance.now() - compiled };
  onStats?.({ threads: backend.threads, milliseconds, ...(rays && { rays }) });
}
