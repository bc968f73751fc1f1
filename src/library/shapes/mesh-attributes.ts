import type { Rgba } from "../materials/texels.js";
import type { Tuple } from "../../book/01-tuples.js";
import { cornersOf, NO_INDEX, tupleAt } from "./mesh-geometry.js";
import type { Intersection, MeshGeometry } from "./types.js";

// What the corners of a triangle carry.

type Three<T> = readonly [T, T, T];
type Face = Pick<Intersection, "object" | "face">;

/** The numbers that each corner of a face has in one of a mesh's lists; none if the mesh or the face lacks them. */
function valuesAtCorners(
  values: Float64Array | Float32Array | undefined,
  size: number,
  indices: Uint32Array,
  face: number,
): Three<ArrayLike<number>> | undefined {
  if (!values || indices[3 * face] === NO_INDEX) return undefined;
  const corner = (i: number): ArrayLike<number> =>
    values.subarray(size * indices[3 * face + i], size * (indices[3 * face + i] + 1));
  return [corner(0), corner(1), corner(2)];
}

/** One of the corners' numbers, at a hit. */
export function blend([first, second, third]: Three<ArrayLike<number>>, i: number, hit: Intersection): number {
  const { u = 0, v = 0 } = hit;
  return second[i] * u + third[i] * v + first[i] * (1 - u - v);
}

/** The corners of the triangle that was hit; none on other shapes. */
export function cornersAt({ object, face = 0 }: Face): Three<Tuple> | undefined {
  if (object.kind === "mesh") return cornersOf(object.geometry, face);
  return "p1" in object ? [object.p1, object.p2, object.p3] : undefined;
}

/** The normals at those corners, if it is smooth. */
export function cornerNormalsAt({ object, face = 0 }: Face): Three<Tuple> | undefined {
  if (object.kind === "smooth-triangle") return [object.n1, object.n2, object.n3];
  if (object.kind !== "mesh") return undefined;
  const { indices, normals, normalIndices = indices } = object.geometry;
  if (!normals || normalIndices[3 * face] === NO_INDEX) return undefined;
  const corner = (i: number): Tuple => tupleAt(normals, normalIndices[3 * face + i], 0);
  return [corner(0), corner(1), corner(2)];
}

export function cornerUvsOf(geometry: MeshGeometry, face: number, uvSet: number): Three<ArrayLike<number>> | undefined {
  const { indices, uvs, uvIndices = indices, secondUvs } = geometry;
  return uvSet === 1 && secondUvs
    ? valuesAtCorners(secondUvs, 2, indices, face)
    : valuesAtCorners(uvs, 2, uvIndices, face);
}

/** The tangent that a mesh gives, with its handedness as w. */
export function tangentAt(hit: Intersection): Tuple | undefined {
  const { object, face = 0 } = hit;
  const corners = object.kind === "mesh" && valuesAtCorners(object.geometry.tangents, 4, object.geometry.indices, face);
  if (!corners) return undefined;
  return { x: blend(corners, 0, hit), y: blend(corners, 1, hit), z: blend(corners, 2, hit), w: corners[0][3] };
}

export function vertexColorAt(hit: Intersection): Rgba | undefined {
  const { object, face = 0 } = hit;
  if (object.kind !== "mesh") return undefined;
  const { indices, colors, colorIndices = indices } = object.geometry;
  const corners = valuesAtCorners(colors, 4, colorIndices, face);
  if (!corners) return undefined;
  const [red, green, blue, alpha] = [0, 1, 2, 3].map((i) => blend(corners, i, hit));
  return { red, green, blue, alpha };
}
