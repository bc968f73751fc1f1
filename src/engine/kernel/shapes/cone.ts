import { Ends, Ray, Vec3 } from "../records.generated";
import { work } from "../state";
import { dot, set } from "../vector";
import { applyEnds, capNormal } from "./ends";
import { solveQuadratic } from "./quadratic";

export function intersectCone(ends: Ends, ray: Ray): i32 {
  const o = ray.origin;
  const d = ray.direction;
  const a = d.x * d.x - d.y * d.y + d.z * d.z;
  const h = o.x * d.x - o.y * d.y + o.z * d.z;
  const c = o.x * o.x - o.y * o.y + o.z * o.z;
  let wallHits = 0;
  if (abs(a) > f64.EPSILON * dot(d, d)) {
    wallHits = solveQuadratic(a, h, c);
  } else if (h !== 0) {
    // The book's −c/2b, kept for the reason given in the library's cone.ts.
    work.rootsSet(wallHits++, -c / (4 * h));
  }
  return applyEnds(ends, ray, wallHits, ends.minimum, ends.maximum);
}

export function coneNormal(ends: Ends, p: Vec3, out: Vec3): void {
  const fromAxis = sqrt(p.x * p.x + p.z * p.z);
  if (!capNormal(ends, p.y, abs(fromAxis - abs(p.y)), out)) set(p.x, p.y > 0 ? -fromAxis : fromAxis, p.z, out);
}
