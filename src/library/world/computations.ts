import { EPSILON } from "../math/constants.js";
import { position, type Ray } from "../../book/05-rays.js";
import { add, dot, multiply, negate, reflect, subtract } from "../../book/01-tuples.js";
import { normalAt } from "../shapes/normal.js";
import { isSamePlacement, materialOf } from "../shapes/placement.js";
import type { Intersection, Placement } from "../shapes/types.js";
import { mayHaveGaps } from "./coverage.js";
import { absorptionWithin, isMedium } from "./media.js";
import { wholeOf } from "../shapes/split-solids.js";
import { isPlain, surfaceOf } from "./surface.js";
import type { Computations, Surface } from "./types.js";

export type { Computations };

/** Works out what shading needs. Refraction needs `all`: the ray's sorted intersections, with `hit` among them. */
export function prepareComputations(hit: Intersection, ray: Ray, all: readonly Intersection[] = [hit]): Computations {
  const comps = bookComputations(hit, ray, all);
  return isPlain(hit.object, comps.material) ? comps : surfaceOf(comps, false);
}

/** The whole surface at a hit, plain or not. Paths multiply and filter its colours `asLight`. */
export function prepareSurface(hit: Intersection, ray: Ray, asLight: boolean): Surface {
  return surfaceOf(bookComputations(hit, ray), asLight);
}

/** The book's `prepare_computations`, which knows of no maps and trusts a smooth triangle's blended normal. */
export function bookComputations(hit: Intersection, ray: Ray, all: readonly Intersection[] = [hit]): Computations {
  const point = position(ray, hit.t);
  const eyev = negate(ray.direction);
  const outward = normalAt(hit.object, point, hit);
  const inside = dot(outward, eyev) < 0;
  const normalv = inside ? negate(outward) : outward;
  const offset = multiply(normalv, EPSILON);
  const [left, entered] = mediaAround(hit, all);
  const absorption = absorptionWithin(entered, subtract(point, offset));
  return {
    t: hit.t,
    object: hit.object,
    parents: hit.parents,
    time: hit.time,
    u: hit.u,
    v: hit.v,
    face: hit.face,
    alongside: hit.alongside,
    material: materialOf(hit),
    point,
    overPoint: add(point, offset),
    underPoint: subtract(point, offset),
    eyev,
    normalv,
    reflectv: reflect(ray.direction, normalv),
    inside,
    n1: left ? materialOf(left).refractiveIndex : 1,
    n2: entered ? materialOf(entered).refractiveIndex : 1,
    absorption,
  };
}

/** Follows the ray in and out of objects. The medium at any point is that of the last one entered and not yet left. */
function mediaAround(hit: Intersection, all: readonly Intersection[]): (Placement | undefined)[] {
  const containers: Placement[] = [];
  const cross = (part: Intersection): void => {
    const surface = wholeOf(part);
    // As in the book, the shape that is hit has its index whether or not any light goes through it.
    if (!isMedium(surface, materialOf(surface)) && !isSamePlacement(part, hit)) return;
    const entered = containers.findIndex((container) => isSamePlacement(container, surface));
    if (entered >= 0) containers.splice(entered, 1);
    else containers.push(surface);
  };

  for (const earlier of all) {
    if (earlier === hit || earlier.t > hit.t || (earlier.t === hit.t && !all.includes(hit))) break;
    // A ray that went by a gap did not enter.
    if (earlier.t < 0 || !mayHaveGaps(earlier)) cross(earlier);
  }
  const left = containers.at(-1);
  cross(hit);
  // Where glass touches glass, the ray goes through both surfaces at once.
  if (hit.alongside) all.filter((other) => other.t === hit.t && !isSamePlacement(other, hit)).forEach(cross);
  return [left, containers.at(-1)];
}
