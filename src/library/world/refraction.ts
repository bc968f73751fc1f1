import * as book from "../../book/11-refraction.js";
import { dot, negate, type Tuple } from "../../book/01-tuples.js";
import type { Computations } from "./types.js";

/** By Snell's law, the cosine of the refracted ray's angle; none under total internal reflection. */
export function transmittedCosine({ eyev, normalv, n1, n2 }: Computations): number | undefined {
  const sineSquared = (n1 / n2) ** 2 * (1 - dot(eyev, normalv) ** 2);
  return sineSquared > 1 ? undefined : Math.sqrt(1 - sineSquared);
}

/** The book's, but a thin wall lets the ray through unbent. */
export function refractedDirection(comps: Computations): Tuple | undefined {
  const direction = book.refractedDirection(comps);
  return direction && "isThin" in comps && comps.isThin ? negate(comps.eyev) : direction;
}
