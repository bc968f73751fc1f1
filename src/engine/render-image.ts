import type { Canvas } from "../canvas/canvas.js";
import { checkOptions } from "../core/check.js";
import { checkCamera, type Camera } from "../world/camera.js";
import { develop } from "../render/develop.js";
import { renderSettings } from "../render/render-options.js";
import { checkWorld, type World } from "../world/world.js";
import { chooseBackend } from "./backends/choose.js";
import { canShareMemory } from "./backends/simd.js";
import { isCompiled, type CompiledWorld } from "./compile/compile.js";
import { addRayCounts, NO_RAYS, type RayCounts } from "./pass.js";
import { OPTION_KEYS, type RenderImageOptions } from "./render-image-options.js";
import { passSizes, tileSizeFor } from "./schedule.js";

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
  const backend = await chooseBackend(camera, world, settings, options);
  const compiled = performance.now();
  let rays: RayCounts | undefined;
  try {
    let firstSample = 0;
    for (const sampleCount of passSizes(settings.samples, onPreview !== undefined)) {
      if (firstSample > 0) onPreview?.(develop({ ...picture, pixels: picture.pixels.slice() }, settings), firstSample);
      signal?.throwIfAborted();
      const before = firstSample;
      const counts = await backend.tracePass(
        {
          firstSample,
          sampleCount,
          pixels: picture.pixels,
          tileSize: tileSizeFor(source, sampleCount, settings.integrator),
        },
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
  develop(picture, settings);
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
