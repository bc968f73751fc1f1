import { expectEdits } from "../cache/edits.js";
import { NEGLIGIBLE } from "../math/constants.js";
import type { Ray } from "../../book/05-rays.js";
import type { Tuple } from "../../book/01-tuples.js";
import { toGeometry } from "./mesh-arrays.js";
import { facesAlong, lastKnownBounds } from "../cache/meshes.js";
import { cornerNormalsAt } from "./mesh-attributes.js";
import { cornersOf } from "./mesh-geometry.js";
import { shapeBase } from "./shape.js";
import { flatNormal, interpolate, intersectTriangle, type TriangleHit } from "./triangle.js";
import type { Intersection, Mesh, MeshArrays, ShapeOptions } from "./types.js";

/** One shape from many triangles. To refraction and CSG, a closed mesh is a solid. */
export function mesh(arrays: MeshArrays, options: ShapeOptions = {}): Mesh {
  const geometry = toGeometry(arrays);
  // The arrays may have been changed in place since another mesh used them.
  expectEdits();
  lastKnownBounds(geometry);
  return { kind: "mesh", geometry, ...shapeBase(options) };
}

export function intersectMesh(object: Mesh, ray: Ray): Intersection[] {
  const hits: (TriangleHit & { face: number })[] = [];
  for (const face of facesAlong(object.geometry, ray)) {
    const hit = intersectTriangle(...cornersOf(object.geometry, face), ray);
    if (hit && !hits.some((other) => isSameCrossing(hit, other))) hits.push({ ...hit, face });
  }
  return hits.map(({ t, u, v, face }) => ({ t, object, parents: [], u, v, face }));
}

/** A ray through a shared edge hits both triangles but crosses the surface once, and inside and outside go by count. */
function isSameCrossing(a: TriangleHit, b: TriangleHit): boolean {
  return a.clockwise === b.clockwise && Math.abs(a.t - b.t) <= NEGLIGIBLE * Math.abs(a.t);
}

export function meshNormal(object: Mesh, face: number, u: number, v: number): Tuple {
  const normals = cornerNormalsAt({ object, face });
  if (normals) {
    const blended = interpolate(...normals, u, v);
    // Some exporters write zeros where they have no normal.
    if (blended.x !== 0 || blended.y !== 0 || blended.z !== 0) return blended;
  }
  return flatNormal(...cornersOf(object.geometry, face));
}
