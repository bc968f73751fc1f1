import type * as book from "../book/index.js";
import { toBitmap, type Bitmap } from "../library/canvas/bitmap.js";
import type { Canvas } from "../library/canvas/canvas.js";
import { checkOptions, checkPositive } from "../library/core/check.js";
import { checkSignal } from "../library/core/pause.js";
import { isPattern } from "../library/materials/pattern.js";
import { composite, passPicture, type Layers } from "../library/render/backdrop.js";
import { markEncoding, needsDeveloping } from "../library/render/develop.js";
import { isGuided } from "../library/render/guided.js";
import { grown, regionOf } from "../library/render/region.js";
import { renderSettings, type RenderSettings } from "../library/render/render-options.js";
import { showPass } from "../library/render/show-pass.js";
import { checkCamera, type Camera } from "../library/world/camera.js";
import { checkWorld, type World } from "../library/world/world.js";
import { backdropNeedsOf, backdropSettings, layersOf } from "./backdrop.js";
import { staffingFor } from "./backends/choose.js";
import { sharedBuffer } from "./backends/simd.js";
import { borrow, isCompiled, release, type CompiledWorld } from "./compile/compile.js";
import { colorsOf, newEstimate, type Estimate } from "./estimate.js";
import { cameraFromBook, worldFromBook } from "./from-book.js";
import type { Capture } from "./capture.js";
import { REACH } from "./layout/denoise-planes.js";
import { withMeteredExposure } from "./light-meter.js";
import {
  OPTION_KEYS,
  type RenderImageOptions,
  type RenderStats,
  type WithAutoExposure,
} from "./render-image-options.js";
import { marginFor, stoppingAtNoise } from "./stopping.js";
import { traceIterations } from "./trace-iterations.js";

/** The picture, traced by the SIMD kernel on all cores. Pass a compiled world to draw it again without compiling. */
export async function renderImage(
  camera: Camera | book.Camera,
  world: World | CompiledWorld | book.World,
  options: WithAutoExposure<RenderImageOptions> = {},
): Promise<Canvas> {
  return renderCapture({ camera: cameraFromBook(camera), world: worldFromBook<World | CompiledWorld>(world) }, options);
}

/** `renderImage` for all that is seen while a shutter is open. */
export async function renderCapture(shot: Capture, given: WithAutoExposure<RenderImageOptions>): Promise<Canvas> {
  const options = withMeteredExposure(given, shot);
  const settings = checkedSettings(shot.camera, options);
  // A bare model's options have both, so `denoise: false` is a choice and gets no warning.
  if (options.adaptive && options.integrator === "path" && options.denoise === undefined) {
    (options.onWarning ?? console.warn)("adaptive is not used: it needs denoise. Without denoising, give noise.");
  }
  if (!settings.adaptive && !isCompiled(shot.world)) return renderLayers(shot, settings, options);
  // A picture may be traced in several goes. They share one compilation, which outlasts a release of the caller's.
  const started = performance.now();
  const world = await borrow(isCompiled(shot.world) ? shot.world : checkWorld("world", shot.world), options.signal);
  const compiling = performance.now() - started;
  const onStats = ({ milliseconds, ...stats }: RenderStats): void =>
    options.onStats?.({ ...stats, milliseconds: { ...milliseconds, compile: milliseconds.compile + compiling } });
  try {
    return await renderLayers({ ...shot, world }, settings, { ...options, onStats });
  } finally {
    release(world);
  }
}

async function renderLayers(shot: Capture, settings: RenderSettings, options: RenderImageOptions): Promise<Canvas> {
  const { camera, world } = shot;
  const source = isCompiled(world) ? world.world : checkWorld("world", world);
  const region = regionOf(camera, settings.region);
  const { width, height } = region;
  const hidesSky = settings.transparent || settings.background !== undefined;
  const transparentGlass = settings.transparentGlass || settings.background !== undefined;
  const forShapes = { ...settings, transparent: hidesSky, transparentGlass };
  const stopping = settings.adaptive
    ? await (await import("./adaptive.js")).adaptiveStopping(shot, forShapes, options)
    : stoppingAtNoise(settings);
  // Denoising and stopping look at the pixels around, so a region needs a margin to come out as in the whole picture.
  const margin = (settings.denoise ? REACH : 0) + (stopping ? marginFor(stopping, settings.samples) : 0);
  const traced = grown(region, margin, regionOf(camera));
  const part = { x: region.x - traced.x, y: region.y - traced.y, width, height };
  const estimate = newEstimate(traced, settings);

  async function colorsIn(means: Estimate): Promise<Float32Array> {
    if (!settings.denoise) return colorsOf(means, part);
    const { denoise } = await import("./denoise/denoise.js");
    return denoise(means, part, await staffingFor(options), options.signal);
  }

  const needs = backdropNeedsOf(source);
  if (needs.hasGlass && options.transparentGlass && !settings.transparentGlass) {
    (options.onWarning ?? console.warn)(
      'Glass stays opaque: transparent glass needs the "path" integrator, and a transparent picture with no background.',
    );
  }
  const coverage = hidesSky ? await traceCoverage(shot, settings, options) : undefined;
  const forBackdrop = backdropSettings(settings, needs, samplesForEdges(settings, options));
  let layers: Layers = { coverage };
  if (forBackdrop) {
    const means = newEstimate(traced, forBackdrop);
    const quietly = { ...partOf(options, 0, BACKDROP_SHARE), onWarning: () => undefined };
    await traceIterations(shot, { ...forBackdrop, region: traced }, quietly, means);
    layers = await layersOf(means, part, coverage, forBackdrop, colorsIn);
  }

  function finish(pixels: Float32Array): Canvas {
    const { pass, encoding } = settings;
    if (!pass) return composite({ width, height, pixels }, layers, settings);
    const picture = passPicture({ width, height, pixels }, layers, settings);
    return encoding === "srgb" ? showPass(picture, pass, camera, source) : picture;
  }

  const preview = async (): Promise<void> => options.onPreview?.(finish(await colorsIn(estimate)), estimate.samples);
  const stats = await traceIterations(
    needs.hasGlass ? withSkyForGlass(shot, settings, options) : shot,
    { ...forShapes, region: traced },
    forBackdrop ? partOf(options, BACKDROP_SHARE, 1) : options,
    estimate,
    { stopping, betweenIterations: options.onPreview && preview },
  );
  const swept = performance.now();
  const pixels = isGuided(settings) ? await colorsIn(estimate) : estimate.pixels;
  const denoising = settings.denoise && { denoise: performance.now() - swept };
  announce({ ...stats, milliseconds: { ...stats.milliseconds, ...denoising } }, options);
  return markEncoding(finish(pixels), options);
}

