import { boxSpan, type BoundingBox } from "../math/bounds.js";
import type { Ray } from "../math/ray.js";
import { vector, type Tuple } from "../math/tuple.js";
import { shapeBase } from "./shape.js";
import type { Cube, ShapeOptions } from "./types.js";

/** The cube from −1 to 1 on each axis. */
export function cube(options: ShapeOptions = {}): Cube {
  return { kind: "cube", ...shapeBase(options) };
}

export const UNIT_BOX: BoundingBox = { min: { x: -1, y: -1, z: -1, w: 1 }, max: { x: 1, y: 1, z: 1, w: 1 } };

export function intersectCube(ray: Ray): number[] {
  const [entry, exit] = boxSpan(UNIT_BOX, ray);
  return entry <= exit && Number.isFinite(entry) ? [entry, exit] : [];
}

/** The face is the one on the axis where the point is furthest out. At an edge or corner, x wins, then y. */
export function cubeNormal({ x, y, z }: Tuple): Tuple {
  const furthest = Math.max(Math.abs(x), Math.abs(y), Math.abs(z));
  if (furthest === Math.abs(x)) return vector(Math.sign(x), 0, 0);
  if (furthest === Math.abs(y)) return vector(0, Math.sign(y), 0);
  return vector(0, 0, z < 0 ? -1 : 1);
}
