import { work } from "../state";

/** The roots of at² + 2ht + c, where h is half the book's b, in a form that never subtracts nearly equal numbers. */
// @inline
export function solveQuadratic(a: f64, h: f64, c: f64): i32 {
  const discriminant = h * h - a * c;
  if (!(discriminant >= 0) || a === 0) return 0;
  const q = -(h + copysign(sqrt(discriminant), h));
  work.rootsSet(0, q / a);
  work.rootsSet(1, discriminant === 0 ? q / a : c / q);
  return 2;
}
