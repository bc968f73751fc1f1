import { currentRound } from "../core/edits.js";
import { IDENTITY, transformed, type Matrix, type Transformed } from "./matrix.js";

interface Inverted {
  /** The transform's first three rows, as they were. */
  readonly numbers: readonly number[];
  readonly inverse: Matrix;
  round: number;
}

const known = /* @__PURE__ */ new WeakMap<Matrix, Inverted>();

/**
 * The inverse of a thing's transform. Rays need it millions of times, so it is remembered. The thing's own `inverse`
 * will not do: `{ ...shape, transform }` keeps the old one.
 */
export function inverseOf({ transform = IDENTITY }: Transformed): Matrix {
  if (transform === IDENTITY) return IDENTITY;
  const round = currentRound();
  let entry = known.get(transform);
  if (entry?.round === round) return entry.inverse;
  if (!entry || !holds(transform, entry.numbers)) {
    const { inverse } = transformed(transform);
    known.set(transform, (entry = { inverse, numbers: [...transform[0], ...transform[1], ...transform[2]], round }));
  }
  entry.round = round;
  return entry.inverse;
}

function holds(m: Matrix, numbers: readonly number[]): boolean {
  for (let i = 0; i < 12; i++) if (m[i >> 2][i & 3] !== numbers[i]) return false;
  return true;
}
