import { Uv } from "./records.generated";

// The library's math/random.ts and math/sampling.ts, bit for bit.

// @inline
export function deriveSeed(seed: u32, n: u32): u32 {
  let bits: u32 = seed * 0x2c9277b5 + (n + 1) * 0x9e3779b9;
  bits = (bits ^ (bits >> 16)) * 0x21f0aaad;
  bits = (bits ^ (bits >> 15)) * 0x735a2d97;
  return bits ^ (bits >> 15);
}

// @inline
export function toFraction(bits: u32): f64 {
  return <f64>(<i32>(bits >> 8)) * (1.0 / 0x1000000);
}

// @inline
function reverseBits(bits: u32): u32 {
  bits = ((bits >> 1) & 0x55555555) | ((bits & 0x55555555) << 1);
  bits = ((bits >> 2) & 0x33333333) | ((bits & 0x33333333) << 2);
  bits = ((bits >> 4) & 0x0f0f0f0f) | ((bits & 0x0f0f0f0f) << 4);
  return rotl<u32>(bits & 0xff00ff00, 8) | rotr<u32>(bits & 0x00ff00ff, 8);
}

// @inline
function scramble(bits: u32, seed: u32): u32 {
  bits ^= bits * 0x3d20adea;
  bits = (bits + seed) * ((seed >> 16) | 1);
  bits ^= bits * 0x05526c56;
  return bits ^ (bits * 0x53a22864);
}

// @inline
function pascal(bits: u32): u32 {
  bits ^= (bits >> 1) & 0x55555555;
  bits ^= (bits >> 2) & 0x33333333;
  bits ^= (bits >> 4) & 0x0f0f0f0f;
  bits ^= (bits >> 8) & 0x00ff00ff;
  return bits ^ (bits >> 16);
}

export function stratifiedSample(seed: u32, index: u32, out: Uv): void {
  const shuffled = reverseBits(scramble(reverseBits(index), seed));
  out.u = toFraction(reverseBits(scramble(shuffled, deriveSeed(seed, 0))));
  out.v = toFraction(reverseBits(scramble(pascal(shuffled), deriveSeed(seed, 1))));
}

/** `deriveSeed` for four seeds at once. */
// @inline
export function deriveSeeds(seeds: v128, n: v128): v128 {
  let bits = i32x4.add(times(seeds, 0x2c9277b5), times(i32x4.add(n, i32x4.splat(1)), 0x9e3779b9));
  bits = times(v128.xor(bits, i32x4.shr_u(bits, 16)), 0x21f0aaad);
  bits = times(v128.xor(bits, i32x4.shr_u(bits, 15)), 0x735a2d97);
  return v128.xor(bits, i32x4.shr_u(bits, 15));
}

// @inline
function times(values: v128, factor: u32): v128 {
  return i32x4.mul(values, i32x4.splat(factor));
}

/** `toFraction` for four at once, as float32s, which hold them exactly. */
// @inline
export function toFractions(bits: v128): v128 {
  return f32x4.mul(f32x4.convert_i32x4_s(i32x4.shr_u(bits, 8)), f32x4.splat(1.0 / 0x1000000));
}
