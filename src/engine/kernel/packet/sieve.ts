import { Face, LEAF_ADDRESS, LEAF_COUNT, Ray, RoughLeaf, RoughRay, Vec3, Vec3Quad } from "../records.generated";
import { spread } from "./walk";

// Most rays that meet a leaf's box miss all its faces. Möller–Trumbore in float32, on four faces at once, sifts those
// out. It allows for all its rounding, so only the test in float64 ever decides a hit.

/** Far more than rounding can move a point, as a share of its distance from the origin. */
// @inline
const BLUR: f32 = 1.0 / 0x80000;

/** Products smaller than this have lost their digits. */
// @inline
const LEAST_DOUBT: f32 = 1e-35;

// @inline
function rounded(p: Vec3): v128 {
  const xy = f32x4.demote_f64x2_zero(v128.load(p.address));
  return i64x2.shuffle(xy, f32x4.demote_f64x2_zero(v128.load64_zero(p.address, 16)), 0, 2);
}

// @inline
function withSize(p: Vec3): v128 {
  return f32x4.replace_lane(rounded(p), 3, <f32>(abs(p.x) + abs(p.y) + abs(p.z)));
}

// @inline
export function roughenRay(ray: Ray, out: RoughRay): void {
  out.origin = withSize(ray.origin);
  out.direction = withSize(ray.direction);
}

// @inline
function transpose(a: v128, b: v128, c: v128, d: v128, out: Vec3Quad): void {
  const ab = f32x4.shuffle(a, b, 0, 4, 1, 5);
  const cd = f32x4.shuffle(c, d, 0, 4, 1, 5);
  out.x = i64x2.shuffle(ab, cd, 0, 2);
  out.y = i64x2.shuffle(ab, cd, 1, 3);
  out.z = i64x2.shuffle(f32x4.shuffle(a, b, 2, 6, 3, 7), f32x4.shuffle(c, d, 2, 6, 3, 7), 0, 2);
}

// @inline
function subtractFrom(edge: Vec3Quad, corner: Vec3Quad): void {
  edge.x = f32x4.sub(edge.x, corner.x);
  edge.y = f32x4.sub(edge.y, corner.y);
  edge.z = f32x4.sub(edge.z, corner.z);
}

// @inline
function sizeOf(a: Vec3Quad): v128 {
  return f32x4.add(f32x4.add(f32x4.abs(a.x), f32x4.abs(a.y)), f32x4.abs(a.z));
}

/** a × b − c × d */
// @inline
function crossTerm(a: v128, b: v128, c: v128, d: v128): v128 {
  return f32x4.sub(f32x4.mul(a, b), f32x4.mul(c, d));
}

// @inline
function dot(a: Vec3Quad, x: v128, y: v128, z: v128): v128 {
  return f32x4.add(f32x4.add(f32x4.mul(a.x, x), f32x4.mul(a.y, y)), f32x4.mul(a.z, z));
}

/** For a leaf with at least one face. */
// @inline
export function roughenLeaf(leaf: u32, out: RoughLeaf): void {
  const last = <i32>(leaf & LEAF_COUNT) - 1;
  const a = changetype<Face>(leaf & LEAF_ADDRESS);
  const b = a.at(min(1, last));
  const c = a.at(min(2, last));
  const d = a.at(last);
  const e1 = out.e1;
  const e2 = out.e2;
  transpose(rounded(a.p1), rounded(b.p1), rounded(c.p1), rounded(d.p1), out.p1);
  transpose(rounded(a.p2), rounded(b.p2), rounded(c.p2), rounded(d.p2), e1);
  transpose(rounded(a.p3), rounded(b.p3), rounded(c.p3), rounded(d.p3), e2);
  subtractFrom(e1, out.p1);
  subtractFrom(e2, out.p1);
  out.normal.x = crossTerm(e1.y, e2.z, e1.z, e2.y);
  out.normal.y = crossTerm(e1.z, e2.x, e1.x, e2.z);
  out.normal.z = crossTerm(e1.x, e2.y, e1.y, e2.x);
  const edges = f32x4.add(sizeOf(e1), sizeOf(e2));
  out.reach = f32x4.add(sizeOf(out.p1), edges);
  out.blur = f32x4.splat(BLUR);
  out.leastDoubt = f32x4.splat(LEAST_DOUBT);
  out.size = f32x4.add(edges, f32x4.mul(out.reach, out.blur));
  out.faces = (2 << last) - 1;
}

/** A bit for each face that the ray's line may meet. */
// @inline
export function sift(leaf: RoughLeaf, ray: RoughRay): i32 {
  const origin = ray.address;
  const direction = ray.address + 16;
  const dx = spread(direction, 0);
  const dy = spread(direction, 1);
  const dz = spread(direction, 2);
  const cx = f32x4.sub(leaf.p1.x, spread(origin, 0));
  const cy = f32x4.sub(leaf.p1.y, spread(origin, 1));
  const cz = f32x4.sub(leaf.p1.z, spread(origin, 2));
  const rx = crossTerm(cy, dz, cz, dy);
  const ry = crossTerm(cz, dx, cx, dz);
  const rz = crossTerm(cx, dy, cy, dx);

  // The line meets a face where the weights of its three corners share a sign.
  const w2 = dot(leaf.e2, rx, ry, rz);
  const minusW3 = dot(leaf.e1, rx, ry, rz);
  const w3 = f32x4.neg(minusW3);
  const w1 = f32x4.add(f32x4.sub(dot(leaf.normal, dx, dy, dz), w2), minusW3);
  // In this order, it overflows before any weight does.
  const scale = f32x4.mul(f32x4.mul(f32x4.add(leaf.reach, spread(origin, 3)), leaf.size), spread(direction, 3));
  const doubt = f32x4.add(f32x4.mul(scale, leaf.blur), leaf.leastDoubt);
  const isBelow = f32x4.lt(f32x4.pmin(w1, f32x4.pmin(w2, w3)), f32x4.neg(doubt));
  const isAbove = f32x4.gt(f32x4.pmax(w1, f32x4.pmax(w2, w3)), doubt);
  return ~i32x4.bitmask(v128.and(isBelow, isAbove)) & leaf.faces;
}
