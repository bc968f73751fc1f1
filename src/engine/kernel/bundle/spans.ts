import { Placement, RayPair, ShapeKind, TIE } from "../records.generated";
import { isUpright, spanOfCube } from "../shapes/cube";
import { spanOfPlane } from "../shapes/plane";
import { spanOfSphere } from "../shapes/sphere";
import { both, choose, mul } from "./pair";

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
  } else if (isUpright(shape)) {
    for (let rays = first; rays !== end; rays = rays.at(1)) spanOfCube(shape, rays, visitor, true);
  } else {
    for (let rays = first; rays !== end; rays = rays.at(1)) spanOfCube(shape, rays, visitor, false);
  }
}

/**
 * Makes t the hit in the lanes where it `mayBeSeen`. A ray that meets two surfaces in one place gets NaN for its
 * placement, and so is traced again by itself.
 */
// @inline
export function takeIfNearer(rays: RayPair, mayBeSeen: v128, t: v128, placement: v128): void {
  // A mask of all ones is a NaN.
  const unlessTied = v128.or(placement, f64x2.gt(t, mul(rays.t, both(1 - TIE))));
  rays.t = choose(mayBeSeen, t, rays.t);
  rays.placement = choose(mayBeSeen, unlessTied, rays.placement);
}
