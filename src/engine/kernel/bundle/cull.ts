import {
  LEAF,
  LEAF_ADDRESS,
  LEAF_COUNT,
  MOST_CANDIDATES,
  Node,
  Placement,
  RayPair,
  Spread,
  Vec3,
  Walk,
} from "../records.generated";
import { isConvex } from "../shapes/traits";
import { scene, work } from "../state";
import { component, greater, lesser } from "../vector";
import { SLACK, TINY } from "../walk";
import { both } from "./pair";

// A bundle's rays stay close together, so one walk of the hierarchy finds every shape that any of them could meet.

/** A shape that must be tested a ray at a time uses this many of the places for candidates. */
// @inline
const COST_OF_SINGLE_RAYS = 6;

// @inline
export function least(pair: v128): f64 {
  return lesser(f64x2.extract_lane(pair, 0), f64x2.extract_lane(pair, 1));
}

// @inline
export function most(pair: v128): f64 {
  return greater(f64x2.extract_lane(pair, 0), f64x2.extract_lane(pair, 1));
}

// @inline
function paceOf(speed: f64): f32 {
  return <f32>(1 / copysign(greater(abs(speed), TINY), speed));
}

// @inline
function setSpread(low: v128, high: v128, slowest: v128, fastest: v128, backward: bool, out: Spread): void {
  out.low = <f32>least(low);
  out.high = <f32>most(high);
  out.lowPace = paceOf(backward ? -most(fastest) : least(slowest));
  out.highPace = paceOf(backward ? -least(slowest) : most(fastest));
}

export function measureSpreads(first: RayPair, end: RayPair, backward: bool): void {
  let lowX = first.origin.x,
    lowY = first.origin.y,
    lowZ = first.origin.z;
  let highX = lowX,
    highY = lowY,
    highZ = lowZ;
  let slowX = first.direction.x,
    slowY = first.direction.y,
    slowZ = first.direction.z;
  let fastX = slowX,
    fastY = slowY,
    fastZ = slowZ;
  for (let rays = first.at(1); rays !== end; rays = rays.at(1)) {
    lowX = f64x2.pmin(lowX, rays.origin.x);
    highX = f64x2.pmax(highX, rays.origin.x);
    lowY = f64x2.pmin(lowY, rays.origin.y);
    highY = f64x2.pmax(highY, rays.origin.y);
    lowZ = f64x2.pmin(lowZ, rays.origin.z);
    highZ = f64x2.pmax(highZ, rays.origin.z);
    slowX = f64x2.pmin(slowX, rays.direction.x);
    fastX = f64x2.pmax(fastX, rays.direction.x);
    slowY = f64x2.pmin(slowY, rays.direction.y);
    fastY = f64x2.pmax(fastY, rays.direction.y);
    slowZ = f64x2.pmin(slowZ, rays.direction.z);
    fastZ = f64x2.pmax(fastZ, rays.direction.z);
  }
  setSpread(lowX, highX, slowX, fastX, backward, work.spreads);
  setSpread(lowY, highY, slowY, fastY, backward, work.spreads.at(1));
  setSpread(lowZ, highZ, slowZ, fastZ, backward, work.spreads.at(2));
}

/** The greatest t at which any of the rays still cares what it meets. */
export function furthest(first: RayPair, end: RayPair): f32 {
  let t = both(-1);
  for (let rays = first; rays !== end; rays = rays.at(1)) t = f64x2.pmax(t, rays.t);
  return <f32>most(t) * (1 + SLACK);
}

/** A bit for each of a node's boxes that the measured bundle may meet within `reach`. `state.entries` says where. */
// @inline
export function strikeWithBundle(node: Node, reach: f32, state: Walk): i32 {
  let entries = f32x4.splat(0);
  let exits = f32x4.splat(reach);
  for (let axis = 0; axis < 3; axis++) {
    // The bundle meets a box only while its low edge is below the box's top, and its high edge above the bottom.
    const spread = work.spreads.at(axis);
    const faces = node.address + <usize>axis * 32;
    const atTop = f32x4.mul(f32x4.sub(v128.load(faces, 16), f32x4.splat(spread.low)), f32x4.splat(spread.lowPace));
    const atBottom = f32x4.mul(f32x4.sub(v128.load(faces), f32x4.splat(spread.high)), f32x4.splat(spread.highPace));
    if (spread.lowPace > 0) exits = f32x4.pmin(exits, atTop);
    else entries = f32x4.pmax(entries, atTop);
    if (spread.highPace > 0) entries = f32x4.pmax(entries, atBottom);
    else exits = f32x4.pmin(exits, atBottom);
  }
  state.entries = entries;
  return i32x4.bitmask(f32x4.le(entries, f32x4.mul(exits, f32x4.splat(1 + SLACK))));
}

/** `strikeWithBundle` for one box in float64. */
export function meetsBox(min: Vec3, max: Vec3, reach: f32): bool {
  let entry: f64 = 0;
  let exit: f64 = reach;
  for (let axis = 0; axis < 3; axis++) {
    const spread = work.spreads.at(axis);
    const atTop = (component(max, axis) - spread.low) * spread.lowPace;
    const atBottom = (component(min, axis) - spread.high) * spread.highPace;
    if (spread.lowPace > 0) exit = lesser(exit, atTop);
    else entry = greater(entry, atTop);
    if (spread.highPace > 0) entry = greater(entry, atBottom);
    else exit = lesser(exit, atBottom);
  }
  return entry <= exit * (1 + SLACK);
}

/** Keeps the candidates in order of where the bundle could first meet them. */
// @inline
function insertCandidate(shape: Placement, entry: f32, count: i32): void {
  let place = work.candidates.at(count);
  for (; place !== work.candidates && place.at(-1).entry > entry; place = place.at(-1)) {
    store<u64>(place.address, load<u64>(place.at(-1).address));
  }
  place.child = <u32>shape.address;
  place.entry = entry;
}

/**
 * Lists in `work.candidates` the finite shapes, other than `skip`, that the rays could meet within `reach`, going
 * forward or backward. It returns their number, or −1 if they are too many for the bundle to be worth keeping.
 */
export function findCandidates(first: RayPair, end: RayPair, reach: f32, backward: bool, skip: Placement): i32 {
  if (scene.root & LEAF) return 0;
  measureSpreads(first, end, backward);
  const state = work.worldWalk;
  let count = 0;
  let cost = 0;
  let top = state.stack.at(1);
  state.stack.child = scene.root;
  while (top !== state.stack) {
    top = top.at(-1);
    const node = changetype<Node>(top.child);
    let struck = strikeWithBundle(node, reach, state);
    for (; struck; struck &= struck - 1) {
      const child = node.childrenAt(ctz(struck));
      const shape = changetype<Placement>(child & LEAF_ADDRESS);
      if (!(child & LEAF)) {
        top.child = child;
        top = top.at(1);
      } else if (child & LEAF_COUNT && shape !== skip) {
        cost += isConvex(shape) ? 1 : COST_OF_SINGLE_RAYS;
        if (cost > MOST_CANDIDATES) return -1;
        insertCandidate(shape, state.entriesAt(ctz(struck)), count++);
      }
    }
  }
  return count;
}

// @inline
export function candidate(i: i32): Placement {
  return changetype<Placement>(work.candidates.at(i).child);
}
