import { addProduct, both, div, mul, signBits, sub } from "../bundle/pair";
import { Placement, Ray, RayPair, Vec3 } from "../records.generated";
import { work } from "../state";
import { set } from "../vector";
import { objectDirection, objectOrigin } from "./pairs";

/** Narrows (entry, −exit) to the space between two faces. A ray within a face gives NaN, which `pmax` passes over. */
// @inline
function checkAxis(span: v128, origin: f64, direction: f64): v128 {
  const nearFace = copysign(1.0, -direction);
  return f64x2.pmax(span, f64x2.div(f64x2(nearFace - origin, nearFace + origin), f64x2.splat(direction)));
}

// @inline
export function intersectCube(ray: Ray): i32 {
  let span = f64x2.splat(-Infinity);
  span = checkAxis(span, ray.origin.x, ray.direction.x);
  span = checkAxis(span, ray.origin.y, ray.direction.y);
  span = checkAxis(span, ray.origin.z, ray.direction.z);
  const entry = f64x2.extract_lane(span, 0);
  const exit = -f64x2.extract_lane(span, 1);
  work.rootsSet(0, entry);
  work.rootsSet(1, exit);
  return entry <= exit && abs(entry) < Infinity ? 2 : 0;
}

// @inline
export function cubeNormal(p: Vec3, out: Vec3): void {
  if (abs(p.x) >= abs(p.y) && abs(p.x) >= abs(p.z)) set(copysign(1.0, p.x), 0, 0, out);
  else if (abs(p.y) >= abs(p.z)) set(0, copysign(1.0, p.y), 0, out);
  else set(0, 0, copysign(1.0, p.z), out);
}

/** Whether a shape is only scaled and moved, so that each axis of its space depends on one of the world's. */
// @inline
export function isUpright(shape: Placement): bool {
  const m = shape.inverse;
  return m.x.y === 0 && m.x.z === 0 && m.y.x === 0 && m.y.z === 0 && m.z.x === 0 && m.z.y === 0;
}

// @inline
function entryOn(origin: v128, pace: v128): v128 {
  return mul(sub(v128.xor(both(-1), signBits(pace)), origin), pace);
}

// @inline
function exitOn(origin: v128, pace: v128): v128 {
  return mul(sub(v128.or(both(1), signBits(pace)), origin), pace);
}

/** `intersectCube` for a pair of world rays. `upright` must be known when the kernel is compiled. */
// @inline
export function spanOfCube<Visitor>(shape: Placement, rays: RayPair, visitor: Visitor, upright: bool): void {
  const m = shape.inverse;
  const x = upright ? addProduct(both(m.x.w), both(m.x.x), rays.origin.x) : objectOrigin(m.x, rays);
  const paceX = div(both(1), upright ? mul(both(m.x.x), rays.direction.x) : objectDirection(m.x, rays));
  const y = upright ? addProduct(both(m.y.w), both(m.y.y), rays.origin.y) : objectOrigin(m.y, rays);
  const paceY = div(both(1), upright ? mul(both(m.y.y), rays.direction.y) : objectDirection(m.y, rays));
  const z = upright ? addProduct(both(m.z.w), both(m.z.z), rays.origin.z) : objectOrigin(m.z, rays);
  const paceZ = div(both(1), upright ? mul(both(m.z.z), rays.direction.z) : objectDirection(m.z, rays));
  // A ray within a face gives NaN, which `pmax` and `pmin` pass over in their second place.
  const entry = f64x2.pmax(
    f64x2.pmax(f64x2.pmax(both(-Infinity), entryOn(x, paceX)), entryOn(y, paceY)),
    entryOn(z, paceZ),
  );
  const exit = f64x2.pmin(f64x2.pmin(f64x2.pmin(both(Infinity), exitOn(x, paceX)), exitOn(y, paceY)), exitOn(z, paceZ));
  const meets = f64x2.le(entry, exit);
  if (v128.any_true(meets)) visitor.visit(shape, rays, meets, entry, exit);
}
