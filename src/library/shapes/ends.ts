import { checkFlag, checkNumber } from "../core/check.js";
import { ArgumentError } from "../core/errors.js";
import { position, type Ray } from "../../book/05-rays.js";
import { vector, type Tuple } from "../../book/01-tuples.js";
import { shapeBase } from "./shape.js";
import type { Ends, ShapeBase, ShapeOptions } from "./types.js";

export function shapeWithEnds(options: ShapeOptions & Partial<Ends>): ShapeBase & Ends {
  const base = shapeBase(options, "minimum", "maximum", "closed");
  const { minimum, maximum, closed } = endsOf(options);
  if (checkNumber("minimum", minimum) > checkNumber("maximum", maximum)) {
    throw new ArgumentError("minimum", `must not be above the maximum, but ${minimum} is above ${maximum}`);
  }
  return { ...base, minimum, maximum, closed: checkFlag("closed", closed) };
}

/** The ends with their defaults. JSON writes an endless one as null. */
export function endsOf({ minimum, maximum, closed = false }: Partial<Ends>): Ends {
  return { minimum: minimum ?? -Infinity, maximum: maximum ?? Infinity, closed };
}

/** Keeps the hits on the wall that lie strictly between the ends, and adds those on the caps, rims included. */
export function applyEnds(shape: Ends, ray: Ray, wallHits: number[], radiusAt: (y: number) => number): number[] {
  const ends = endsOf(shape);
  const hits = wallHits.filter((t) => {
    const y = ray.origin.y + t * ray.direction.y;
    return ends.minimum < y && y < ends.maximum;
  });
  if (!ends.closed) return hits;
  // The book's `intersect_caps` and `check_cap`.
  for (const y of [ends.minimum, ends.maximum]) {
    const t = (y - ray.origin.y) / ray.direction.y;
    const { x, z } = position(ray, t);
    if (Number.isFinite(t) && x * x + z * z <= radiusAt(y) ** 2) hits.push(t);
  }
  return hits.sort((a, b) => a - b);
}

/** The normal of a cap, if the point is nearer to one than to the wall. Comparing distances works at any scale. */
export function capNormal(shape: Ends, y: number, distanceToWall: number): Tuple | undefined {
  const { minimum, maximum, closed } = endsOf(shape);
  const toTop = Math.abs(y - maximum);
  const toBottom = Math.abs(y - minimum);
  if (!closed || !(Math.min(toTop, toBottom) < distanceToWall)) return undefined;
  return vector(0, toTop <= toBottom ? 1 : -1, 0);
}
