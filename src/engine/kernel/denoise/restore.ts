import { FIT_RADIUS, Plane, SIGNIFICANCE_RADIUS } from "../records.generated";
import { addProduct, brightnessAt, gap, inverseOf, one, plus, read, ROW_BYTES, setWeightConstants } from "./planes";
import { shareAround, squared, squaredGapOfThree, sumAround, times, weightOf, write } from "./planes";

// Smoothing takes some shading away with the noise, such as that of a normal map. Shading follows the guides and noise
// does not, so around each pixel what was taken is fitted by least squares to place, normal and albedo (as Bitterli and
// others fit the light itself). The fit is put back where it explains more than chance would.

/** The terms of a fit: eight guides, a constant, and the three channels that are to be explained. */
// @inline
const NORMAL = 2;
// @inline
const ALBEDO = 5;
// @inline
const CONSTANT = 8;
// @inline
const TAKEN = 9;
// @inline
const TERM_COUNT = 12;

// A block is denoised in a memory of its own, so no other thread writes to these.
/** Each neighbour's terms, times the square root of its weight. */
// @inline
const TERMS = memory.data(16 * TERM_COUNT * (2 * FIT_RADIUS + 1) * (2 * FIT_RADIUS + 1), 16);
/** Over all neighbours, the sums of each term times each other, in the lower half of a square. */
// @inline
const SUMS = memory.data(16 * TERM_COUNT * TERM_COUNT, 16);

// @inline
function sumAt(row: i32, column: i32): usize {
  return SUMS + 16 * (row * TERM_COUNT + column);
}

// @inline
function sumOf(row: i32, column: i32): v128 {
  return v128.load(sumAt(row, column));
}

/** Multiplies the smooth light by the albedo again, and turns the raw light into what smoothing took from it. */
export function separateRow(start: usize, count: i32, smooth: i32): void {
  for (let here = start; here < start + <usize>(4 * count); here += 16) {
    let squaredAlbedo = f32x4.splat(0);
    for (let c = 0; c < 3; c++) {
      const albedo = read(here, Plane.albedoRed + c);
      write(here, Plane.localRed + c, f32x4.mul(albedo, read(here, smooth + c)));
      write(here, Plane.rawRed + c, f32x4.mul(albedo, f32x4.sub(read(here, Plane.rawRed + c), read(here, smooth + c))));
      squaredAlbedo = addProduct(squaredAlbedo, albedo, times(albedo, <f32>1 / 3));
    }
    // Pixels that have missed a rare light look quiet, so the variance from further around counts too.
    const near = f32x4.mul(sumAround(here, Plane.rawVariance), shareAround(here));
    const both = addProduct(near, read(here, smooth + Plane.variance - Plane.red), times(squaredAlbedo, 0.68));
    write(
      here,
      Plane.localVariance,
      plus(addProduct(both, squared(brightnessAt(here, Plane.localRed)), f32x4.splat(1e-6)), 1e-14),
    );
  }
}

/** A neighbour counts for less if its smooth light is unlike this pixel's, or if it is noisier. */
// @inline
function writeTerms(here: usize, x: i32, y: i32, terms: usize): void {
  const there = here + <usize>(y * ROW_BYTES + 4 * x);
  const ours = read(here, Plane.localVariance);
  const theirs = read(there, Plane.localVariance);
  const cost = f32x4.div(squaredGapOfThree(here, there, Plane.localRed), f32x4.add(ours, theirs));
  const calm = f32x4.div(times(ours, 1.4), f32x4.add(ours, times(theirs, 0.4)));
  const root = f32x4.sqrt(weightOf(cost, f32x4.mul(read(there, Plane.isThere), f32x4.pmax(calm, f32x4.splat(1e-6)))));
  v128.store(terms, times(root, <f32>x));
  v128.store(terms + 16, times(root, <f32>y));
  v128.store(terms + 16 * CONSTANT, root);
  for (let c = 0; c < 3; c++) {
    v128.store(terms + 16 * (NORMAL + c), f32x4.mul(root, gap(here, there, Plane.normalX + c)));
    v128.store(terms + 16 * (ALBEDO + c), f32x4.mul(root, gap(here, there, Plane.albedoRed + c)));
    v128.store(terms + 16 * (TAKEN + c), f32x4.mul(root, read(there, Plane.rawRed + c)));
  }
}

