import { BLACK, type Color } from "../math/color.js";
import type { Ray } from "../math/ray.js";
import { hit } from "../shapes/intersection.js";
import type { Intersection } from "../shapes/types.js";
import type { Trail } from "./lineage.js";

/** The colour along a ray, given that of a hit, or of none. In the book this is `colorOf(hit(intersections))`. */
export function colorOfNearest(
  intersections: readonly Intersection[],
  ray: Ray,
  remaining: number,
  trail: Trail,
  colorOf: (nearest: Intersection | undefined, trail: Trail) => Color,
): Color {
  const nearest = hit(intersections);
  const color = !nearest && trail.transparent ? BLACK : colorOf(nearest, trail);
  if (trail.notes) trail.notes.traced = { ray, remaining, intersections, color };
  return color;
}
