import { Hit, Face, Placement, Ray, RayPair, Rgb, RgbPair, Row, Vec3, Vec3Pair } from "../records.generated";
import { set } from "../vector";

// Arithmetic on two rays at once. A v128 here is two float64 numbers, or two masks of all ones or all zeros.

// @inline
export function both(value: f64): v128 {
  return f64x2.splat(value);
}

// @inline
export function add(a: v128, b: v128): v128 {
  return f64x2.add(a, b);
}

// @inline
export function sub(a: v128, b: v128): v128 {
  return f64x2.sub(a, b);
}

// @inline
export function mul(a: v128, b: v128): v128 {
  return f64x2.mul(a, b);
}

// @inline
export function div(a: v128, b: v128): v128 {
  return f64x2.div(a, b);
}

/** a + b × c */
// @inline
export function addProduct(a: v128, b: v128, c: v128): v128 {
  return add(a, mul(b, c));
}

/** `mask ? a : b`, lane by lane. */
// @inline
export function choose(mask: v128, a: v128, b: v128): v128 {
  return v128.bitselect(a, b, mask);
}

// @inline
export function signBits(a: v128): v128 {
  return v128.and(a, both(-0.0));
}

// @inline
export function countLanes(mask: v128): i32 {
  return popcnt(i64x2.bitmask(mask));
}

// @inline
export function dot3(ax: v128, ay: v128, az: v128, bx: v128, by: v128, bz: v128): v128 {
  return add(add(mul(ax, bx), mul(ay, by)), mul(az, bz));
}

// @inline
export function dotWith(a: Vec3Pair, x: v128, y: v128, z: v128): v128 {
  return dot3(a.x, a.y, a.z, x, y, z);
}

// @inline
export function setPair(x: v128, y: v128, z: v128, out: Vec3Pair): void {
  out.x = x;
  out.y = y;
  out.z = z;
}

// @inline
export function setPairNormalized(x: v128, y: v128, z: v128, out: Vec3Pair): void {
  const scale = div(both(1), f64x2.sqrt(dot3(x, y, z, x, y, z)));
  setPair(mul(x, scale), mul(y, scale), mul(z, scale), out);
}

// @inline
export function copyPair(a: Vec3Pair, out: Vec3Pair): void {
  setPair(a.x, a.y, a.z, out);
}

/** a + b × scale */
// @inline
export function addScaledPair(a: Vec3Pair, b: Vec3Pair, scale: v128, out: Vec3Pair): void {
  setPair(addProduct(a.x, b.x, scale), addProduct(a.y, b.y, scale), addProduct(a.z, b.z, scale), out);
}

// @inline
export function rowTimesVectors(row: Row, x: v128, y: v128, z: v128): v128 {
  return dot3(both(row.x), both(row.y), both(row.z), x, y, z);
}

// @inline
export function rowTimesPoints(row: Row, x: v128, y: v128, z: v128): v128 {
  return add(rowTimesVectors(row, x, y, z), both(row.w));
}

// @inline
export function setColors(red: v128, green: v128, blue: v128, out: RgbPair): void {
  out.red = red;
  out.green = green;
  out.blue = blue;
}

// What has no form for pairs is done a lane at a time, by the code for single rays.

// @inline
export function readLane(pair: Vec3Pair, lane: i32, out: Vec3): void {
  set(pair.xAt(lane), pair.yAt(lane), pair.zAt(lane), out);
}

// @inline
export function writeLane(value: Vec3, lane: i32, out: Vec3Pair): void {
  out.xSet(lane, value.x);
  out.ySet(lane, value.y);
  out.zSet(lane, value.z);
}

// @inline
export function addToLane(color: Rgb, lane: i32, sum: RgbPair): void {
  sum.redSet(lane, sum.redAt(lane) + color.red);
  sum.greenSet(lane, sum.greenAt(lane) + color.green);
  sum.blueSet(lane, sum.blueAt(lane) + color.blue);
}

// @inline
export function readRay(pair: RayPair, lane: i32, out: Ray): void {
  readLane(pair.origin, lane, out.origin);
  readLane(pair.direction, lane, out.direction);
}

// @inline
export function numberOf(shape: Placement): f64 {
  return <f64>(<i64>shape.address);
}

// @inline
export function placementIn(pair: RayPair, lane: i32): Placement {
  // Adding 2⁵² leaves a whole number in the low bits. A cast costs far more.
  return changetype<Placement>(<u32>reinterpret<u64>(pair.placementAt(lane) + 4503599627370496.0));
}

// @inline
export function readHit(pair: RayPair, lane: i32, out: Hit): void {
  out.tMin = 0;
  out.t = pair.tAt(lane);
  out.u = pair.uAt(lane);
  out.v = pair.vAt(lane);
  out.face = changetype<Face>(pair.faceAt(lane));
  out.placement = placementIn(pair, lane);
}

// @inline
export function writeHit(hit: Hit, lane: i32, out: RayPair): void {
  out.tSet(lane, hit.t);
  out.uSet(lane, hit.u);
  out.vSet(lane, hit.v);
  out.faceSet(lane, <u32>hit.face.address);
  out.placementSet(lane, numberOf(hit.placement));
}
