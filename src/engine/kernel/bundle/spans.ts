import { NEGLIGIBLE, Placement, RayPair, Row, ShapeKind } from "../records.generated";
import { add, both, div, dot3, dotWith, mul, rowTimesPoints, rowTimesVectors, signBits, sub } from "./pair";

// Spheres, cubes and planes are convex: a line enters once and leaves once. These are their tests for pairs of rays.

// @inline
export function isConvex(shape: Placement): bool {
  return shape.kind <= ShapeKind.plane;
}

// @inline
function objectOrigin(row: Row, rays: RayPair): v128 {
  return rowTimesPoints(row, rays.origin.x, rays.origin.y, rays.origin.z);
}

// @inline
function objectDirection(row: Row, rays: RayPair): v128 {
  return rowTimesVectors(row, rays.direction.x, rays.direction.y, rays.direction.z);
}

// @inline
function spanOfSphere<Visitor>(shape: Placement, rays: RayPair, visitor: Visitor): void {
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

// @inline
function spanOfCube<Visitor>(shape: Placement, rays: RayPair, visitor: Visitor): void {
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

/** A plane is entered where it is crossed, and never left. */
// @inline
function spanOfPlane<Visitor>(shape: Placement, rays: RayPair, visitor: Visitor): void {
  const t = f64x2.neg(div(objectOrigin(shape.inverse.y, rays), objectDirection(shape.inverse.y, rays)));
  if (!visitor.cares(rays, t)) return;
  const d = rays.direction;
  const rise = dotWith(d, both(shape.normal.x), both(shape.normal.y), both(shape.normal.z));
  const meets = f64x2.gt(mul(rise, rise), mul(both(NEGLIGIBLE * NEGLIGIBLE), dotWith(d, d.x, d.y, d.z)));
  visitor.visit(shape, rays, meets, t, both(Infinity));
}

/**
 * Shows the visitor where the lines of each pair enter and leave a convex shape. A visitor has
 * `visit(shape, rays, meets, entry, exit)`, and `cares(rays, t)`, which lets a plane's test end early.
 */
// @inline
export function visitSpans<Visitor>(shape: Placement, first: RayPair, end: RayPair, visitor: Visitor): void {
  if (shape.kind === ShapeKind.plane) {
    for (let rays = first; rays !== end; rays = rays.at(1)) spanOfPlane(shape, rays, visitor);
  } else if (shape.kind === ShapeKind.sphere) {
    for (let rays = first; rays !== end; rays = rays.at(1)) spanOfSphere(shape, rays, visitor);
  } else {
    for (let rays = first; rays !== end; rays = rays.at(1)) spanOfCube(shape, rays, visitor);
  }
}
