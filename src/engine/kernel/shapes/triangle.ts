import { inverseOf } from "../motion";
import { Face, Hit, Placement, Ray, ShearedRay, Vec3 } from "../records.generated";
import { work } from "../state";
import { set, setNormalized, transformRay } from "../vector";

// The watertight test of the library's triangle.ts, with what depends on the ray alone worked out once.

// @inline
function componentAt(vector: Vec3, offset: u32): f64 {
  return load<f64>(vector.address + offset);
}

/** Readies `work.objectRay` and `work.sheared` for the triangles of one placement. */
export function aimAtTriangles(shape: Placement, worldRay: Ray): void {
  transformRay(worldRay, inverseOf(shape), work.objectRay);
  shear(work.objectRay, work.sheared);
}

// @inline
export function shear(objectRay: Ray, sheared: ShearedRay): void {
  const o = objectRay.origin;
  const d = objectRay.direction;
  // No branches: for scattered rays they would be guessed wrong as often as right.
  const isX = (<u32>(abs(d.x) >= abs(d.y))) & (<u32>(abs(d.x) >= abs(d.z)));
  const along: u32 = (16 >> (<u32>(abs(d.y) >= abs(d.z)))) & (isX - 1);
  const across: u32 = (0x001008 >> along) & 0xff;
  const upward: u32 = 24 - along - across;
  sheared.across = across;
  sheared.upward = upward;
  sheared.along = along;
  set(componentAt(o, across), componentAt(o, upward), componentAt(o, along), sheared.origin);
  set(componentAt(d, across), componentAt(d, upward), 1 / componentAt(d, along), sheared.direction);
}

// @inline
function seenT(corner: Vec3, ray: ShearedRay): f64 {
  return (componentAt(corner, ray.along) - ray.origin.z) * ray.direction.z;
}

// @inline
function seenX(corner: Vec3, t: f64, ray: ShearedRay): f64 {
  return componentAt(corner, ray.across) - ray.origin.x - t * ray.direction.x;
}

// @inline
function seenY(corner: Vec3, t: f64, ray: ShearedRay): f64 {
  return componentAt(corner, ray.upward) - ray.origin.y - t * ray.direction.y;
}

/** Whether the ray's line meets the triangle. If so, `work.found` has t, u, v, and 1 as `side` if it is seen from behind. */
// @inline
export function intersectTriangle(p1: Vec3, p2: Vec3, p3: Vec3, ray: ShearedRay): bool {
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
function components(first: Vec3, second: Vec3, axis: u32): v128 {
  return v128.load64_lane(second.address + axis, v128.load64_zero(first.address + axis), 1);
}

// @inline
function seenTs(first: Vec3, second: Vec3, ray: ShearedRay): v128 {
  const along = f64x2.sub(components(first, second, ray.along), f64x2.splat(ray.origin.z));
  return f64x2.mul(along, f64x2.splat(ray.direction.z));
}

// @inline
function seenAside(first: Vec3, second: Vec3, axis: u32, ts: v128, origin: f64, direction: f64): v128 {
  const aside = f64x2.sub(components(first, second, axis), f64x2.splat(origin));
  return f64x2.sub(aside, f64x2.mul(ts, f64x2.splat(direction)));
}

// @inline
function weights(x1: v128, y1: v128, x2: v128, y2: v128): v128 {
  return f64x2.sub(f64x2.mul(x1, y2), f64x2.mul(y1, x2));
}

/** A bit for each of two faces that `intersectTriangle` would not turn down for lying beside the ray. */
// @inline
export function facesInLine(a: Face, b: Face, ray: ShearedRay): i32 {
  const t1 = seenTs(a.p1, b.p1, ray);
  const x1 = seenAside(a.p1, b.p1, ray.across, t1, ray.origin.x, ray.direction.x);
  const y1 = seenAside(a.p1, b.p1, ray.upward, t1, ray.origin.y, ray.direction.y);
  const t2 = seenTs(a.p2, b.p2, ray);
  const x2 = seenAside(a.p2, b.p2, ray.across, t2, ray.origin.x, ray.direction.x);
  const y2 = seenAside(a.p2, b.p2, ray.upward, t2, ray.origin.y, ray.direction.y);
  const t3 = seenTs(a.p3, b.p3, ray);
  const x3 = seenAside(a.p3, b.p3, ray.across, t3, ray.origin.x, ray.direction.x);
  const y3 = seenAside(a.p3, b.p3, ray.upward, t3, ray.origin.y, ray.direction.y);
  const w1 = weights(x2, y2, x3, y3);
  const w2 = weights(x3, y3, x1, y1);
  const w3 = weights(x1, y1, x2, y2);
  const sizes = f64x2.add(f64x2.add(f64x2.abs(w1), f64x2.abs(w2)), f64x2.abs(w3));
  return i64x2.bitmask(f64x2.lt(f64x2.abs(f64x2.add(f64x2.add(w1, w2), w3)), sizes)) ^ 3;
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
