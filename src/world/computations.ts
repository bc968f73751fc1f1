import { EPSILON } from "../math/constants.js";
import { position, type Ray } from "../math/ray.js";
import { add, dot, multiply, negate, reflect, subtract } from "../math/tuple.js";
import { normalAt } from "../shapes/normal.js";
import { isSamePlacement, materialOf } from "../shapes/placement.js";
import type { Intersection } from "../shapes/types.js";
import { isPlain, surfaceOf } from "./surface.js";
import type { Computations, Surface } from "./types.js";

export type { Computations };

/** Works out what shading needs. Refraction needs `all`: the ray's sorted intersections, with `hit` among them. */
export function prepareComputations(hit: Intersection, ray: Ray, all: readonly Intersection[] = [hit]): Computations {
  const comps = bookComputations(hit, ray, all);
  return isPlain(hit, comps.material) ? comps : surfaceOf(comps, false);
}

/** The whole surface at a hit, plain or not. Paths multiply and filter its colours `asLight`. */
export function prepareSurface(hit: Intersection, ray: Ray, asLight: boolean): Surface {
  return surfaceOf(bookComputations(hit, ray, [hit]), asLight);
}

function bookComputations(hit: Intersection, ray: Ray, all: readonly Intersection[]): Computations {
  const point = position(ray, hit.t);
  const eyev = negate(ray.direction);
  const outward = normalAt(hit.object, point, hit);
  const inside = dot(outward, eyev) < 0;
  const normalv = inside ? negate(outward) : outward;
  const offset = multiply(normalv, EPSILON);
  const [n1, n2] = refractiveIndices(hit, all);
  return {
    t: hit.t,
    object: hit.object,
    parents: hit.parents,
    u: hit.u,
    v: hit.v,
    face: hit.face,
    ...(hit.alongside && { alongside: hit.alongside }),
    material: materialOf(hit),
    point,
    overPoint: add(point, offset),
    underPoint: subtract(point, offset),
    eyev,
    normalv,
    reflectv: reflect(ray.direction, normalv),
    inside,
    n1,
    n2,
  };
}

/** Follows the ray in and out of objects. The medium at any point is that of the last one entered and not yet left. */
function refractiveIndices(hit: Intersection, all: readonly Intersection[]): [number, number] {
  const containers: Intersection[] = [];
  const medium = (): number =>
    containers.length > 0 ? materialOf(containers[containers.length - 1]).refractiveIndex : 1;
  const cross = (surface: Intersection): void => {
    const entered = containers.findIndex((container) => isSamePlacement(container, surface));
    if (entered >= 0) containers.splice(entered, 1);
    else containers.push(surface);
  };

  for (const earlier of all) {
    if (earlier === hit || earlier.t > hit.t || (earlier.t === hit.t && !all.includes(hit))) break;
    cross(earlier);
  }
  const n1 = medium();
  cross(hit);
  // Where glass touches glass, the ray goes through both surfaces at once.
  if (hit.alongside) all.filter((other) => other.t === hit.t && !isSamePlacement(other, hit)).forEach(cross);
  return [n1, medium()];
}
