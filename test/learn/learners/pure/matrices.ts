// Matrices as flat typed arrays.
import { dot, Tuple } from "./tuples.js";

export type Matrix = Float64Array;

const sizeOf = (m: Matrix) => Math.sqrt(m.length);
const build = (n: number, at: (row: number, column: number) => number): Matrix =>
  new Float64Array(n * n).map((_, i) => at(Math.floor(i / n), i % n));
const rowOf = (m: Matrix, row: number): Tuple => [...m.slice(row * sizeOf(m), (row + 1) * sizeOf(m))];

export const matrix = (...values: number[]): Matrix => Float64Array.from(values);
export const identityMatrix = () => build(4, (r, c) => Number(r === c));
export const transpose = (m: Matrix) => build(sizeOf(m), (r, c) => rowOf(m, c)[r]);
export const multiplyMatrices = (a: Matrix, b: Matrix) => build(4, (r, c) => dot(rowOf(a, r), rowOf(transpose(b), c)));
export const multiplyMatrixTuple = (m: Matrix, t: Tuple) => t.map((_, r) => dot(rowOf(m, r), t));
export const submatrix = (m: Matrix, row: number, column: number) =>
  build(sizeOf(m) - 1, (r, c) => rowOf(m, r + Number(r >= row))[c + Number(c >= column)]);
export const minor = (m: Matrix, row: number, column: number) => determinant(submatrix(m, row, column));
export const cofactor = (m: Matrix, row: number, column: number) => (-1) ** (row + column) * minor(m, row, column);
export const determinant = (m: Matrix): number =>
  m.length === 1 ? m[0] : rowOf(m, 0).reduce((sum, value, c) => sum + value * cofactor(m, 0, c), 0);
export const inverse = (m: Matrix) => build(4, (r, c) => cofactor(m, c, r) / determinant(m));
