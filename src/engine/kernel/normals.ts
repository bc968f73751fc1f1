import { Affine, Face, Hit, Mesh, NO_INDEX, Placement, ShapeKind, Triangle, Uv, Vec3 } from "./records.generated";
import { work } from "./state";
import { copy, dot, lesser, set, setNormalized, transformPoint } from "./vector";

// @inline
function cubeNormal(p: Vec3, out: Vec3): void {
  if (abs(p.x) >= abs(p.y) && abs(p.x) >= abs(p.z)) set(copysign(1.0, p.x), 0, 0, out);
  else if (abs(p.y) >= abs(p.z)) set(0, copysign(1.0, p.y), 0, out);
  else set(0, 0, copysign(1.0, p.z), out);
}

function cylinderOrConeNormal(shape: Placement, p: Vec3, out: Vec3): void {
  const isCone = shape.kind === ShapeKind.cone;
  const fromAxis = sqrt(p.x * p.x + p.z * p.z);
  const toWall = abs(fromAxis - (isCone ? abs(p.y) : 1));
  const toTop = abs(p.y - shape.maximum);
  const toBottom = abs(p.y - shape.minimum);
  if (shape.closed && lesser(toTop, toBottom) < toWall) set(0, toTop <= toBottom ? 1 : -1, 0, out);
  else set(p.x, isCone ? (p.y > 0 ? -fromAxis : fromAxis) : 0, p.z, out);
}

// @inline
function blend(first: f64, second: f64, third: f64, hit: Hit): f64 {
  return second * hit.u + third * hit.v + first * (1 - hit.u - hit.v);
}

// @inline
function interpolate(n1: Vec3, n2: Vec3, n3: Vec3, hit: Hit, out: Vec3): void {
  set(blend(n1.x, n2.x, n3.x, hit), blend(n1.y, n2.y, n3.y, hit), blend(n1.z, n2.z, n3.z, hit), out);
}

export function flatNormal(p1: Vec3, p2: Vec3, p3: Vec3, out: Vec3): void {
  const ax = p3.x - p1.x;
  const ay = p3.y - p1.y;
  const az = p3.z - p1.z;
  const bx = p2.x - p1.x;
  const by = p2.y - p1.y;
  const bz = p2.z - p1.z;
  setNormalized(ay * bz - az * by, az * bx - ax * bz, ax * by - ay * bx, out);
}

function meshNormal(mesh: Mesh, face: Face, hit: Hit, out: Vec3): void {
  const corners = mesh.normalIndices.at(3 * face.number);
  if (mesh.normals.exists && <i32>corners.value !== NO_INDEX) {
    const normals = mesh.normals;
    interpolate(normals.at(corners.value), normals.at(corners.at(1).value), normals.at(corners.at(2).value), hit, out);
    if (dot(out, out) > 0) return;
  }
  flatNormal(face.p1, face.p2, face.p3, out);
}

/** The texture coordinates at a hit; (0, 0) where there are none. */
export function meshUv(hit: Hit, out: Uv): void {
  out.u = 0;
  out.v = 0;
  if (hit.placement.kind !== ShapeKind.mesh) return;
  const mesh = changetype<Mesh>(hit.placement.detail);
  const corners = mesh.uvIndices.at(3 * hit.face.number);
  if (!mesh.uvs.exists || <i32>corners.value === NO_INDEX) return;
  const first = mesh.uvs.at(corners.value);
  const second = mesh.uvs.at(corners.at(1).value);
  const third = mesh.uvs.at(corners.at(2).value);
  out.u = blend(first.u, second.u, third.u, hit);
  out.v = blend(first.v, second.v, third.v, hit);
}

// @inline
export function localNormalAt(hit: Hit, objectPoint: Vec3, out: Vec3): void {
  const shape = hit.placement;
  const triangle = changetype<Triangle>(shape.detail);
  const kind = shape.kind;
  if (kind === ShapeKind.sphere) copy(objectPoint, out);
  else if (kind === ShapeKind.cube) cubeNormal(objectPoint, out);
  else if (kind === ShapeKind.mesh) meshNormal(changetype<Mesh>(shape.detail), hit.face, hit, out);
  else if (kind === ShapeKind.plane) set(0, 1, 0, out);
  else if (kind === ShapeKind.triangle) flatNormal(triangle.p1, triangle.p2, triangle.p3, out);
  else if (kind === ShapeKind.smoothTriangle) interpolate(triangle.n1, triangle.n2, triangle.n3, hit, out);
  else cylinderOrConeNormal(shape, objectPoint, out);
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
  if (shape.kind === ShapeKind.plane) {
    copy(shape.normal, out);
    return;
  }
  transformPoint(shape.inverse, worldPoint.x, worldPoint.y, worldPoint.z, work.objectPoint);
  localNormalAt(hit, work.objectPoint, work.objectNormal);
  normalToWorld(shape.inverse, work.objectNormal, out);
}
