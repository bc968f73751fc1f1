import type { RenderSettings } from "../render/render-options.js";
import type { World } from "../world/world.js";

const LONGEST_PREVIEW_SWEEP = 32;

/** The samples in each sweep. A progressive render doubles its total each time, until sweeps would get too long. */
export function* sweepSizes(samples: number, progressive: boolean): Generator<number> {
  for (let done = 0; done < samples;) {
    const size = progressive ? Math.min(Math.max(done, 1), LONGEST_PREVIEW_SWEEP, samples - done) : samples;
    yield size;
    done += size;
  }
}

const LARGEST_TILE = 1024;
const RAYS_IN_TILE = 8192;
const VERTICES_IN_PATH = 3;

/** Pixels in a tile: about a millisecond's work, so that threads finish together and an abort is felt at once. */
export function tileSizeFor({ lights }: World, samples: number, integrator: RenderSettings["integrator"]): number {
  const raysInSample =
    integrator === "path"
      ? VERTICES_IN_PATH * (lights.length + 2)
      : lights.reduce((sum, light) => sum + (light.kind === "area" ? light.samples : 1), 1);
  return Math.min(Math.ceil(RAYS_IN_TILE / (samples * raysInSample)), LARGEST_TILE);
}
