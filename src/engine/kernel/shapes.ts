import { NEGLIGIBLE, Placement, Ray, ShapeKind } from "./records.generated";
import { work } from "./state";
import { dot, rowTimesPoint, rowTimesVector, transformRay } from "./vector";

// Each test takes a ray in object space, leaves each t at which its line meets the shape in `work.roots`, in any
// order, and returns how many there are.

/** The roots of at² + 2ht + c, in the form that never subtracts two nearly equal numbers. */
// @inline
function solveQuadratic(a: f64, h: f64, c: f64): i32 {
  const discriminant = h * h - a * c;
  if (!(discriminant >= 0) || a === 0) return 0;
  const q = -(h + copysign(sqrt(discriminant), h));
  work.rootsSet(0, q / a);
  work.rootsSet(1, discriminant === 0 ? q / a : c / q);
  return 2;
}

// @inline
function intersectSphere(ray: Ray): i32 {
  return solveQuadratic(
    dot(ray.direction, ray.direction),
    dot(ray.direction, ray.origin),
    dot(ray.origin, ray.origin) - 1,
  );
}

/** Narrows (entry, −exit) to one slab. A ray within a face gives NaN, which `pmax` passes over. */
// @inline
function narrowToSlab(span: v128, origin: f64, direction: f64): v128 {
  const nearFace = copysign(1.0, -direction);
  return f64x2.pmax(span, f64x2.div(f64x2(nearFace - origin, nearFace + origin), f64x2.splat(direction)));
}

// @inline
function intersectCube(ray: Ray): i32 {
  let span = f64x2.splat(-Infinity);
  span = narrowToSlab(span, ray.origin.x, ray.direction.x);
  span = narrowToSlab(span, ray.origin.y, ray.direction.y);
  span = narrowToSlab(span, ray.origin.z, ray.direction.z);
  const entry = f64x2.extract_lane(span, 0);
  const exit = -f64x2.extract_lane(span, 1);
  work.rootsSet(0, entry);
  work.rootsSet(1, exit);
  return entry <= exit && abs(entry) < Infinity ? 2 : 0;
}

function intersectCylinder(shape: Placement, ray: Ray): i32 {
  const o = ray.origin;
  const d = ray.direction;
  const a = d.x * d.x + d.z * d.z;
  const alongAxis = a <= NEGLIGIBLE * NEGLIGIBLE * d.y * d.y;
  const wallHits = alongAxis ? 0 : solveQuadratic(a, o.x * d.x + o.z * d.z, o.x * o.x + o.z * o.z - 1);
  return applyEnds(shape, ray, wallHits, 1, 1);
}

function intersectCone(shape: Placement, ray: Ray): i32 {
  const o = ray.origin;
  const d = ray.direction;
  const a = d.x * d.x - d.y * d.y + d.z * d.z;
  const h = o.x * d.x - o.y * d.y + o.z * d.z;
  const c = o.x * o.x - o.y * o.y + o.z * o.z;
  let wallHits = 0;
  if (abs(a) > f64.EPSILON * dot(d, d)) {
    wallHits = solveQuadratic(a, h, c);
  } else if (h !== 0) {
    // The book's −c/2b, kept for the reason given in shapes/cone.ts.
    work.rootsSet(wallHits++, -c / (4 * h));
  }
  return applyEnds(shape, ray, wallHits, shape.minimum, shape.maximum);
}

// @inline
function applyEnds(shape: Placement, ray: Ray, wallHits: i32, bottomRadius: f64, topRadius: f64): i32 {
  let count = 0;
  for (let i = 0; i < wallHits; i++) {
    const t = work.rootsAt(i);
    const y = ray.origin.y + t * ray.direction.y;
    if (shape.minimum < y && y < shape.maximum) work.rootsSet(count++, t);
  }
  if (!shape.closed) return count;
  return addCap(ray, shape.maximum, topRadius, addCap(ray, shape.minimum, bottomRadius, count));
}

// @inline
function addCap(ray: Ray, y: f64, radius: f64, count: i32): i32 {
  const t = (y - ray.origin.y) / ray.direction.y;
  const x = ray.origin.x + t * ray.direction.x;
  const z = ray.origin.z + t * ray.direction.z;
  work.rootsSet(count, t);
  return x * x + z * z <= radius * radius && abs(t) < Infinity ? count + 1 : count;
}

/** Where a world ray meets a plane, or NaN. Only y matters in the plane's space, so one row of the transform will do. */
// @inline
export function planeDistance(plane: Placement, ray: Ray): f64 {
  const o = ray.origin;
  const d = ray.direction;
  return -rowTimesPoint(plane.inverse.y, o.x, o.y, o.z) / rowTimesVector(plane.inverse.y, d.x, d.y, d.z);
}

// @inline
export function runsAlongPlane(plane: Placement, ray: Ray): bool {
  const rise = dot(plane.normal, ray.direction);
  return rise * rise <= NEGLIGIBLE * NEGLIGIBLE * dot(ray.direction, ray.direction);
}

/** The test for a world ray and any shape that has a formula. */
// @inline
export function intersectShape(shape: Placement, worldRay: Ray): i32 {
  const ray = work.objectRay;
  transformRay(worldRay, shape.inverse, ray);
  const kind = shape.kind;
  if (kind === ShapeKind.sphere) return intersectSphere(ray);
  if (kind === ShapeKind.cube) return intersectCube(ray);
  if (kind === ShapeKind.cylinder) return intersectCylinder(shape, ray);
  if (kind === ShapeKind.cone) return intersectCone(shape, ray);
  work.rootsSet(0, -ray.origin.y / ray.direction.y);
  return runsAlongPlane(shape, worldRay) ? 0 : 1;
}

// @inline
export function hasFormula(shape: Placement): bool {
  return shape.kind <= ShapeKind.cone;
}
