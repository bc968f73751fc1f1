/**
 * Tuples, matrices and rays in Float64Arrays. Each function has the name and arguments of its twin in `raylight`,
 * and then `out`, which it fills and returns. `out` may be one of the inputs.
 * @module raylight/fast
 */
export {
  determinant,
  fromMatrix,
  inverse,
  isInvertible,
  mat4,
  multiplyMatrices,
  multiplyMatrixTuple,
  toMatrix,
  transpose,
  type Mat4,
  type ReadonlyMat4,
} from "./mat4.js";
export { position, ray4, transformRay, type Ray4 } from "./ray.js";
export { rotationX, rotationY, rotationZ, scaling, shearing, translation } from "./transform.js";
export {
  add,
  cross,
  divide,
  dot,
  fromTuple,
  magnitude,
  multiply,
  multiplyColors,
  negate,
  normalize,
  reflect,
  set,
  subtract,
  toTuple,
  vec4,
  type ReadonlyVec4,
  type Vec4,
} from "./vec4.js";
