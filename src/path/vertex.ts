import type { Color } from "../math/color.js";
import { EPSILON } from "../math/constants.js";
import type { Ray } from "../math/ray.js";
import { add, cross, dot, multiply, negate, reflect, subtract, type Tuple } from "../math/tuple.js";
import { cornersOf } from "../shapes/mesh-geometry.js";
import { normalToWorld } from "../shapes/placement.js";
import { surfaceColor } from "../shapes/surface-color.js";
import type { Intersection } from "../shapes/types.js";
import { prepareComputations, type Computations } from "../world/computations.js";
import { albedoOf, finishOf, type Finish } from "./finish.js";

/** A corner of a path: the book's computations, and how the surface scatters light there. */
export interface Vertex extends Computations, Finish {
  /** The normal of the surface as it truly lies, turned to face the eye. Only smooth triangles shade with another. */
  readonly trueNormal: Tuple;
  /** The colour as the material or its pattern gives it. */
  readonly color: Color;
  readonly albedo: Color;
}

export function prepareVertex(hit: Intersection, ray: Ray): Vertex {
  const comps = prepareComputations(hit, ray);
  const { material, point, eyev } = comps;
  const trueNormal = facing(faceNormal(hit) ?? comps.normalv, eyev);
  // Near an outline, a blended normal can point away from the eye. Light cannot scatter about such a normal.
  const blended = facing(comps.normalv, trueNormal);
  const normalv = dot(blended, eyev) > 0 ? blended : trueNormal;

  // Rays start on the right side of the true surface. One that is aimed into it just meets it again, so none leaks.
  const offset = multiply(trueNormal, EPSILON);
  const overPoint = add(point, offset);
  const color = surfaceColor(material, hit, overPoint);
  return {
    ...comps,
    ...finishOf(material),
    trueNormal,
    normalv,
    reflectv: reflect(ray.direction, normalv),
    overPoint,
    underPoint: subtract(point, offset),
    color,
    albedo: albedoOf(color),
  };
}

function facing(normal: Tuple, toward: Tuple): Tuple {
  return dot(normal, toward) < 0 ? negate(normal) : normal;
}

function faceNormal({ object, parents, face = 0 }: Intersection): Tuple | undefined {
  if (object.kind === "smooth-triangle") return normalToWorld(object, object.normal, parents);
  if (object.kind !== "mesh") return undefined;
  const [p1, p2, p3] = cornersOf(object.geometry, face);
  return normalToWorld(object, cross(subtract(p3, p1), subtract(p2, p1)), parents);
}