/** Of the progress and of a time limit, where the backdrop is traced too. */
const BACKDROP_SHARE = 0.4;

/** The options for a stretch of a render. */
function partOf(options: RenderImageOptions, from: number, to: number): RenderImageOptions {
  const { timeLimit, onProgress } = options;
  return {
    ...options,
    timeLimit: timeLimit && timeLimit * (to - from),
    onProgress: onProgress && ((share) => onProgress(from + share * (to - from))),
  };
}

/** The book's glass shows what its mirrors show. So there a background takes the place of a plain environment. */
function withSkyForGlass(
  shot: Capture,
  settings: RenderSettings,
  { onWarning = console.warn }: RenderImageOptions,
): Capture {
  const { integrator, background } = settings;
  if (integrator !== "whitted" || !background) return shot;
  const world = isCompiled(shot.world) ? shot.world.world : shot.world;
  if (!isPattern(world.environment) && !shot.slicing) return { ...shot, world: { ...world, environment: background } };
  onWarning('Glass shows the environment, and not the background. For that, set the integrator to "path".');
  return shot;
}

/** More rays than this tell no more about an edge than a byte of alpha can hold. */
const MOST_ALPHA_SAMPLES = 256;
/** Where the picture may stop early, its alpha should not take longer than it does. */
const MOST_HASTY_ALPHA_SAMPLES = 32;

function samplesForEdges({ samples, noise, adaptive }: RenderSettings, { timeLimit }: RenderImageOptions): number {
  const mayStopEarly = adaptive || noise > 0 || timeLimit !== undefined;
  return Math.min(samples, mayStopEarly ? MOST_HASTY_ALPHA_SAMPLES : MOST_ALPHA_SAMPLES);
}

/** How much of each pixel is covered, by the same rays as the picture's own. */
async function traceCoverage(
  shot: Capture,
  picture: RenderSettings,
  options: RenderImageOptions,
): Promise<Float32Array> {
  const { seed, region } = picture;
  const settings = renderSettings({ pass: "alpha", samples: samplesForEdges(picture, options), seed, region });
  const greys = newEstimate(regionOf(shot.camera, region), settings);
  const silently = { ...options, timeLimit: undefined, onProgress: undefined, onWarning: () => undefined };
  await traceIterations(shot, settings, silently, greys);
  return Float32Array.from({ length: greys.width * greys.height }, (_, i) => greys.pixels[3 * i]);
}

/** `renderCapture` for a file. Where it can, each thread makes bytes of its own tiles, in a quarter of the memory. */
export async function renderBitmap(shot: Capture, options: Omit<RenderImageOptions, "onPreview">): Promise<Bitmap> {
  const { camera, world, slicing } = shot;
  const settings = checkedSettings(camera, options);
  // A device adds samples up in several goes, as do a time limit and slices, and the rest need the amounts of light.
  const hasIterations = options.backend === "opencl" || options.timeLimit !== undefined || slicing !== undefined;
  const { hasCatcher } = backdropNeedsOf(isCompiled(world) ? world.world : checkWorld("world", world));
  const hasLayers = settings.transparent || settings.background || hasCatcher;
  if (hasIterations || needsDeveloping(settings) || hasLayers || isGuided(settings)) {
    return toBitmap(await renderCapture(shot, options));
  }
  const { width, height } = regionOf(camera, settings.region);
  const bytes = new Uint8Array(sharedBuffer(width * height * 3));
  announce(await traceIterations(shot, settings, options, { pixels: bytes, channels: 3, samples: 0 }), options);
  return { width, height, bytes };
}

/** Paths that stop by themselves may have this many samples, unless they are given a number. */
const OPEN_ENDED_SAMPLES = 4096;

function checkedSettings(camera: Camera, options: RenderImageOptions): RenderSettings {
  checkCamera("camera", camera);
  checkOptions(options, OPTION_KEYS);
  checkSignal(options.signal);
  const { integrator, pass, noise, timeLimit } = options;
  if (timeLimit !== undefined) checkPositive("timeLimit", timeLimit);
  const isOpenEnded = integrator === "path" && !pass && (timeLimit !== undefined || Boolean(noise));
  return renderSettings({ ...options, samples: options.samples ?? (isOpenEnded ? OPEN_ENDED_SAMPLES : undefined) });
}

function announce(stats: RenderStats, { onProgress, onStats }: RenderImageOptions): void {
  onProgress?.(1);
  onStats?.(stats);
}
