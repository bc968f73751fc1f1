import type { BoundingBox } from "../math/bounds.js";
import { deriveSeed } from "../math/random.js";
import { cross, dot, magnitude, subtract } from "../math/tuple.js";
import { cornersOf, lastKnownBounds, triangleCount, tupleAt } from "./mesh-geometry.js";
import type { MeshGeometry } from "./types.js";

const known = /* @__PURE__ */ new WeakMap<BoundingBox, boolean>();

/**
 * Whether a mesh shuts a volume in. Scans and exports often have a pinhole or two, so it may have edges with a face on
 * one side only, if together they are shorter than the side of a square as large as its surface.
 */
export function enclosesVolume(geometry: MeshGeometry): boolean {
  const bounds = lastKnownBounds(geometry);
  let encloses = known.get(bounds);
  if (encloses === undefined) {
    const { area, volume } = measure(geometry, bounds);
    // A sheet whose faces are written once for each side has no free edge, and no volume.
    encloses = Math.abs(volume) > 1e-9 * area ** 1.5 && lengthOfFreeEdges(geometry) ** 2 < area;
    known.set(bounds, encloses);
  }
  return encloses;
}

function measure(geometry: MeshGeometry, { min }: BoundingBox): { area: number; volume: number } {
  let [area, volume] = [0, 0];
  for (let face = 0; face < triangleCount(geometry); face++) {
    const [p1, p2, p3] = cornersOf(geometry, face);
    const normal = cross(subtract(p2, p1), subtract(p3, p1));
    area += magnitude(normal) / 2;
    volume += dot(normal, subtract(p1, min)) / 6;
  }
  return { area, volume };
}

/** An edge is free if an odd number of faces meet at it. */
function lengthOfFreeEdges(geometry: MeshGeometry): number {
  const { positions } = geometry;
  const corners = weldedCorners(geometry);
  const count = positions.length / 3;
  const edges = new Float64Array(corners.length);
  for (let i = 0; i < corners.length; i++) {
    const [from, to] = [corners[i], corners[i % 3 === 2 ? i - 2 : i + 1]];
    edges[i] = Math.min(from, to) * count + Math.max(from, to);
  }
  edges.sort();
  let length = 0;
  for (let i = 0; i < edges.length; i++) {
    if (edges[i] === edges[i + 1]) i++;
    else
      length += magnitude(
        subtract(tupleAt(positions, edges[i] % count, 1), tupleAt(positions, Math.floor(edges[i] / count), 1)),
      );
  }
  return length;
}

/** The indices, with one vertex standing for all in its place: files repeat a vertex at each seam, or for each face. */
function weldedCorners(geometry: MeshGeometry): Uint32Array {
  const { positions, indices } = geometry;
  const { min, max } = lastKnownBounds(geometry);
  // The two sides of a seam may differ by rounding. The odd offset keeps round numbers off the edges of cells.
  const [origin, cell] = [[min.x, min.y, min.z], magnitude(subtract(max, min)) / 2 ** 18];
  const cellOf = (vertex: number, axis: number): number =>
    Math.floor((positions[3 * vertex + axis] - origin[axis]) / cell + 0.318);
  const mask = 2 ** Math.ceil(Math.log2(2 * Math.min(indices.length, positions.length / 3))) - 1;
  const table = new Int32Array(mask + 1).fill(-1);
  return indices.map((vertex) => {
    const [x, y, z] = [cellOf(vertex, 0), cellOf(vertex, 1), cellOf(vertex, 2)];
    for (let slot = deriveSeed(deriveSeed(x, y), z) & mask; ; slot = (slot + 1) & mask) {
      const other = table[slot];
      if (other < 0) return (table[slot] = vertex);
      if (cellOf(other, 0) === x && cellOf(other, 1) === y && cellOf(other, 2) === z) return other;
    }
  });
}
