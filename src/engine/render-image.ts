import type { Canvas } from "../canvas/canvas.js";
import { checkChoice, checkOptions, checkWhole } from "../core/check.js";
import { ArgumentError } from "../core/errors.js";
import { checkCamera, type Camera } from "../world/camera.js";
import {
  RENDER_OPTION_KEYS,
  renderSettings,
  type RenderOptions,
  type RenderSettings,
} from "../world/render-options.js";
import { checkWorld, type World } from "../world/world.js";
import { referenceBackend } from "./backends/reference.js";
import { canShareMemory, simdBackend } from "./backends/simd.js";
import { compile, imageOf, isCompiled, type CompiledWorld } from "./compile/compile.js";
import { frameFields } from "./compile/records.js";
import { addRayCounts, NO_RAYS, type Backend, type RayCounts } from "./pass.js";
import { passSizes, tileSizeFor } from "./schedule.js";
import { coreCount } from "./threads/spawn.js";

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

const OPTION_KEYS = [
  ...RENDER_OPTION_KEYS,
  "backend",
  "threads",
  "signal",
  "onProgress",
  "onPreview",
  "onWarning",
  "onStats",
];
const MOST_THREADS = 512;

/** The picture, traced by the SIMD kernel on all cores. Pass a compiled world to draw it again without compiling. */
export async function renderImage(
  camera: Camera,
  world: World | CompiledWorld,
  options: RenderImageOptions = {},
): Promise<Canvas> {
  checkCamera("camera", camera);
  checkOptions(options, OPTION_KEYS);
  const { signal, onProgress, onPreview, onStats } = options;
  const settings = renderSettings(options);
  const source = isCompiled(world) ? world.world : checkWorld("world", world);
  signal?.throwIfAborted();

  const started = performance.now();
  const picture = sharedCanvas(camera.hsize, camera.vsize);
  const backend = await chooseBackend(camera, world, source, settings, options);
  const compiled = performance.now();
  let rays: RayCounts | undefined;
  try {
    let firstSample = 0;
    for (const sampleCount of passSizes(settings.samples, onPreview !== undefined)) {
      if (firstSample > 0) onPreview?.({ ...picture, pixels: picture.pixels.slice() }, firstSample);
      signal?.throwIfAborted();
      const before = firstSample;
      const counts = await backend.tracePass(
        { firstSample, sampleCount, pixels: picture.pixels, tileSize: tileSizeFor(source, sampleCount) },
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
  return picture;
}

function sharedCanvas(width: number, height: number): Canvas & { readonly pixels: Float32Array } {
  const bytes = width * height * 3 * Float32Array.BYTES_PER_ELEMENT;
  return {
    width,
    height,
    pixels: new Float32Array(canShareMemory() ? new SharedArrayBuffer(bytes) : new ArrayBuffer(bytes)),
  };
}

async function chooseBackend(
  camera: Camera,
  world: World | CompiledWorld,
  source: World,
  settings: RenderSettings,
  { backend = "simd", threads, onWarning = console.warn }: RenderImageOptions,
): Promise<Backend> {
  checkChoice("backend", backend, ["simd", "reference"]);
  if (threads !== undefined && checkWhole("threads", threads, 1) > MOST_THREADS) {
    throw new ArgumentError("threads", `must be ${MOST_THREADS} or fewer, not ${threads}`);
  }
  if (backend === "reference") return referenceBackend(camera, source, settings);

  const compiled = isCompiled(world) ? world : compile(world);
  const image = imageOf(compiled);
  if (compiled.warning) onWarning(compiled.warning);
  if (!image) return referenceBackend(camera, source, settings);
  const pixelCount = camera.hsize * camera.vsize;
  const tiles = Math.ceil(pixelCount / tileSizeFor(source, settings.samples));
  const useful = Math.min(threads ?? (await coreCount()), tiles);
  return simdBackend(image, frameFields(camera, settings), useful, 12 * pixelCount);
}
