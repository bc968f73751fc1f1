import { Pattern, Rgb, Uv } from "./records.generated";
import { onScreen } from "./srgb";
import { work } from "./state";
import { readTexture } from "./texels";
import { setColor } from "./vector";

/** atan(t) ÷ t as a polynomial in t², interpolated at Chebyshev's points up to tan(π/8). It is good to 12 places. */
// @inline
const ARCTANGENT = memory.data<f64>([
  0.9999999999992, -0.3333333327692, 0.199999930533, -0.1428538654446, 0.1110345674913, -0.08992551503912,
  0.06974191608031, -0.037655002713,
]);

// @inline
function twoTerms(first: i32, squared: v128): v128 {
  return addProduct(v128.load64_splat(ARCTANGENT + 8 * first), v128.load64_splat(ARCTANGENT + 8 * first + 8), squared);
}

// @inline
function addProduct(sum: v128, a: v128, b: v128): v128 {
  return f64x2.add(sum, f64x2.mul(a, b));
}

/** `Math.atan2` for two pairs at once, with no branch for a scattered ray to make the processor guess. */
// @inline
function anglesOf(rise: v128, run: v128): v128 {
  const isSteep = f64x2.gt(f64x2.abs(rise), f64x2.abs(run));
  const short = f64x2.pmin(f64x2.abs(rise), f64x2.abs(run));
  const long = f64x2.pmax(f64x2.pmax(f64x2.abs(rise), f64x2.abs(run)), f64x2.splat(f64.MIN_NORMAL_VALUE));
  // An angle over π/8 is measured from π/4.
  const isWide = f64x2.gt(short, f64x2.mul(long, f64x2.splat(Math.SQRT2 - 1)));
  const t = f64x2.div(f64x2.sub(short, v128.and(long, isWide)), f64x2.add(long, v128.and(short, isWide)));
  const squared = f64x2.mul(t, t);
  const fourth = f64x2.mul(squared, squared);
  const low = addProduct(twoTerms(0, squared), twoTerms(2, squared), fourth);
  const high = addProduct(twoTerms(4, squared), twoTerms(6, squared), fourth);
  let angle = addProduct(
    v128.and(f64x2.splat(Math.PI / 4), isWide),
    t,
    addProduct(low, high, f64x2.mul(fourth, fourth)),
  );
  angle = v128.bitselect(f64x2.sub(f64x2.splat(Math.PI / 2), angle), angle, isSteep);
  angle = v128.bitselect(f64x2.sub(f64x2.splat(Math.PI), angle), angle, i64x2.lt_s(run, i64x2.splat(0)));
  return v128.or(angle, v128.xor(rise, f64x2.abs(rise)));
}

/** Where a direction in a map's own space lies in its picture. */
export function equirectangularMap(x: f64, y: f64, z: f64, out: Uv): void {
  const angles = anglesOf(f64x2(z, y), f64x2(x, sqrt(x * x + z * z)));
  out.u = 0.5 + f64x2.extract_lane(angles, 0) * (0.5 / Math.PI);
  out.v = 0.5 + f64x2.extract_lane(angles, 1) * (1 / Math.PI);
}

/** The light at a place in a map's picture, as amounts. */
// @inline
export function environmentLight(map: Pattern, u: f64, v: f64, out: Rgb): void {
  const texel = work.texel;
  readTexture(map.uvPattern.texture, u, v, true, texel);
  setColor(texel.red * map.amount, texel.green * map.amount, texel.blue * map.amount, out);
}

/** Adds `share` of a map's colour, as a screen shows it, in a direction in its own space. */
export function addEnvironmentMap(map: Pattern, x: f64, y: f64, z: f64, share: f64, sum: Rgb): void {
  const light = work.skyLight;
  equirectangularMap(x, y, z, work.textureUv);
  environmentLight(map, work.textureUv.u, work.textureUv.v, light);
  sum.red += share * onScreen(light.red);
  sum.green += share * onScreen(light.green);
  sum.blue += share * onScreen(light.blue);
}
