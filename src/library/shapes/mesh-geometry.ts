import { checkLimit } from "../core/check.js";
import { ArgumentError } from "../core/errors.js";
import { boundingBox, type BoundingBox } from "../math/bounds.js";
import { cross, point, subtract, type Tuple } from "../../book/01-tuples.js";
import type { MeshGeometry } from "./types.js";

/** In `normalIndices` or `uvIndices`, marks the corners of a triangle that has no normals or no texture coordinates. */
export const NO_INDEX = 0xffffffff;

export function triangleCount(geometry: MeshGeometry): number {
  return geometry.indices.length / 3;
}

export function tupleAt(values: Float64Array, index: number, w: number): Tuple {
  return { x: values[3 * index], y: values[3 * index + 1], z: values[3 * index + 2], w };
}

export function cornersOf({ positions, indices }: MeshGeometry, face: number): [Tuple, Tuple, Tuple] {
  const corner = (i: number): Tuple => tupleAt(positions, indices[3 * face + i], 1);
  return [corner(0), corner(1), corner(2)];
}

/** Square to a face, and twice as long as its area. */
export function areaVector(geometry: MeshGeometry, face: number): Tuple {
  const [p1, p2, p3] = cornersOf(geometry, face);
  return cross(subtract(p2, p1), subtract(p3, p1));
}

export function boxAround({ positions, indices }: MeshGeometry): BoundingBox {
  const box = Float64Array.of(Infinity, Infinity, Infinity, -Infinity, -Infinity, -Infinity);
  for (let i = 0; i < indices.length; i++) {
    const start = 3 * indices[i];
    widen(box, 0, positions[start]);
    widen(box, 1, positions[start + 1]);
    widen(box, 2, positions[start + 2]);
  }
  return boundingBox(point(box[0], box[1], box[2]), point(box[3], box[4], box[5]));
}

function widen(box: Float64Array, axis: number, value: number): void {
  if (value < box[axis]) box[axis] = value;
  if (value > box[3 + axis]) box[3 + axis] = value;
}

type Values = Float64Array | Float32Array;

const checkedValues = /* @__PURE__ */ new WeakSet<Values>();

export function checkGeometry(geometry: MeshGeometry, wasEdited: boolean): void {
  if (wasEdited) checkedValues.delete(geometry.positions);
  if (!(geometry?.indices instanceof Uint32Array) || geometry.indices.length % 3 !== 0) {
    throw new ArgumentError("indices", "must be a Uint32Array with three numbers for each triangle");
  }
  const { positions, indices, normals, normalIndices, uvs, uvIndices, secondUvs, tangents, colors, colorIndices } =
    geometry;
  checkLimit("the number of triangles", triangleCount(geometry), "triangles");
  const checkAttribute = (name: string, values: Values, size: number, listName: string, list = indices): void => {
    checkValues(name, values, size);
    if (!(list instanceof Uint32Array) || list.length !== indices.length) {
      throw new ArgumentError(listName, "must be a Uint32Array as long as indices");
    }
    checkIndices(list === indices ? "indices" : listName, list, name, values.length / size, list !== indices);
  };
  checkAttribute("positions", positions, 3, "indices");
  if (normals) checkAttribute("normals", normals, 3, "normalIndices", normalIndices);
  if (uvs) checkAttribute("uvs", uvs, 2, "uvIndices", uvIndices);
  if (secondUvs) checkAttribute("secondUvs", secondUvs, 2, "indices");
  if (tangents) checkAttribute("tangents", tangents, 4, "indices");
  if (colors) checkAttribute("colors", colors, 4, "colorIndices", colorIndices);
}

function checkValues(name: string, values: Values, size: number): void {
  const type = name === "tangents" || name === "colors" ? Float32Array : Float64Array;
  if (!(values instanceof type) || values.length % size !== 0) {
    throw new ArgumentError(name, `must be a ${type.name} with ${size} numbers for each entry`);
  }
  // The parts of one model share their arrays.
  if (checkedValues.has(values)) return;
  for (let i = 0; i < values.length; i++) {
    if (!Number.isFinite(values[i])) throw new ArgumentError(name, `must be finite, but [${i}] is ${values[i]}`);
  }
  checkedValues.add(values);
}

function checkIndices(name: string, list: Uint32Array, target: string, count: number, optional: boolean): void {
  for (let i = 0; i < list.length; i += 3) {
    const greatest = Math.max(list[i], list[i + 1], list[i + 2]);
    if (greatest < count || (optional && list[i] === NO_INDEX)) continue;
    throw new ArgumentError(name, `has ${greatest} for triangle ${i / 3}, but there are only ${count} ${target}`);
  }
}
