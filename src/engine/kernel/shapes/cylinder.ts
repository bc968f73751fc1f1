import { add, both, mul, sub } from "../bundle/pair";
import { Ends, NEGLIGIBLE, Placement, Ray, RayPair, Vec3 } from "../records.generated";
import { set } from "../vector";
import { applyEnds, capNormal } from "./ends";
import { objectDirection, objectOrigin } from "./pairs";
import { solveQuadratic } from "./quadratic";

export function intersectCylinder(ends: Ends, ray: Ray): i32 {
  const o = ray.origin;
  const d = ray.direction;
  const a = d.x * d.x + d.z * d.z;
  const alongAxis = a <= NEGLIGIBLE * NEGLIGIBLE * d.y * d.y;
  const wallHits = alongAxis ? 0 : solveQuadratic(a, o.x * d.x + o.z * d.z, o.x * o.x + o.z * o.z - 1);
  return applyEnds(ends, ray, wallHits, 1, 1);
}

/** Whether the lines of both world rays pass clear of the cylinder, however long it is. */
// @inline
export function missesTube(shape: Placement, rays: RayPair): bool {
  const dx = objectDirection(shape.inverse.x, rays);
  const dz = objectDirection(shape.inverse.z, rays);
  // Seen from above, this is the line's distance from the axis, times the length of its direction.
  const offset = sub(mul(objectOrigin(shape.inverse.x, rays), dz), mul(objectOrigin(shape.inverse.z, rays), dx));
  return i64x2.all_true(f64x2.gt(mul(offset, offset), mul(both(1.001), add(mul(dx, dx), mul(dz, dz)))));
}

export function cylinderNormal(ends: Ends, p: Vec3, out: Vec3): void {
  const fromAxis = sqrt(p.x * p.x + p.z * p.z);
  if (!capNormal(ends, p.y, abs(fromAxis - 1), out)) set(p.x, 0, p.z, out);
}
