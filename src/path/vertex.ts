import type { Ray } from "../math/ray.js";
import type { Intersection } from "../shapes/types.js";
import { prepareSurface } from "../world/computations.js";
import type { Surface } from "../world/types.js";
import { finishOf, type Finish } from "./finish.js";

/** A corner of a path: the surface there, and how it scatters light. */
export interface Vertex extends Surface, Finish {}

export function prepareVertex(hit: Intersection, ray: Ray): Vertex {
  const surface = prepareSurface(hit, ray, true);
  return { ...surface, ...finishOf(surface.material) };
}
