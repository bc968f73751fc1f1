import { inverseOf } from "../motion";
import { Ends, Placement, Radii, Ray, ShapeKind, Vec3 } from "../records.generated";
import { work } from "../state";
import { transformRay } from "../vector";
import { coneNormal, intersectCone } from "./cone";
import { cubeNormal, intersectCube } from "./cube";
import { customNormal } from "./custom";
import { cylinderNormal, intersectCylinder } from "./cylinder";
import { intersectPlane, planeNormal } from "./plane";
import { intersectSphere, sphereNormal } from "./sphere";
import { intersectTorus, torusNormal } from "./torus";

// Each shape's test takes a ray in object space, leaves each t at which its line meets the shape in `work.roots`, in
// any order, and returns how many there are.

/** The test for a world ray and any shape that has a formula. */
// @inline
export function intersectShape(shape: Placement, worldRay: Ray): i32 {
  const ray = work.objectRay;
  transformRay(worldRay, inverseOf(shape), ray);
  const kind = shape.kind;
  if (kind === ShapeKind.sphere) return intersectSphere(ray);
  if (kind === ShapeKind.cube) return intersectCube(ray);
  if (kind === ShapeKind.cylinder) return intersectCylinder(changetype<Ends>(shape.detail), ray);
  if (kind === ShapeKind.cone) return intersectCone(changetype<Ends>(shape.detail), ray);
  if (kind === ShapeKind.torus) return intersectTorus(changetype<Radii>(shape.detail), ray);
  return intersectPlane(shape, ray, worldRay);
}

/** The normal of any shape that is not made of triangles. */
// @inline
export function formulaNormal(shape: Placement, objectPoint: Vec3, out: Vec3): void {
  const kind = shape.kind;
  if (kind === ShapeKind.sphere) sphereNormal(objectPoint, out);
  else if (kind === ShapeKind.cube) cubeNormal(objectPoint, out);
  else if (kind === ShapeKind.cylinder) cylinderNormal(changetype<Ends>(shape.detail), objectPoint, out);
  else if (kind === ShapeKind.cone) coneNormal(changetype<Ends>(shape.detail), objectPoint, out);
  else if (kind === ShapeKind.torus) torusNormal(changetype<Radii>(shape.detail), objectPoint, out);
  else if (kind === ShapeKind.custom) customNormal(shape, objectPoint, out);
  else planeNormal(out);
}
