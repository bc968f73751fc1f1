import { Placement, RayPair, ShapeKind } from "../records.generated";
import { spanOfCube } from "../shapes/cube";
import { spanOfPlane } from "../shapes/plane";
import { spanOfSphere } from "../shapes/sphere";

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
