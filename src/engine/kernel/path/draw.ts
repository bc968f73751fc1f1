import { deriveSeed, stratifiedSample } from "../random";
import { DrawFor, Uv } from "../records.generated";
import { work } from "../state";

/** The pair of numbers that the path in hand has for one purpose at its present vertex. */
// @inline
export function draw(purpose: u32, out: Uv): Uv {
  stratifiedSample(deriveSeed(work.path.vertexSeed, purpose), work.path.sample, out);
  return out;
}

// The rest is ../random.ts, bit for bit, with a purpose in each of four lanes.

// @inline
function xorShifted(bits: v128, by: i32): v128 {
  return v128.xor(bits, i32x4.shr_u(bits, by));
}

// @inline
function times(bits: v128, factor: i32): v128 {
  return i32x4.mul(bits, i32x4.splat(factor));
}

/** The part of `deriveSeed` that follows the adding of its two arguments. */
// @inline
function mix(bits: v128): v128 {
  return xorShifted(times(xorShifted(times(xorShifted(bits, 16), 0x21f0aaad), 15), 0x735a2d97), 15);
}

/** Reverses the bytes, and looks each half of a byte up in a table. */
// @inline
function reverseBits(bits: v128): v128 {
  const reversed = i8x16(0, 8, 4, 12, 2, 10, 6, 14, 1, 9, 5, 13, 3, 11, 7, 15);
  const half = i8x16.splat(15);
  const bytes = i8x16.shuffle(bits, bits, 3, 2, 1, 0, 7, 6, 5, 4, 11, 10, 9, 8, 15, 14, 13, 12);
  const low = i8x16.swizzle(reversed, v128.and(bytes, half));
  return v128.or(i32x4.shl(low, 4), i8x16.swizzle(reversed, v128.and(i32x4.shr_u(bytes, 4), half)));
}

// @inline
function scramble(bits: v128, seeds: v128): v128 {
  bits = v128.xor(bits, times(bits, 0x3d20adea));
  bits = i32x4.mul(i32x4.add(bits, seeds), v128.or(i32x4.shr_u(seeds, 16), i32x4.splat(1)));
  bits = v128.xor(bits, times(bits, 0x05526c56));
  return v128.xor(bits, times(bits, 0x53a22864));
}

// @inline
function xorMasked(bits: v128, by: i32, mask: i32): v128 {
  return v128.xor(bits, v128.and(i32x4.shr_u(bits, by), i32x4.splat(mask)));
}

// @inline
function pascal(bits: v128): v128 {
  const inPairs = xorMasked(xorMasked(bits, 1, 0x55555555), 2, 0x33333333);
  return xorShifted(xorMasked(xorMasked(inPairs, 4, 0x0f0f0f0f), 8, 0x00ff00ff), 16);
}

// @inline
function storeFractions(pair: v128, out: Uv): void {
  v128.store(out.address, f64x2.mul(f64x2.convert_low_i32x4_s(pair), f64x2.splat(1.0 / 0x1000000)));
}

/** Draws at once for the four purposes that most vertices have. */
export function drawForVertex(): void {
  const path = work.path;
  const GOLDEN = <i32>0x9e3779b9;
  const purposes = i32x4(DrawFor.choices + 1, DrawFor.direction + 1, DrawFor.light + 1, DrawFor.roulette + 1);
  const seeds = mix(i32x4.add(i32x4.splat(path.vertexSeed * 0x2c9277b5), times(purposes, GOLDEN)));
  const spread = i32x4.add(times(seeds, 0x2c9277b5), i32x4.splat(GOLDEN));
  const shuffled = reverseBits(scramble(reverseBits(i32x4.splat(path.sample)), seeds));
  const u = i32x4.shr_u(reverseBits(scramble(shuffled, mix(spread))), 8);
  const v = i32x4.shr_u(reverseBits(scramble(pascal(shuffled), mix(i32x4.add(spread, i32x4.splat(GOLDEN))))), 8);
  const low = i32x4.shuffle(u, v, 0, 4, 1, 5);
  const high = i32x4.shuffle(u, v, 2, 6, 3, 7);
  storeFractions(low, path.choices);
  storeFractions(i64x2.shuffle(low, low, 1, 1), path.turn);
  storeFractions(high, path.onLight);
  storeFractions(i64x2.shuffle(high, high, 1, 1), path.roulette);
}
