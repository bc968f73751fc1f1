import type { RenderSettings } from "../library/render/render-options.js";
import type { World } from "../library/world/world.js";
import { INTEGERS } from "./layout/constants.js";

const LONGEST_PREVIEW_ITERATION = 32;

interface Plan {
  readonly samples: number;
  /** A progressive render doubles its total with each iteration, until iterations would get too long. */
  readonly isProgressive: boolean;
  /** After how many samples the pixels are next looked at, if they stop one by one. */
  readonly nextCheck?: (done: number) => number;
}

/** The samples in the next iteration, up to those that there is time for. It is 0 or less at the end. */
export function nextIterationSize(done: number, { samples, isProgressive, nextCheck }: Plan, fitting: number): number {
  const doubling = isProgressive ? Math.min(Math.max(done, 1), LONGEST_PREVIEW_ITERATION) : Infinity;
  return Math.min(samples - done, doubling, nextCheck ? nextCheck(done) - done : Infinity, fitting);
}

const LARGEST_TILE = 1024;
const RAYS_IN_TILE = 8192;
const VERTICES_IN_PATH = 3;

/** Pixels in a tile: about a millisecond's work, so that threads finish together and an abort is felt at once. */
export function tileSizeFor(
  { lights }: World,
  samples: number,
  integrator: RenderSettings["integrator"],
  channels = 3,
): number {
  const raysInSample =
    integrator === "path"
      ? VERTICES_IN_PATH * (lights.length + 2)
      : lights.reduce((sum, light) => sum + (light.kind === "area" ? light.samples : 1), 1);
  return Math.min(
    Math.ceil(RAYS_IN_TILE / (samples * raysInSample)),
    LARGEST_TILE,
    Math.floor((3 * INTEGERS.BATCH) / channels),
  );
}
