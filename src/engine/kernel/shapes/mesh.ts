import { Face, Hit, Mesh, NO_INDEX, ShapeKind, Uv, Vec3 } from "../records.generated";
import { dot } from "../vector";
import { blend, flatNormal, interpolate } from "./triangle";

export function meshNormal(mesh: Mesh, face: Face, hit: Hit, out: Vec3): void {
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
