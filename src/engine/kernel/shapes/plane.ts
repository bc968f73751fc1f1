import { both, div, dotWith, mul } from "../bundle/pair";
import { NEGLIGIBLE, Placement, Ray, RayPair, Vec3 } from "../records.generated";
import { work } from "../state";
import { dot, rowTimesPoint, rowTimesVector, set } from "../vector";
import { objectDirection, objectOrigin } from "./pairs";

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

// @inline
export function intersectPlane(plane: Placement, ray: Ray, worldRay: Ray): i32 {
  work.rootsSet(0, -ray.origin.y / ray.direction.y);
  const d = ray.direction;
  if (plane.motion.exists) return d.y * d.y <= NEGLIGIBLE * NEGLIGIBLE * dot(d, d) ? 0 : 1;
  return runsAlongPlane(plane, worldRay) ? 0 : 1;
}

// @inline
export function planeNormal(out: Vec3): void {
  set(0, 1, 0, out);
}

/** `intersectPlane` for a pair of world rays. A plane is entered where it is crossed, and never left. */
// @inline
export function spanOfPlane<Visitor>(shape: Placement, rays: RayPair, visitor: Visitor): void {
  const t = f64x2.neg(div(objectOrigin(shape.inverse.y, rays), objectDirection(shape.inverse.y, rays)));
  if (!visitor.cares(rays, t)) return;
  const d = rays.direction;
  const rise = dotWith(d, both(shape.normal.x), both(shape.normal.y), both(shape.normal.z));
  const meets = f64x2.gt(mul(rise, rise), mul(both(NEGLIGIBLE * NEGLIGIBLE), dotWith(d, d.x, d.y, d.z)));
  visitor.visit(shape, rays, meets, t, both(Infinity));
}
