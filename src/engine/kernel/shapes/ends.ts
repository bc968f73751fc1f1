import { Ends, Ray, Vec3 } from "../records.generated";
import { work } from "../state";
import { lesser, set } from "../vector";

/** Keeps the roots on the wall that lie between the ends, and adds those on the caps. */
// @inline
export function applyEnds(ends: Ends, ray: Ray, wallHits: i32, bottomRadius: f64, topRadius: f64): i32 {
  let count = 0;
  for (let i = 0; i < wallHits; i++) {
    const t = work.rootsAt(i);
    const y = ray.origin.y + t * ray.direction.y;
    if (ends.minimum < y && y < ends.maximum) work.rootsSet(count++, t);
  }
  if (!ends.closed) return count;
  return addCap(ray, ends.maximum, topRadius, addCap(ray, ends.minimum, bottomRadius, count));
}

// @inline
function addCap(ray: Ray, y: f64, radius: f64, count: i32): i32 {
  const t = (y - ray.origin.y) / ray.direction.y;
  const x = ray.origin.x + t * ray.direction.x;
  const z = ray.origin.z + t * ray.direction.z;
  work.rootsSet(count, t);
  return x * x + z * z <= radius * radius && abs(t) < Infinity ? count + 1 : count;
}

/** Whether a point is nearer to a cap than to the wall. If so, `out` is that cap's normal. */
// @inline
export function capNormal(ends: Ends, y: f64, distanceToWall: f64, out: Vec3): bool {
  const toTop = abs(y - ends.maximum);
  const toBottom = abs(y - ends.minimum);
  if (!ends.closed || !(lesser(toTop, toBottom) < distanceToWall)) return false;
  set(0, toTop <= toBottom ? 1 : -1, 0, out);
  return true;
}
