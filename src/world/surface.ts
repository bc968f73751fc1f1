import { EXTRA_KEYS } from "../materials/extras.js";
import { albedoOf, lookOf } from "../materials/look.js";
import type { Material } from "../materials/material.js";
import { EPSILON } from "../math/constants.js";
import { add, cross, dot, multiply, negate, reflect, subtract, type Tuple } from "../math/tuple.js";
import { cornersOf } from "../shapes/mesh-geometry.js";
import { normalToWorld } from "../shapes/placement.js";
import { surfaceColor } from "../shapes/surface-color.js";
import { flatNormal } from "../shapes/triangle.js";
import type { Intersection, Placement } from "../shapes/types.js";
import type { Computations, Surface } from "./types.js";

// The one step from a hit to its surface. What is not in the book enters shading here.

/** Whether the book's computations say all that there is to say about a shape's surface. */
export function isPlain(_placement: Placement, material: Material): boolean {
  return EXTRA_KEYS.every((key) => material[key] === undefined);
}

export function surfaceOf(comps: Computations, asLight: boolean): Surface {
  const { material, point, eyev } = comps;
  const trueNormal = facing((asLight && faceNormal(comps)) || comps.normalv, eyev);
  // Near an outline, a blended normal can point away from the eye. Light cannot scatter about such a normal.
  const blended = facing(comps.normalv, trueNormal);
  const normalv = dot(blended, eyev) > 0 ? blended : trueNormal;

  // Rays start on the right side of the true surface. One that is aimed into it just meets it again, so none leaks.
  const offset = multiply(trueNormal, EPSILON);
  const overPoint = add(point, offset);
  const color = surfaceColor(material, comps, overPoint);
  return {
    ...comps,
    trueNormal,
    normalv,
    coatNormal: normalv,
    reflectv: reflect(negate(eyev), normalv),
    overPoint,
    underPoint: subtract(point, offset),
    color,
    albedo: albedoOf(color),
    look: lookOf(material),
    isThin: material.physical?.thin ?? false,
  };
}

/** Where a ray starts that leaves on the eye's side in a unit direction. */
export function originToward({ overPoint, trueNormal, lift }: Surface, direction: Tuple): Tuple {
  return lift
    ? add(overPoint, multiply(lift, Math.min(Math.max(1 - dot(direction, trueNormal) / GRAZING, 0), 1)))
    : overPoint;
}

/** Below this cosine with a flat face, a ray starts nearer to the curved surface. */
export const GRAZING = 0.1;

function facing(normal: Tuple, toward: Tuple): Tuple {
  return dot(normal, toward) < 0 ? negate(normal) : normal;
}

function faceNormal({ object, parents, face = 0 }: Intersection): Tuple | undefined {
  if (object.kind === "smooth-triangle")
    return normalToWorld(object, flatNormal(object.p1, object.p2, object.p3), parents);
  if (object.kind !== "mesh") return undefined;
  const [p1, p2, p3] = cornersOf(object.geometry, face);
  return normalToWorld(object, cross(subtract(p3, p1), subtract(p2, p1)), parents);
}
