import { Ends, NEGLIGIBLE, Ray, Vec3 } from "../records.generated";
import { set } from "../vector";
import { applyEnds, capNormal } from "./ends";
import { solveQuadratic } from "./quadratic";

export function intersectCylinder(ends: Ends, ray: Ray): i32 {
  const o = ray.origin;
  const d = ray.direction;
  const a = d.x * d.x + d.z * d.z;
  const alongAxis = a <= NEGLIGIBLE * NEGLIGIBLE * d.y * d.y;
  const wallHits = alongAxis ? 0 : solveQuadratic(a, o.x * d.x + o.z * d.z, o.x * o.x + o.z * o.z - 1);
  return applyEnds(ends, ray, wallHits, 1, 1);
}

export function cylinderNormal(ends: Ends, p: Vec3, out: Vec3): void {
  const fromAxis = sqrt(p.x * p.x + p.z * p.z);
  if (!capNormal(ends, p.y, abs(fromAxis - 1), out)) set(p.x, 0, p.z, out);
}
