import { areFaint } from "../bounces";
import { EPSILON, Material, RayPair, SurfacePair } from "../records.generated";
import { work } from "../state";
import { lesser } from "../vector";
import { add, addProduct, addScaledPair, both, choose, copyPair, countLanes, div, mul, setPair, sub } from "./pair";

// The rays that leave a run of surfaces. Each function writes pairs from `out` on, and returns where they end.

/** NaN under total internal reflection. */
// @inline
function transmittedCosines(surfaces: SurfacePair, ratio: v128): v128 {
  const sineSquared = sub(both(1), mul(surfaces.cosine, surfaces.cosine));
  return f64x2.sqrt(sub(both(1), mul(mul(ratio, ratio), sineSquared)));
}

// @inline
function schlick(surfaces: SurfacePair): v128 {
  const n1 = surfaces.n1;
  const n2 = surfaces.n2;
  const cosine = choose(f64x2.gt(n1, n2), transmittedCosines(surfaces, div(n1, n2)), surfaces.cosine);
  const contrast = div(sub(n1, n2), add(n1, n2));
  const headOn = mul(contrast, contrast);
  const slant = sub(both(1), cosine);
  const fifthPower = mul(mul(mul(slant, slant), mul(slant, slant)), slant);
  return choose(f64x2.eq(cosine, cosine), addProduct(headOn, sub(both(1), headOn), fifthPower), both(1));
}

/** Completes a pair whose lanes in `goesOn` go on. The other lane rides along with no strength. Returns how many do. */
// @inline
function inherit(parent: RayPair, goesOn: v128, share: v128, factor: f64, bounces: i32, out: RayPair): i32 {
  const weight = mul(mul(parent.weight, share), both(lesser(factor, 1)));
  goesOn = v128.andnot(goesOn, areFaint(bounces + 1, weight));
  const strength = v128.and(goesOn, mul(mul(parent.strength, share), both(factor)));
  out.strength = strength;
  out.weight = v128.and(goesOn, weight);
  out.t = both(Infinity);
  out.placement = both(0);
  out.seedSet(0, parent.seedAt(0));
  out.seedSet(1, parent.seedAt(1));
  out.sum = parent.sum;
  return countLanes(f64x2.gt(strength, both(0)));
}

export function reflectAll(material: Material, first: RayPair, end: RayPair, bounces: i32, out: RayPair): RayPair {
  if (material.reflective === 0) return out;
  let count = 0;
  for (let rays = first; rays !== end; rays = rays.at(1)) {
    const share = material.transparency > 0 ? schlick(rays.surface) : both(1);
    copyPair(rays.surface.overPoint, out.origin);
    copyPair(rays.surface.reflected, out.direction);
    const lanes = inherit(rays, i64x2.splat(-1), share, material.reflective, bounces, out);
    if (lanes > 0) out = out.at(1);
    count += lanes;
  }
  work.counts.reflected += <f64>count;
  return out;
}

export function refractAll(material: Material, first: RayPair, end: RayPair, bounces: i32, out: RayPair): RayPair {
  if (material.transparency === 0) return out;
  let count = 0;
  for (let rays = first; rays !== end; rays = rays.at(1)) {
    const surfaces = rays.surface;
    const ratio = div(surfaces.n1, surfaces.n2);
    const cosineOut = transmittedCosines(surfaces, ratio);
    const passes = f64x2.eq(cosineOut, cosineOut);
    const bend = sub(mul(ratio, surfaces.cosine), v128.and(passes, cosineOut));
    const n = surfaces.normal;
    const d = rays.direction;
    setPair(
      addProduct(mul(n.x, bend), d.x, ratio),
      addProduct(mul(n.y, bend), d.y, ratio),
      addProduct(mul(n.z, bend), d.z, ratio),
      out.direction,
    );
    addScaledPair(surfaces.overPoint, n, both(-2 * EPSILON), out.origin);
    const share = material.reflective > 0 ? sub(both(1), schlick(surfaces)) : both(1);
    const lanes = inherit(rays, passes, share, material.transparency, bounces, out);
    if (lanes > 0) out = out.at(1);
    count += lanes;
  }
  work.counts.refracted += <f64>count;
  return out;
}
