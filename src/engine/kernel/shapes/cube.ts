import { both, div, mul, signBits, sub } from "../bundle/pair";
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

/** `intersectCube` for a pair of world rays. */
// @inline
export function spanOfCube<Visitor>(shape: Placement, rays: RayPair, visitor: Visitor): void {
  let entry = both(-Infinity);
  let exit = both(Infinity);
  for (let axis = 0; axis < 3; axis++) {
    const origin = objectOrigin(shape.inverse.x.at(axis), rays);
    const pace = div(both(1), objectDirection(shape.inverse.x.at(axis), rays));
    const farFace = v128.or(both(1), signBits(pace));
    // A ray within a face gives NaN, which `pmax` and `pmin` pass over.
    entry = f64x2.pmax(entry, mul(sub(f64x2.neg(farFace), origin), pace));
    exit = f64x2.pmin(exit, mul(sub(farFace, origin), pace));
  }
  visitor.visit(shape, rays, f64x2.le(entry, exit), entry, exit);
}
