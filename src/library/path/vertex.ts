import { transmits } from "../materials/parameters.js";
import { BLACK, scaleColor, type Color } from "../../book/02-colors.js";
import type { Ray } from "../../book/05-rays.js";
import { dot, negate, type Tuple } from "../../book/01-tuples.js";
import type { Intersection, Placement } from "../shapes/types.js";
import { prepareSurface } from "../world/computations.js";
import { isHiddenBack } from "../world/coverage.js";
import type { Media } from "../world/solids.js";
import { originToward } from "../world/surface.js";
import type { Surface } from "../world/types.js";
import { mappedLobes, type LobeWeights } from "./lobe-weights.js";
import { sidesOf, type Sides } from "./glass.js";
import type { Receiver } from "./light-tree.js";
import { coatShare, layersOf, type Layers } from "./physical/layers.js";

/** A corner of a path: the surface there, and how it scatters light. */
export interface Vertex extends Surface, LobeWeights, Sides {
  /** Set for a physical material, whose lobe weights are all 0. */
  readonly layers?: Layers;
}

export function prepareVertex(hit: Intersection, ray: Ray, media: Media, placeInSpectrum?: () => number): Vertex {
  const surface = prepareSurface(hit, ray, true);
  const sides = sidesOf(surface, media, placeInSpectrum);
  const parameters = sides.isMatched ? { ...surface.parameters, specular: 0 } : surface.parameters;
  // Node 20 takes far longer to spread several objects into one.
  const vertex = Object.assign(Object.assign({}, surface, mappedLobes(surface), sides), { parameters });
  const { physical } = surface.material;
  if (!physical || physical.unlit) return vertex;
  return { ...vertex, layers: layersOf(vertex, sides.n2 / sides.n1) };
}

export function showsHiddenBack(surface: Surface): boolean {
  return isHiddenBack(surface, negate(surface.eyev), surface.point);
}

/** The light that a surface gives off toward the eye. A single-sided one that stops light from behind gives none there. */
export function emissionOf(surface: Surface): Color {
  if (showsHiddenBack(surface)) return BLACK;
  return scaleColor(surface.parameters.emission, 1 - coatShare(surface));
}

/** Where a ray starts that leaves a vertex in a unit direction, on either side. */
export function originOf(vertex: Vertex, direction: Tuple): Tuple {
  return dot(vertex.normalv, direction) > 0 ? originToward(vertex, direction) : vertex.underPoint;
}

/** The medium that such a ray runs in. */
export function mediumToward({ normalv, media, beyond }: Vertex, direction: Tuple): Placement | undefined {
  return (dot(normalv, direction) > 0 ? media : beyond).at(-1);
}

export function receiverOf({ overPoint, normalv, parameters }: Vertex): Receiver {
  return { point: overPoint, normal: normalv, isTwoSided: transmits(parameters) };
}
