import { Plane } from "../records.generated";
import { addProduct, brightnessAt, gap, inverseOf, one, plus, read, ROW_BYTES, setWeightConstants } from "./planes";
import { shareAround, squared, squaredGapOfThree, sumAround, times, weightOf, write } from "./planes";

// An edge-stopping à-trous filter (Dammertz and others), steered by each pixel's variance (Schied and others).
// A step mixes 5 × 5 pixels, twice as far apart as in the step before. Its figures were found by a search for the least
// error, on four glTF models, the Cornell box and three small scenes.

/** A step reads five planes: the light's three, and after them these. */
// @inline
const VARIANCE = Plane.variance - Plane.red;
// @inline
const NOISE_LEFT = Plane.noiseLeft - Plane.red;

/** A step's pixels are not independent, since the steps before have mixed them, so it leaves this much more noise. */
// @inline
const CORRELATION: f32 = 2.4;

// @inline
const TAPS = memory.data<f32>([1, 0.72, 0.31]);

/** How much a squared difference counts: of normal, relative distance, albedo, and light over its noise. */
let normalCost = f32x4.splat(0);
let distanceCost = f32x4.splat(0);
let albedoCost = f32x4.splat(0);
let lightCost = f32x4.splat(0);
/** How much the noise of the other pixel excuses a difference. */
let theirNoise = f32x4.splat(0);
/** For two opposite pixels: how much their surfaces count, and a bend in their light. */
let pairSurfaceCost = f32x4.splat(0);
let bendCost = f32x4.splat(0);
let nearest = f32x4.splat(0);

/** Later steps reach further, and so are more wary. */
function setCosts(step: i32): void {
  const ofSurface = <f32>Math.pow(5.5, step);
  const ofLight: f32 = step === 0 ? 0.093 : 0.023 * <f32>(1 << (step - 1));
  setWeightConstants();
  normalCost = f32x4.splat(1.9 * ofSurface);
  distanceCost = f32x4.splat(70);
  albedoCost = f32x4.splat(0.4 * ofSurface);
  lightCost = f32x4.splat(ofLight);
  theirNoise = f32x4.splat(0.24);
  pairSurfaceCost = f32x4.splat(6);
  bendCost = f32x4.splat(0.53 * ofLight);
  nearest = f32x4.splat(1e-30);
}

/** Finds the light and variance about each of a row's pixels: one pixel's are too noisy to go by. */
export function averageRow(start: usize, count: i32, from: i32, step: i32): void {
  const trust: f32 = step === 0 ? 1 : 0.5;
  for (let here = start; here < start + <usize>(4 * count); here += 16) {
    const share = shareAround(here);
    for (let c = 0; c < 3; c++) {
      const own = times(read(here, from + c), 1 - trust);
      write(here, Plane.localRed + c, addProduct(own, sumAround(here, from + c), times(share, trust)));
    }
    const left = f32x4.mul(read(here, from + NOISE_LEFT), share);
    write(here, Plane.localVariance, f32x4.mul(sumAround(here, from + VARIANCE), left));
  }
}

/** How unlike two pixels' surfaces are. A normal that is itself noisy, as it is through glass, says less. */
// @inline
function surfaceCost(here: usize, there: usize): v128 {
  const doubt = f32x4.add(f32x4.add(read(here, Plane.normalDoubt), read(there, Plane.normalDoubt)), one);
  const turn = f32x4.div(squaredGapOfThree(here, there, Plane.normalX), doubt);
  const distances = f32x4.add(f32x4.add(read(here, Plane.distance), read(there, Plane.distance)), nearest);
  const step = squared(f32x4.div(gap(here, there, Plane.distance), distances));
  const paint = squaredGapOfThree(here, there, Plane.albedoRed);
  return addProduct(addProduct(f32x4.mul(turn, normalCost), step, distanceCost), paint, albedoCost);
}

// @inline
function squaredBend(here: usize, offset: usize, plane: i32): v128 {
  return squared(f32x4.add(gap(here, here + offset, plane), gap(here, here - offset, plane)));
}

