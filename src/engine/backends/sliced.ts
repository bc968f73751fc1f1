import type { RenderSettings } from "../../library/render/render-options.js";
import { isCompiled } from "../compile/compile.js";
import type { Slicing } from "../capture.js";
import { addRayCounts, NO_RAYS, type Backend, type RayCounts } from "../iteration.js";
import type { RenderImageOptions } from "../render-image-options.js";
import { tileSizeFor } from "../schedule.js";
import { chooseBackend } from "./choose.js";

interface Slice {
  readonly from: number;
  readonly to: number;
  /** Samples are dealt out to the slices in turn, and this is its turn. */
  readonly turn: number;
}

/** Traces a capture a slice of time after another, each with its share of the samples and a world of its own. */
export function slicedBackend(slicing: Slicing, settings: RenderSettings, given: RenderImageOptions): Backend {
  const count = Math.min(slicing.count, settings.samples);
  const dealtTo = (turn: number, samples: number): number => Math.ceil((samples - turn) / count);
  let dealt = 0;
  // A slice that gets a sample more than another lasts that much longer.
  const slices = turnsOf(count).map((turn): Slice => {
    const from = dealt / settings.samples;
    return { from, to: (dealt += dealtTo(turn, settings.samples)) / settings.samples, turn };
  });

  const { onWarning = console.warn } = given;
  const warnings = new Set<string>();
  const warnOnce = (message: string): void => void (warnings.size < warnings.add(message).size && onWarning(message));
  const options = { ...given, onWarning: warnOnce };

  let [threads, compileMilliseconds] = [1, 0];
  return {
    get threads() {
      return threads;
    },
    get compileMilliseconds() {
      return compileMilliseconds;
    },
    async traceIteration(iteration, { signal, onProgress }) {
      const [first, end] = [iteration.firstSample, iteration.firstSample + iteration.sampleCount];
      let [firstSample, rays]: [number, RayCounts?] = [first];
      for (const { from, to, turn } of slices) {
        const sampleCount = dealtTo(turn, end) - dealtTo(turn, first);
        if (sampleCount === 0) continue;
        signal?.throwIfAborted();
        const started = performance.now();
        const { camera, world } = await slicing.between(from, to);
        const backend = await chooseBackend(camera, world, settings, options);
        compileMilliseconds += performance.now() - started;
        threads = backend.threads;
        const show = (part: number): void => onProgress((firstSample - first + part * sampleCount) / (end - first));
        const tileSize = tileSizeFor(
          isCompiled(world) ? world.world : world,
          sampleCount,
          settings.integrator,
          iteration.channels,
        );
        try {
          const counts = await backend.traceIteration(
            { ...iteration, firstSample, sampleCount, tileSize },
            { signal, onProgress: show },
          );
          rays = counts && addRayCounts(rays ?? NO_RAYS, counts);
        } finally {
          await backend.release?.();
        }
        firstSample += sampleCount;
      }
      return rays;
    },
  };
}

/** The turn of each slice, in the order of time. Each next turn falls in the widest gap, for a render may stop early. */
function turnsOf(count: number): number[] {
  const mirrored = (turn: number): number => (turn === 0 ? 0 : ((turn % 2) + mirrored(turn >> 1)) / 2);
  return Array.from({ length: count }, (_, turn) => turn).sort((a, b) => mirrored(a) - mirrored(b));
}
