import { SLICE_MILLISECONDS, yieldToEvents } from "../../core/pause.js";
import type { Camera } from "../../world/camera.js";
import { regionOf } from "../../render/region.js";
import type { RenderSettings } from "../../render/render-options.js";
import { guidedPixel, isGuided } from "../../render/guided.js";
import { INTEGRATORS } from "../../render/integrators.js";
import { passIntegrator } from "../../render/passes.js";
import { pixelColor } from "../../render/pixels.js";
import type { World } from "../../world/world.js";
import { foldIn, type Backend } from "../sweep.js";
import { placementNumbers } from "./numbering.js";

/** Traces with the library's functions on this thread, pausing now and then so that it can be watched and stopped. */
export function referenceBackend(camera: Camera, world: World, settings: RenderSettings): Backend {
  const integrator = settings.pass
    ? passIntegrator(settings.pass, camera, placementNumbers(world))
    : INTEGRATORS[settings.integrator === "path" ? "path" : "whitted"];
  return {
    threads: 1,
    async traceSweep(sweep, { signal, onProgress }) {
      const region = regionOf(camera, settings.region);
      const total = region.width * region.height;
      const mean = new Float32Array(sweep.channels);
      let deadline = performance.now() + SLICE_MILLISECONDS;
      for (let pixel = 0; pixel < total; pixel++) {
        const [x, y] = [region.x + (pixel % region.width), region.y + Math.floor(pixel / region.width)];
        if (sweep.wanted?.[pixel] === 0) continue;
        if (isGuided(settings)) {
          mean.set(guidedPixel(camera, world, [x, y], settings, sweep));
        } else {
          const { red, green, blue } = pixelColor(
            integrator,
            camera,
            world,
            x,
            y,
            settings,
            sweep.firstSample,
            sweep.sampleCount,
          );
          mean.set([red, green, blue]);
        }
        foldIn(mean, pixel, sweep);
        if (performance.now() < deadline) continue;
        onProgress((pixel + 1) / total);
        await yieldToEvents();
        signal?.throwIfAborted();
        deadline = performance.now() + SLICE_MILLISECONDS;
      }
      return undefined;
    },
  };
}
