import { add, both, div, dot3, mul, sub } from "../bundle/pair";
import { Placement, Ray, RayPair, Vec3 } from "../records.generated";
import { copy, dot } from "../vector";
import { objectDirection, objectOrigin } from "./pairs";
import { solveQuadratic } from "./quadratic";

// @inline
export function intersectSphere(ray: Ray): i32 {
  return solveQuadratic(
    dot(ray.direction, ray.direction),
    dot(ray.direction, ray.origin),
    dot(ray.origin, ray.origin) - 1,
  );
}

// @inline
export function sphereNormal(objectPoint: Vec3, out: Vec3): void {
  copy(objectPoint, out);
}

/** `intersectSphere` for a pair of world rays. */
// @inline
export function spanOfSphere<Visitor>(shape: Placement, rays: RayPair, visitor: Visitor): void {
  const ox = objectOrigin(shape.inverse.x, rays);
  const dx = objectDirection(shape.inverse.x, rays);
  const oy = objectOrigin(shape.inverse.y, rays);
  const dy = objectDirection(shape.inverse.y, rays);
  const oz = objectOrigin(shape.inverse.z, rays);
  const dz = objectDirection(shape.inverse.z, rays);
  const a = dot3(dx, dy, dz, dx, dy, dz);
  const h = dot3(dx, dy, dz, ox, oy, oz);
  const c = sub(dot3(ox, oy, oz, ox, oy, oz), both(1));
  const discriminant = sub(mul(h, h), mul(a, c));
  const meets = f64x2.ge(discriminant, both(0));
  if (!v128.any_true(meets)) return;
  const root = f64x2.sqrt(discriminant);
  const scale = div(both(-1), a);
  visitor.visit(shape, rays, meets, mul(add(h, root), scale), mul(sub(h, root), scale));
}
