// A learner's entry file in TypeScript. It imports the others in each of the ways that people do.
export * from "./pure/tuples";
export {
  Matrix,
  identityMatrix,
  inverse,
  transpose,
  determinant,
  submatrix,
  minor,
  cofactor,
} from "./pure/matrices.js";
export { matrix, multiplyMatrices, multiplyMatrixTuple } from "./pure/matrices.js";
export * as transforms from "./pure/transforms.ts";
export * from "./pure/shapes";
