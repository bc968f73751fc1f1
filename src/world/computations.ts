import type { Material } from "../materials/material.js";
import { EPSILON } from "../math/constants.js";
import { position, type Ray } from "../math/ray.js";
import { add, dot, multiply, negate, reflect, subtract, type Tuple } from "../math/tuple.js";
import { normalAt } from "../shapes/normal.js";
import { isSamePlacement, materialOf } from "../shapes/placement.js";
import type { Intersection } from "../shapes/types.js";

/** An intersection with all that shading needs to know about it. */
export interface Computations extends Intersection {
  /** The material that the object shows here, its own or inherited. */
  readonly material: Material;
  readonly point: Tuple;
  /** Just off the surface on the eye's side: where lighting is worked out, and shadow and reflected rays start. */
  readonly overPoint: Tuple;
  /** Just off the surface on the far side: where refracted rays start. */
  readonly underPoint: Tuple;
  readonly eyev: Tuple;
  /** The normal, turned to face the eye. */
  readonly normalv: Tuple;
  readonly reflectv: Tuple;
  /** Whether the normal had to be turned. */
  readonly inside: boolean;
  /** The refractive index that the ray leaves. */
  readonly n1: number;
  /** The refractive index that the ray enters. */
  readonly n2: number;
}

/** Works out what shading needs. Refraction needs `all`: the ray's sorted intersections, with `hit` among them. */
export function prepareComputations(hit: Intersection, ray: Ray, all: readonly Intersection[] = [hit]): Computations {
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
  return [n1, medium()];
}
