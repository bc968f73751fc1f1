import { inverseOf } from "./motion";
import { Affine, Hit, Mesh, ShapeKind, Triangle, Vec3 } from "./records.generated";
import { formulaNormal } from "./shapes/formulas";
import { meshNormal } from "./shapes/mesh";
import { hasTriangles } from "./shapes/traits";
import { flatNormal, interpolate } from "./shapes/triangle";
import { work } from "./state";
import { copy, setNormalized, transformPoint } from "./vector";

// @inline
export function localNormalAt(hit: Hit, objectPoint: Vec3, out: Vec3): void {
  const shape = hit.placement;
  const triangle = changetype<Triangle>(shape.detail);
  if (!hasTriangles(shape)) formulaNormal(shape, objectPoint, out);
  else if (shape.kind === ShapeKind.mesh) meshNormal(changetype<Mesh>(shape.detail), hit.face, hit, out);
  else if (shape.kind === ShapeKind.triangle) flatNormal(triangle.p1, triangle.p2, triangle.p3, out);
  else interpolate(triangle.n1, triangle.n2, triangle.n3, hit, out);
}

/** Multiplies by the transpose of the inverse, and normalises. */
// @inline
export function normalToWorld(inverse: Affine, n: Vec3, out: Vec3): void {
  setNormalized(
    inverse.x.x * n.x + inverse.y.x * n.y + inverse.z.x * n.z,
    inverse.x.y * n.x + inverse.y.y * n.y + inverse.z.y * n.z,
    inverse.x.z * n.x + inverse.y.z * n.y + inverse.z.z * n.z,
    out,
  );
}

/** The outward unit normal at a hit. */
// @inline
export function normalAt(hit: Hit, worldPoint: Vec3, out: Vec3): void {
  const shape = hit.placement;
  if (shape.kind === ShapeKind.plane && !shape.motion.exists) {
    copy(shape.normal, out);
    return;
  }
  transformPoint(inverseOf(shape), worldPoint.x, worldPoint.y, worldPoint.z, work.objectPoint);
  localNormalAt(hit, work.objectPoint, work.objectNormal);
  normalToWorld(inverseOf(shape), work.objectNormal, out);
}
