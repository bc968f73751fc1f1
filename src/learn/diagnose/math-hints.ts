// Mistakes of chapters 1 to 4.
import * as rl from "../../index.js";
import type { Canvas, Matrix, Tuple } from "../../index.js";
import { NOT_APPLICABLE, type Hint } from "./hint.js";
import { isMatrix, type Formula } from "./reference.js";

const ROTATIONS = { rotation_x: rl.rotationX, rotation_y: rl.rotationY, rotation_z: rl.rotationZ };

function rotations(angle: (radians: number) => number): Record<string, Formula> {
  return Object.fromEntries(Object.entries(ROTATIONS).map(([name, rotate]) => [name, (r: number) => rotate(angle(r))]));
}

/** A PPM file whose channels are made by `toByte`, in lines no longer than `longest`. */
function ppm({ width, height, pixels }: Canvas, toByte: (channel: number) => number, longest = 70): string {
  const rows = Array.from({ length: height }, (_, y) =>
    Array.from(pixels.subarray(3 * width * y, 3 * width * (y + 1)), toByte),
  );
  const lines = rows.flatMap((row) => row.join(" ").match(new RegExp(`\\S.{0,${longest - 1}}(?= |$)`, "g")) ?? []);
  return `P3\n${width} ${height}\n255\n${lines.join("\n")}\n`;
}

/** A learner comes to long lines and the last newline after the channels, so a file may well lack them. */
function ppmHint(id: string, text: string, toByte: (channel: number) => number): Hint[] {
  const shows = (c: Canvas): boolean => ppm(c, toByte) !== rl.canvasToPpm(c);
  return [70, 9999].flatMap((longest) =>
    [Infinity, -1].map((end) => ({
      id,
      text,
      gives: { canvas_to_ppm: (c: Canvas) => (shows(c) ? ppm(c, toByte, longest).slice(0, end) : NOT_APPLICABLE) },
    })),
  );
}

/** Squares written with ^, with and without parentheses and w. */
const CARET_SUMS: readonly ((v: Tuple) => number)[] = [
  ({ x, y, z }) => (x ^ 2) + (y ^ 2) + (z ^ 2),
  ({ x, y, z, w }) => (x ^ 2) + (y ^ 2) + (z ^ 2) + (w ^ 2),
  ({ x, y, z }) => x ^ (2 + y) ^ (2 + z) ^ 2,
  ({ x, y, z, w }) => x ^ (2 + y) ^ (2 + z) ^ (2 + w) ^ 2,
];

const clamp = (channel: number): number => Math.min(Math.max(channel, 0), 1);
const cofactors = (m: Matrix): Matrix => m.map((row, r) => row.map((_, c) => rl.cofactor(m, r, c)));

export const MATH_HINTS: readonly Hint[] = [
  {
    id: "w-swapped",
    text: "Points and vectors are swapped: a point has w = 1 and a vector has w = 0.",
    gives: { point: rl.vector, vector: rl.point },
  },
  {
    id: "w-left-out",
    text: "w was left out of the arithmetic. Treat it like x, y and z: that is how a point minus a point becomes a vector.",
    gives: {
      subtract: (a: Tuple, b: Tuple) => ({ ...rl.subtract(a, b), w: a.w }),
      negate: (a: Tuple) => ({ ...rl.negate(a), w: a.w }),
      multiply: (a: Tuple, scalar: number) => ({ ...rl.multiply(a, scalar), w: a.w }),
      divide: (a: Tuple, scalar: number) => ({ ...rl.divide(a, scalar), w: a.w }),
    },
  },
  {
    id: "operands-swapped",
    text: "That is the result with a and b exchanged. Their order matters here.",
    gives: { subtract: (a: Tuple, b: Tuple) => rl.subtract(b, a), cross: (a: Tuple, b: Tuple) => rl.cross(b, a) },
  },
  {
    id: "no-square-root",
    text: "That is the square of the length: the square root is missing.",
    gives: { magnitude: (v: Tuple) => rl.dot(v, v) },
  },
  ...CARET_SUMS.map((sum) => ({
    id: "caret-is-not-power",
    text: "x ^ 2 is not a square: ^ is the bitwise exclusive or. Write x * x or x ** 2.",
    gives: { magnitude: (v: Tuple) => Math.sqrt(sum(v)) },
  })),
  ...ppmHint("ppm-truncated", "Channels are cut down to whole numbers. Round them: 0.5 becomes 128.", (c) =>
    Math.floor(255 * clamp(c)),
  ),
  ...ppmHint("ppm-not-clamped", "Channels must be clamped: nothing below 0 or above 255.", (c) => Math.round(255 * c)),
  {
    id: "ppm-long-lines",
    text: "No line of a PPM file may be longer than 70 characters. Break a row at a space.",
    gives: { canvas_to_ppm: (c: Canvas) => ppm(c, (channel) => Math.round(255 * clamp(channel)), 9999) },
  },
  {
    id: "ppm-last-newline",
    text: "The file is right but for its last character, which must be a newline.",
    gives: { canvas_to_ppm: (c: Canvas) => rl.canvasToPpm(c).trimEnd() },
  },
  {
    id: "reverse-order",
    text: "The matrices are multiplied in reverse order. In A * B, each element is a row of A times a column of B, and B is the transform that applies first.",
    gives: { multiply: (a: Matrix, b: Matrix) => (isMatrix(b) ? rl.multiplyMatrices(b, a) : NOT_APPLICABLE) },
  },
  {
    id: "rows-for-columns",
    text: "Rows and columns are exchanged: this is what the transposed matrix gives. The first index is the row.",
    gives: {
      multiply: (a: Matrix, b: Tuple) => rl.multiplyMatrixTuple(rl.transpose(a), b),
      submatrix: (m: Matrix, row: number, column: number) => rl.submatrix(m, column, row),
      translation: (x: number, y: number, z: number) => rl.transpose(rl.translation(x, y, z)),
      shearing: (...amounts: Parameters<typeof rl.shearing>) => rl.transpose(rl.shearing(...amounts)),
    },
  },
  {
    id: "cofactor-sign",
    text: "That is the minor. A cofactor changes its sign where row + column is odd.",
    gives: { cofactor: rl.minor },
  },
  {
    id: "inverse-not-transposed",
    text: "The matrix of cofactors was not transposed: the cofactor of (row, column) belongs at (column, row).",
    gives: { inverse: (m: Matrix) => rl.transpose(rl.inverse(m)) },
  },
  {
    id: "inverse-not-divided",
    text: "Each cofactor must still be divided by the determinant.",
    gives: { inverse: (m: Matrix) => rl.transpose(cofactors(m)) },
  },
  {
    id: "degrees",
    text: "The angle was taken for degrees. The book's angles are radians, as sin, cos and tan expect.",
    gives: {
      ...rotations((angle) => (angle * Math.PI) / 180),
      camera: (hsize: number, vsize: number, angle: number) => rl.camera(hsize, vsize, (angle * Math.PI) / 180),
    },
  },
  {
    id: "rotation-backward",
    text: "This turns the other way: the minus sign is on the wrong sine. About y, it is on the lower one.",
    gives: rotations((angle) => -angle),
  },
];