/** Fills four of a row's sums, from the terms that lie before `end`. */
// @inline
function sumFour(row: i32, column: i32, end: usize): void {
  let first = f32x4.splat(0);
  let second = first;
  let third = first;
  let fourth = first;
  for (
    let terms = TERMS + 16 * column, own = TERMS + 16 * row;
    terms < end;
    terms += 16 * TERM_COUNT, own += 16 * TERM_COUNT
  ) {
    const term = v128.load(own);
    first = addProduct(first, term, v128.load(terms));
    second = addProduct(second, term, v128.load(terms, 16));
    third = addProduct(third, term, v128.load(terms, 32));
    fourth = addProduct(fourth, term, v128.load(terms, 48));
  }
  v128.store(sumAt(row, column), first);
  v128.store(sumAt(row, column + 1), second);
  v128.store(sumAt(row, column + 2), third);
  v128.store(sumAt(row, column + 3), fourth);
}

function sumProducts(here: usize): void {
  let end = TERMS;
  for (let y = -FIT_RADIUS; y <= FIT_RADIUS; y++) {
    for (let x = -FIT_RADIUS; x <= FIT_RADIUS; x++) {
      if (x * x + y * y > FIT_RADIUS * FIT_RADIUS + 1) continue;
      writeTerms(here, x, y, end);
      end += 16 * TERM_COUNT;
    }
  }
  for (let row = 0; row < TERM_COUNT; row++) for (let column = 0; column <= row; column += 4) sumFour(row, column, end);
}

/** A step of Gauss's elimination: takes what one term explains out of all that follow it. */
function eliminate(term: i32, ridge: v128): void {
  const inverse = f32x4.div(f32x4.splat(-1), f32x4.add(f32x4.abs(sumOf(term, term)), ridge));
  for (let row = term + 1; row < TERM_COUNT; row++) {
    const factor = f32x4.mul(sumOf(row, term), inverse);
    for (let column = term + 1; column <= row; column++) {
      v128.store(sumAt(row, column), addProduct(sumOf(row, column), factor, sumOf(column, term)));
    }
  }
}

/** Writes each pixel's fit to three planes, and to a fourth its square over the variance that chance would give it. */
export function fitRow(start: usize, count: i32, to: i32): void {
  setWeightConstants();
  for (let here = start; here < start + <usize>(4 * count); here += 16) {
    sumProducts(here);
    const total = sumOf(CONSTANT, CONSTANT);

    // The noisier the light, the more a guide must vary before it is believed.
    const variance = read(here, Plane.localVariance);
    const noisiness = f32x4.div(variance, f32x4.add(squared(brightnessAt(here, Plane.localRed)), variance));
    for (let term = 0; term < CONSTANT; term++) {
      eliminate(term, plus(times(noisiness, term < NORMAL ? 0 : term < ALBEDO ? 0.2 : 0.26), 2e-4));
    }

    // The guides are measured from this pixel's own, so the constant alone is its fit.
    const support = f32x4.pmax(sumOf(CONSTANT, CONSTANT), one);
    let explained = f32x4.splat(0);
    let all = f32x4.splat(0);
    for (let c = 0; c < 3; c++) {
      const fit = f32x4.div(sumOf(TAKEN + c, CONSTANT), support);
      write(here, to + c, fit);
      explained = addProduct(explained, fit, sumOf(TAKEN + c, CONSTANT));
      all = f32x4.add(all, sumOf(TAKEN + c, TAKEN + c));
    }
    const unexplained = f32x4.add(f32x4.abs(f32x4.sub(all, explained)), times(variance, 0.02));
    const significance = f32x4.pmin(f32x4.splat(1e6), f32x4.div(f32x4.mul(explained, total), unexplained));
    write(here, to + 3, v128.and(significance, f32x4.eq(read(here, Plane.isThere), one)));
  }
}

/** Adds to the local planes as much of each fit as the significance around it warrants. */
export function restoreRow(start: usize, count: i32, fits: i32): void {
  for (let here = start; here < start + <usize>(4 * count); here += 16) {
    let sum = f32x4.splat(0);
    let total = f32x4.splat(0);
    for (let y = -SIGNIFICANCE_RADIUS; y <= SIGNIFICANCE_RADIUS; y++) {
      for (let x = -SIGNIFICANCE_RADIUS; x <= SIGNIFICANCE_RADIUS; x++) {
        sum = f32x4.add(sum, read(here + <usize>(y * ROW_BYTES + 4 * x), fits + 3));
        total = f32x4.add(total, read(here + <usize>(y * ROW_BYTES + 4 * x), Plane.isThere));
      }
    }
    const beyondChance = f32x4.pmax(f32x4.splat(0), plus(f32x4.mul(sum, inverseOf(total)), -0.73));
    const share = f32x4.div(beyondChance, plus(beyondChance, 3.3));
    for (let c = 0; c < 3; c++) {
      const light = addProduct(read(here, Plane.localRed + c), share, read(here, fits + c));
      write(here, Plane.localRed + c, f32x4.pmax(f32x4.splat(0), light));
    }
  }
}
