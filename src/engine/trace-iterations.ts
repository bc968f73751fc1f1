import type { RenderSettings } from "../library/render/render-options.js";
import { checkWorld } from "../library/world/world.js";
import { chooseBackend } from "./backends/choose.js";
import { slicedBackend } from "./backends/sliced.js";
import { isCompiled } from "./compile/compile.js";
import type { Estimate } from "./estimate.js";
import type { Capture } from "./capture.js";
import { NOT_BLURRED } from "./picture-warnings.js";
import type { RenderImageOptions, RenderStats } from "./render-image-options.js";
import { nextIterationSize, tileSizeFor } from "./schedule.js";
import type { Stopping } from "./stopping.js";
import { addRayCounts, NO_RAYS, type RayCounts } from "./iteration.js";

/** What is traced into: an estimate, or bytes for a lone iteration. */
type Target =
  Estimate | (Pick<Estimate, "channels" | "samples"> & { readonly pixels: Uint8Array; readonly stops?: undefined });

/** Traces iteration after iteration, until the samples, the noise or the time is used up. Progress stops short of 1. */
export async function traceIterations(
  { camera, world, slicing }: Capture,
  settings: RenderSettings,
  options: RenderImageOptions,
  target: Target,
  { stopping, betweenIterations }: { stopping?: Stopping; betweenIterations?: () => Promise<void> } = {},
): Promise<RenderStats> {
  const { signal, onProgress, timeLimit = Infinity } = options;
  const source = isCompiled(world) ? world.world : checkWorld("world", world);
  signal?.throwIfAborted();

  const started = performance.now();
  // A lone sample is taken as the shutter opens.
  const isSliced = slicing && settings.samples > 1;
  if (slicing && !isSliced && !settings.pass) (options.onWarning ?? console.warn)(NOT_BLURRED);
  const backend = isSliced
    ? slicedBackend(slicing, settings, options)
    : await chooseBackend(camera, world, settings, options);
  const compiled = performance.now();
  const { pixels, channels, stops } = target;
  const plan = {
    samples: settings.samples,
    isProgressive: betweenIterations !== undefined,
    nextCheck: stopping?.nextCheck,
  };
  const timeShare = (): number => (performance.now() - started) / 1000 / timeLimit;
  let rays: RayCounts | undefined;
  let [going, shown] = [1, 0];
  try {
    // The first sample is traced however long it takes, or there would be no picture.
    for (let sampleCount = nextIterationSize(0, plan, timeLimit < Infinity ? 1 : Infinity); sampleCount > 0;) {
      const [firstSample, before] = [target.samples, timeShare()];
      if (firstSample > 0) await betweenIterations?.();
      signal?.throwIfAborted();
      const tileSize = tileSizeFor(source, sampleCount, settings.integrator, channels);
      const show = (part: number): void => {
        const share = Math.max((firstSample + part * sampleCount) / settings.samples, 1 - going, timeShare(), shown);
        if (part < 1 && share < 1) onProgress?.((shown = share));
      };
      const iteration = { firstSample, sampleCount, pixels, channels, wanted: stops?.wanted, tileSize };
      const counts = await backend.traceIteration(iteration, { signal, onProgress: show });
      rays = counts && addRayCounts(rays ?? NO_RAYS, counts);
      target.samples += sampleCount;
      if (target.stops && target.samples < settings.samples && stopping?.nextCheck(firstSample) === target.samples) {
        going = (await stopping.stop(target, target.stops)) / target.stops.wanted.length;
      }
      // Iterations grow by steps, so that a bad guess at the pace costs little.
      const fitting = Math.min(Math.floor((sampleCount * (1 - timeShare())) / (timeShare() - before)), target.samples);
      sampleCount =
        going === 0 ? 0 : nextIterationSize(target.samples, plan, timeLimit < Infinity ? fitting : Infinity);
    }
  } finally {
    await backend.release?.();
  }
  signal?.throwIfAborted();
  const compile = compiled - started + (backend.compileMilliseconds ?? 0);
  const milliseconds = { compile, trace: performance.now() - started - compile };
  return {
    threads: backend.threads,
    milliseconds,
    ...(rays && { rays }),
    ...(target.samples < settings.samples && { samples: target.samples }),
  };
}