/** The weight of two opposite pixels together. Light that changes evenly between them cancels, and so costs nothing. */
// @inline
function weightOfPair(here: usize, offset: usize, surfaces: v128, noise: v128): v128 {
  const two = f32x4.add(squaredBend(here, offset, Plane.localRed), squaredBend(here, offset, Plane.localGreen));
  const bend = f32x4.add(two, squaredBend(here, offset, Plane.localBlue));
  const theirs = f32x4.add(read(here + offset, Plane.localVariance), read(here - offset, Plane.localVariance));
  const cost = addProduct(
    f32x4.mul(surfaces, pairSurfaceCost),
    f32x4.div(bend, addProduct(noise, theirs, theirNoise)),
    bendCost,
  );
  const areThere = f32x4.mul(read(here + offset, Plane.isThere), read(here - offset, Plane.isThere));
  return weightOf(cost, areThere);
}

// @inline
function weightAlone(here: usize, there: usize, surface: v128, noise: v128): v128 {
  const change = squaredGapOfThree(here, there, Plane.localRed);
  const cost = addProduct(
    surface,
    f32x4.div(change, addProduct(noise, read(there, Plane.localVariance), theirNoise)),
    lightCost,
  );
  return weightOf(cost, read(there, Plane.isThere));
}

// @inline
function addBoth(sum: v128, here: usize, offset: usize, plane: i32, ahead: v128, behind: v128): v128 {
  return addProduct(addProduct(sum, ahead, read(here + offset, plane)), behind, read(here - offset, plane));
}

/** One step for a row's pixels, from five planes to five others. */
export function smoothRow(start: usize, count: i32, from: i32, to: i32, step: i32): void {
  setCosts(step);
  for (let here = start; here < start + <usize>(4 * count); here += 16) {
    // A difference of under a hundredth is not seen, however little noise there is.
    const unseen = times(squared(brightnessAt(here, Plane.localRed)), 5e-5);
    const noise = plus(f32x4.add(read(here, Plane.localVariance), unseen), 1e-12);
    let total = times(read(here, Plane.isThere), 2);
    let red = f32x4.mul(total, read(here, from));
    let green = f32x4.mul(total, read(here, from + 1));
    let blue = f32x4.mul(total, read(here, from + 2));
    let variance = f32x4.mul(total, read(here, from + VARIANCE));
    let left = f32x4.mul(squared(total), read(here, from + NOISE_LEFT));
    // Half of the pixels, each with its opposite. The corners would count for too little to be worth their time.
    for (let y = 0; y <= 2; y++) {
      const last = y === 2 ? 1 : 2;
      for (let x = y === 0 ? 1 : -last; x <= last; x++) {
        const offset = <usize>((y * ROW_BYTES + 4 * x) << step);
        const tap = f32x4.mul(v128.load32_splat(TAPS + 4 * abs(x)), v128.load32_splat(TAPS + 4 * y));
        const surfaceAhead = surfaceCost(here, here + offset);
        const surfaceBehind = surfaceCost(here, here - offset);
        const pair = weightOfPair(here, offset, f32x4.add(surfaceAhead, surfaceBehind), noise);
        const ahead = f32x4.mul(f32x4.add(pair, weightAlone(here, here + offset, surfaceAhead, noise)), tap);
        const behind = f32x4.mul(f32x4.add(pair, weightAlone(here, here - offset, surfaceBehind, noise)), tap);
        total = f32x4.add(total, f32x4.add(ahead, behind));
        red = addBoth(red, here, offset, from, ahead, behind);
        green = addBoth(green, here, offset, from + 1, ahead, behind);
        blue = addBoth(blue, here, offset, from + 2, ahead, behind);
        variance = addBoth(variance, here, offset, from + VARIANCE, ahead, behind);
        left = addBoth(left, here, offset, from + NOISE_LEFT, squared(ahead), squared(behind));
      }
    }
    const share = f32x4.mul(inverseOf(total), read(here, Plane.isThere));
    write(here, to, f32x4.mul(red, share));
    write(here, to + 1, f32x4.mul(green, share));
    write(here, to + 2, f32x4.mul(blue, share));
    write(here, to + VARIANCE, addProduct(times(read(here, Plane.isThere), 1e-16), variance, share));
    write(here, to + NOISE_LEFT, times(f32x4.mul(left, squared(share)), CORRELATION));
  }
}
