import { checkWhole } from "../../library/core/check.js";
import { ArgumentError } from "../../library/core/errors.js";
import type { Diagnostic } from "../../library/core/parse-error.js";
import type { BoundingBox } from "../../library/math/bounds.js";
import { magnitude, type Tuple } from "../../book/01-tuples.js";
import { group } from "../../library/shapes/group.js";
import { areaVector, cornersOf, NO_INDEX, tupleAt } from "../../library/shapes/mesh-geometry.js";
import { smoothTriangle, triangle } from "../../library/shapes/triangle.js";
import type { Group, MeshGeometry, Shape } from "../../library/shapes/types.js";

/** What an OBJ file holds: the book's "parser". Models of other formats are told of in the same terms. */
export interface ObjModel {
  /** Every vertex and triangle, in the file's order. */
  readonly geometry: MeshGeometry;
  /** The number of `v` lines. */
  readonly vertexCount: number;
  /** The number of triangles that the faces were cut into. */
  readonly triangleCount: number;
  /** The box around the vertices that faces use. */
  readonly bounds: BoundingBox;
  /** The number of statements that were not understood or cannot be drawn. Comments and blank lines do not count. */
  readonly ignoredLines: number;
  /** The names on `g` lines. */
  readonly groupNames: readonly string[];
  /** The text of each `mtllib` line, which may name several files. */
  readonly materialLibraries: readonly string[];
  /** The triangles under each `g` line, as pairs of start and end. Those under none have the name "". */
  readonly groupRanges: ReadonlyMap<string, readonly number[]>;
  /** The same for each `usemtl` name. */
  readonly materialRanges: ReadonlyMap<string, readonly number[]>;
  /** What was ignored or repaired. */
  readonly warnings: readonly Diagnostic[];
  /** The names of the statements and properties that were ignored. */
  readonly unused?: readonly string[];
  /** A number for each triangle's `s` line, which is 0 for `s off`. Absent if no face is in a smoothing group. */
  readonly smoothingGroups?: Uint32Array;
}

export function checkModel(model: ObjModel): ObjModel {
  if (!model?.materialRanges) throw new ArgumentError("model", "must be a model, as made by parseObj(text)");
  return model;
}

function numbered(values: Float64Array | undefined, n: number, w: number): Tuple {
  const count = (values?.length ?? 0) / 3;
  if (checkWhole("n", n, 1) > count || !values) throw new ArgumentError("n", `must be ${count} or less, not ${n}`);
  return tupleAt(values, n - 1, w);
}

/** A vertex, counted from 1 as in the file. */
export function objVertex(model: ObjModel, n: number): Tuple {
  return numbered(checkModel(model).geometry.positions, n, 1);
}

/** A normal as the file gives it, counted from 1. */
export function objNormal(model: ObjModel, n: number): Tuple {
  return numbered(checkModel(model).geometry.normals, n, 0);
}

/** The area of all the triangles. */
export function objArea(model: ObjModel): number {
  let area = 0;
  for (let face = checkModel(model).triangleCount; face-- > 0;) {
    area += magnitude(areaVector(model.geometry, face)) / 2;
  }
  return area;
}

/** The book's view of a named group, or of the default one: a shape for each triangle. To render, use `objToGroup`. */
export function objTriangles(model: ObjModel, groupName = ""): Group {
  const named = [...checkModel(model).groupRanges].filter(
    ([names]) => names === groupName || names.split(" ").includes(groupName),
  );
  if (groupName && named.length === 0) throw new ArgumentError("groupName", `"${groupName}" is not in the model`);
  const triangles: Shape[] = [];
  for (const [, ranges] of named) {
    for (let i = 0; i < ranges.length; i += 2) {
      for (let face = ranges[i]; face < ranges[i + 1]; face++) triangles.push(triangleAt(model.geometry, face));
    }
  }
  return group(triangles);
}

function triangleAt(geometry: MeshGeometry, face: number): Shape {
  const { normals, normalIndices = geometry.indices } = geometry;
  const corners = cornersOf(geometry, face);
  if (!normals || normalIndices[3 * face] === NO_INDEX) return triangle(...corners);
  const normal = (corner: number): Tuple => tupleAt(normals, normalIndices[3 * face + corner], 0);
  return smoothTriangle(...corners, normal(0), normal(1), normal(2));
}
