import type { Steps } from "../../library/core/pause.js";
import { AXES } from "../../library/math/bounds.js";
import { NEGLIGIBLE } from "../../library/math/constants.js";
import { add, dot, vector, type Tuple } from "../../book/01-tuples.js";
import { areaVector } from "../../library/shapes/mesh-geometry.js";
import type { MeshGeometry } from "../../library/shapes/types.js";
import { clipEars } from "./ear-clipping.js";

/**
 * Every face starts as the book's fan. This cuts afresh, in place, each one whose fan strays outside its outline.
 * Triangles with the same line are one face. `onWork` is told the steps spent for each corner, and may throw.
 */
export function* recutConcaveFaces(
  geometry: MeshGeometry,
  lines: Uint32Array,
  onWork: (steps: number, line: number) => void,
): Steps {
  for (let first = 0, end = 0, faces = 0; first < lines.length; first = end) {
    if (++faces % 4096 === 0) yield;
    while (end < lines.length && lines[end] === lines[first]) end++;
    const normal = end - first > 1 && normalIfFolded(geometry, first, end);
    if (!normal) continue;

    // Seen along the axis nearest its normal, from the side where it runs anticlockwise, the face is a flat polygon.
    const sizes = AXES.map((axis) => Math.abs(normal[axis]));
    const main = sizes.indexOf(Math.max(...sizes));
    const [xs, ys] = (normal[AXES[main]] > 0 ? [1, 2] : [2, 1]).map((turn) =>
      snapped(
        outline(geometry.indices, first, end).map((vertex) => geometry.positions[3 * vertex + ((main + turn) % 3)]),
      ),
    );
    const corners = clipEars(xs, ys, (steps) => onWork(steps / xs.length, lines[first]));
    for (const indices of [geometry.indices, geometry.normalIndices, geometry.uvIndices]) {
      if (!indices) continue;
      const around = outline(indices, first, end);
      corners.forEach((corner, i) => (indices[3 * first + i] = around[corner]));
    }
  }
}

/** A fan covers its polygon exactly unless one of its triangles faces the other way. */
function normalIfFolded(geometry: MeshGeometry, first: number, end: number): Tuple | undefined {
  let normal = vector(0, 0, 0);
  for (let face = first; face < end; face++) normal = add(normal, areaVector(geometry, face));
  const least = -NEGLIGIBLE * dot(normal, normal);
  for (let face = first; face < end; face++) if (dot(areaVector(geometry, face), normal) < least) return normal;
  return undefined;
}

/** The coordinates as whole numbers, on a grid about as fine as a float64 is. */
function snapped(values: readonly number[]): number[] {
  const reach = values.reduce((most, value) => Math.max(most, Math.abs(value - values[0])), 0);
  return values.map((value) => Math.round(((value - values[0]) / reach) * 2 ** 50));
}

/** The corners of a fan, in order around it. */
function outline(indices: Uint32Array, first: number, end: number): number[] {
  const corners = [indices[3 * first], indices[3 * first + 1]];
  for (let face = first; face < end; face++) corners.push(indices[3 * face + 2]);
  return corners;
}
