import { Face, Hit, Index, Mesh, NO_INDEX, Rgba, ShapeKind, Triangle, Vec3 } from "./records.generated";
import { blend } from "./shapes/triangle";

// What the corners of a triangle carry.

/** The three indices of the face that was hit in one of a mesh's lists; none if the face has no such values. */
// @inline
export function indicesAt(hit: Hit, list: Index): Index {
  const corners = list.at(3 * hit.face.number);
  return list.exists && <i32>corners.value !== NO_INDEX ? corners : Index.NONE;
}

/** The mesh that was hit; none for another shape. */
// @inline
export function meshAt(hit: Hit): Mesh {
  return hit.placement.kind === ShapeKind.mesh ? changetype<Mesh>(hit.placement.detail) : Mesh.NONE;
}

/** Points `out` at the corners of the triangle that was hit. */
// @inline
export function cornersAt(hit: Hit, out: Face): Face {
  if (hit.placement.kind === ShapeKind.mesh) return hit.face;
  const triangle = changetype<Triangle>(hit.placement.detail);
  out.p1 = triangle.p1;
  out.p2 = triangle.p2;
  out.p3 = triangle.p3;
  return out;
}

/** Points `out` at the normals of those corners, and says whether there are any. */
// @inline
export function cornerNormalsAt(hit: Hit, out: Face): bool {
  if (hit.placement.kind === ShapeKind.smoothTriangle) {
    const triangle = changetype<Triangle>(hit.placement.detail);
    out.p1 = triangle.n1;
    out.p2 = triangle.n2;
    out.p3 = triangle.n3;
    return true;
  }
  const mesh = meshAt(hit);
  const at = mesh.exists ? indicesAt(hit, mesh.normalIndices) : Index.NONE;
  if (!at.exists) return false;
  out.p1 = mesh.normals.at(at.value);
  out.p2 = mesh.normals.at(at.at(1).value);
  out.p3 = mesh.normals.at(at.at(2).value);
  return true;
}

/** Sets `out` to the tangent that a mesh gives, and returns its handedness; 0 if there is none. */
export function tangentAt(hit: Hit, out: Vec3): f64 {
  const mesh = meshAt(hit);
  if (!mesh.exists || !mesh.tangents.exists) return 0;
  const at = indicesAt(hit, mesh.indices);
  const first = mesh.tangents.at(at.value);
  const second = mesh.tangents.at(at.at(1).value);
  const third = mesh.tangents.at(at.at(2).value);
  out.x = blend(first.x, second.x, third.x, hit);
  out.y = blend(first.y, second.y, third.y, hit);
  out.z = blend(first.z, second.z, third.z, hit);
  return first.w < 0 ? -1 : 1;
}

/** Whether the face has colours. If so, `out` is their blend. */
export function vertexColorAt(hit: Hit, out: Rgba): bool {
  const mesh = meshAt(hit);
  const at = mesh.exists ? indicesAt(hit, mesh.colorIndices) : Index.NONE;
  if (!at.exists) return false;
  const first = mesh.colors.at(at.value);
  const second = mesh.colors.at(at.at(1).value);
  const third = mesh.colors.at(at.at(2).value);
  out.red = blend(first.red, second.red, third.red, hit);
  out.green = blend(first.green, second.green, third.green, hit);
  out.blue = blend(first.blue, second.blue, third.blue, hit);
  out.alpha = blend(first.alpha, second.alpha, third.alpha, hit);
  return true;
}
