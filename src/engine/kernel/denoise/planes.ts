import { Plane, PLANE_COUNT, PLANE_PITCH } from "../records.generated";

// Four pixels of a row go through the denoiser at once. An address stands for the first of them, in every plane.

// @inline
export const ROW_BYTES = 4 * PLANE_PITCH * PLANE_COUNT;

// @inline
export function read(at: usize, plane: i32): v128 {
  return v128.load(at + <usize>plane * (4 * PLANE_PITCH));
}

// @inline
export function write(at: usize, plane: i32, value: v128): void {
  v128.store(at + <usize>plane * (4 * PLANE_PITCH), value);
}

// @inline
export function times(a: v128, factor: f32): v128 {
  return f32x4.mul(a, f32x4.splat(factor));
}

// @inline
export function plus(a: v128, term: f32): v128 {
  return f32x4.add(a, f32x4.splat(term));
}

// @inline
export function addProduct(sum: v128, a: v128, b: v128): v128 {
  return f32x4.add(sum, f32x4.mul(a, b));
}

// @inline
export function squared(a: v128): v128 {
  return f32x4.mul(a, a);
}

// @inline
export function gap(here: usize, there: usize, plane: i32): v128 {
  return f32x4.sub(read(there, plane), read(here, plane));
}

/** Between normals, or colours: unlike colours may be equally bright. */
// @inline
export function squaredGapOfThree(here: usize, there: usize, first: i32): v128 {
  const two = f32x4.add(squared(gap(here, there, first)), squared(gap(here, there, first + 1)));
  return f32x4.add(two, squared(gap(here, there, first + 2)));
}

// @inline
export function brightnessAt(at: usize, red: i32): v128 {
  return times(f32x4.add(f32x4.add(read(at, red), read(at, red + 1)), read(at, red + 2)), <f32>1 / 3);
}

/** Where a block has no pixel, the weights add up to nothing. */
// @inline
export function inverseOf(total: v128): v128 {
  return f32x4.div(f32x4.splat(1), f32x4.pmax(total, f32x4.splat(1e-10)));
}

// V8 builds a constant vector anew at each use, in several instructions. A variable takes one load.
export let one = f32x4.splat(1);
let mostCost = f32x4.splat(0);

export function setWeightConstants(): void {
  one = f32x4.splat(1);
  mostCost = f32x4.splat(100);
}

/** Falls off much as e to the power of −4 × cost does. The cap keeps weights clear of slow denormal numbers. */
// @inline
export function weightOf(cost: v128, share: v128): v128 {
  return f32x4.div(share, squared(squared(f32x4.add(f32x4.pmin(cost, mostCost), one))));
}

// @inline
function sumOfThree(at: usize, step: usize, plane: i32): v128 {
  return addProduct(read(at, plane), f32x4.add(read(at - step, plane), read(at + step, plane)), f32x4.splat(0.42));
}

/** The weighted sum of a plane over 3 × 3 pixels. */
// @inline
export function sumAround(at: usize, plane: i32): v128 {
  const others = f32x4.add(sumOfThree(at - ROW_BYTES, 4, plane), sumOfThree(at + ROW_BYTES, 4, plane));
  return addProduct(sumOfThree(at, 4, plane), others, f32x4.splat(0.42));
}

/** What makes a mean of such a sum. */
// @inline
export function shareAround(at: usize): v128 {
  return inverseOf(sumAround(at, Plane.isThere));
}
