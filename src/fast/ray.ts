import { multiplyMatrixTuple, type ReadonlyMat4 } from "./mat4.js";
import { vec4, type ReadonlyVec4, type Vec4 } from "./vec4.js";

/** A ray whose origin and direction can be overwritten. */
export interface Ray4 {
  readonly origin: Vec4;
  readonly direction: Vec4;
}

/** A new ray that holds these two tuples, or fresh ones. */
export function ray4(origin: Vec4 = vec4(0, 0, 0, 1), direction: Vec4 = vec4()): Ray4 {
  return { origin, direction };
}

/** The point at `t` along the ray, into `out`. */
export function position(ray: Ray4, t: number, out: Vec4): Vec4 {
  const origin: ReadonlyVec4 = ray.origin;
  for (let i = 0; i < 4; i++) out[i] = origin[i] + ray.direction[i] * t;
  return out;
}

/** The same ray in another space, into `out`. */
export function transformRay(ray: Ray4, m: ReadonlyMat4, out: Ray4): Ray4 {
  multiplyMatrixTuple(m, ray.origin, out.origin);
  multiplyMatrixTuple(m, ray.direction, out.direction);
  return out;
}
