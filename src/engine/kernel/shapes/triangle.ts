import { inverseOf } from "../motion";
import { Hit, Placement, Ray, ShearedRay, Vec3 } from "../records.generated";
import { work } from "../state";
import { set, setNormalized, transformRay } from "../vector";

// The watertight test of the library's triangle.ts, with what depends on the ray alone worked out once.

// @inline
function component(vector: Vec3, axis: u32): f64 {
  return load<f64>(vector.address + axis);
}

/** Readies `work.objectRay` and `work.sheared` for the triangles of one placement. */
export function aimAtTriangles(shape: Placement, worldRay: Ray): void {
  transformRay(worldRay, inverseOf(shape), work.objectRay);
  const o = work.objectRay.origin;
  const d = work.objectRay.direction;
  const along: u32 = abs(d.x) >= abs(d.y) && abs(d.x) >= abs(d.z) ? 0 : abs(d.y) >= abs(d.z) ? 8 : 16;
  const across: u32 = along === 16 ? 0 : along + 8;
  const upward: u32 = 24 - along - across;
  const sheared = work.sheared;
  sheared.across = across;
  sheared.upward = upward;
  sheared.along = along;
  set(component(o, across), component(o, upward), component(o, along), sheared.origin);
  set(component(d, across), component(d, upward), 1 / component(d, along), sheared.direction);
}

// @inline
function seenT(corner: Vec3, ray: ShearedRay): f64 {
  return (component(corner, ray.along) - ray.origin.z) * ray.direction.z;
}

// @inline
function seenX(corner: Vec3, t: f64, ray: ShearedRay): f64 {
  return component(corner, ray.across) - ray.origin.x - t * ray.direction.x;
}

// @inline
function seenY(corner: Vec3, t: f64, ray: ShearedRay): f64 {
  return component(corner, ray.upward) - ray.origin.y - t * ray.direction.y;
}

/** Whether the ray's line meets the triangle. If so, `work.found` has t, u, v, and 1 as `side` if it is seen from behind. */
// @inline
export function intersectTriangle(p1: Vec3, p2: Vec3, p3: Vec3): bool {
  const ray = work.sheared;
  const t1 = seenT(p1, ray);
  const t2 = seenT(p2, ray);
  const t3 = seenT(p3, ray);
  const x1 = seenX(p1, t1, ray);
  const y1 = seenY(p1, t1, ray);
  const x2 = seenX(p2, t2, ray);
  const y2 = seenY(p2, t2, ray);
  const x3 = seenX(p3, t3, ray);
  const y3 = seenY(p3, t3, ray);

  const w1 = x2 * y3 - y2 * x3;
  const w2 = x3 * y1 - y3 * x1;
  const w3 = x1 * y2 - y1 * x2;
  // The weights share a sign just when their sizes add up to the size of their sum. One branch is cheaper than six.
  const area = w1 + w2 + w3;
  if (abs(area) < abs(w1) + abs(w2) + abs(w3)) return false;

  const found = work.found;
  const t = (w1 * t1 + w2 * t2 + w3 * t3) / area;
  found.t = t;
  found.u = w2 / area;
  found.v = w3 / area;
  found.side = area * ray.direction.z > 0 ? 1 : 0;
  return abs(t) < Infinity;
}

// @inline
export function blend(first: f64, second: f64, third: f64, hit: Hit): f64 {
  return second * hit.u + third * hit.v + first * (1 - hit.u - hit.v);
}

// @inline
export function interpolate(n1: Vec3, n2: Vec3, n3: Vec3, hit: Hit, out: Vec3): void {
  set(blend(n1.x, n2.x, n3.x, hit), blend(n1.y, n2.y, n3.y, hit), blend(n1.z, n2.z, n3.z, hit), out);
}

export function flatNormal(p1: Vec3, p2: Vec3, p3: Vec3, out: Vec3): void {
  const ax = p3.x - p1.x;
  const ay = p3.y - p1.y;
  const az = p3.z - p1.z;
  const bx = p2.x - p1.x;
  const by = p2.y - p1.y;
  const bz = p2.z - p1.z;
  setNormalized(ay * bz - az * by, az * bx - ax * bz, ax * by - ay * bx, out);
}
