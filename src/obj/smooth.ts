import { cross, dot, magnitude, subtract } from "../math/tuple.js";
import { cornersOf, NO_INDEX, triangleCount } from "../shapes/mesh-geometry.js";
import type { MeshGeometry } from "../shapes/types.js";

/** Gives normals to the triangles that have none: at each vertex, the mean of the faces there, weighted by angle. */
export function withSmoothNormals(geometry: MeshGeometry): MeshGeometry {
  const { positions, indices, normals: given = new Float64Array(0), normalIndices: givenIndices } = geometry;
  if (givenIndices && !givenIndices.includes(NO_INDEX)) return geometry;
  const normals = new Float64Array(given.length + positions.length);
  normals.set(given);
  const twins = firstTwins(positions);
  const computedIndices = indices.map((vertex) => given.length / 3 + twins[vertex]);

  for (let face = 0; face < triangleCount(geometry); face++) {
    const corners = cornersOf(geometry, face);
    for (let i = 0; i < 3; i++) {
      const e1 = subtract(corners[(i + 1) % 3], corners[i]);
      const e2 = subtract(corners[(i + 2) % 3], corners[i]);
      const normal = cross(e1, e2);
      const length = magnitude(normal);
      const weight = length > 0 ? Math.atan2(length, dot(e1, e2)) / length : 0;
      const at = 3 * computedIndices[3 * face + i];
      normals[at] += normal.x * weight;
      normals[at + 1] += normal.y * weight;
      normals[at + 2] += normal.z * weight;
    }
  }
  for (let at = given.length; at < normals.length; at += 3) {
    const length = Math.hypot(normals[at], normals[at + 1], normals[at + 2]);
    // Faces back to back cancel. What is left is rounding error, and a zero normal makes the mesh use the flat one.
    for (let i = at; i < at + 3; i++) normals[i] = length > 1e-9 ? normals[i] / length : 0;
  }
  const normalIndices = givenIndices?.map((index, i) => (index === NO_INDEX ? computedIndices[i] : index));
  return { ...geometry, normals, normalIndices: normalIndices ?? computedIndices };
}

/** For each vertex, the first at the same place. Files repeat vertices along seams, which should not show. */
function firstTwins(positions: Float64Array): Uint32Array {
  const compare = (a: number, b: number): number =>
    positions[3 * a] - positions[3 * b] ||
    positions[3 * a + 1] - positions[3 * b + 1] ||
    positions[3 * a + 2] - positions[3 * b + 2];
  const twins = new Uint32Array(positions.length / 3).map((_, i) => i);
  twins.toSorted(compare).forEach((vertex, i, sorted) => {
    if (i > 0 && compare(vertex, sorted[i - 1]) === 0) twins[vertex] = twins[sorted[i - 1]];
  });
  return twins;
}
