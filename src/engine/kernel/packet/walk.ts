import { BoxRay, Hit, LEAF, LEAF_ADDRESS, Node, PacketVisit, PacketWalk, Ray } from "../records.generated";
import { paceOf, SLACK } from "../walk";

// ../walk.ts for up to 32 rays. Each node is fetched once, and tests all the rays that reach it in a loop with no
// branches, so the processor guesses wrong once for a node and not once for each ray. A set of rays is a mask of bits.

/** Readies the ray with this number for a walk. Its range must not start before 0. */
// @inline
export function joinWalk(number: i32, ray: Ray, hit: Hit, state: PacketWalk): void {
  const out = state.rays.at(number);
  const pace = paceOf(f32x4(<f32>ray.direction.x, <f32>ray.direction.y, <f32>ray.direction.z, 1));
  out.origin = f32x4(<f32>ray.origin.x, <f32>ray.origin.y, <f32>ray.origin.z, <f32>hit.tMin);
  out.pace = f32x4.replace_lane(pace, 3, <f32>(hit.t + hit.slack));
  out.bit = i32x4.splat(1 << number);
}

// @inline
export function shorten(number: i32, t: f64, state: PacketWalk): void {
  state.rays.at(number).paceSet(3, <f32>t);
}

/** One of four floats, in every lane. An offset that is written out costs nothing; one that is added takes an instruction. */
// @inline
export function spread(floats: usize, lane: i32): v128 {
  if (lane < 2) return lane === 0 ? v128.load32_splat(floats) : v128.load32_splat(floats, 4);
  return lane === 2 ? v128.load32_splat(floats, 8) : v128.load32_splat(floats, 12);
}

// @inline
function originOn(ray: BoxRay, axis: i32): v128 {
  return spread(ray.address, axis);
}

// @inline
function paceOn(ray: BoxRay, axis: i32): v128 {
  return spread(ray.address + 16, axis);
}

/** Fills in `state.struck` and `state.entries`, and returns a bit for each box that holds something and is met. */
// @inline
function strikeBoxes(node: Node, rays: u32, state: PacketWalk): i32 {
  const minX = node.minX,
    minY = node.minY,
    minZ = node.minZ;
  const maxX = node.maxX,
    maxY = node.maxY,
    maxZ = node.maxZ;
  let struck = i32x4.splat(0);
  let entries = struck;
  do {
    const ray = state.rays.at(ctz(rays));
    const x1 = f32x4.mul(f32x4.sub(minX, originOn(ray, 0)), paceOn(ray, 0));
    const x2 = f32x4.mul(f32x4.sub(maxX, originOn(ray, 0)), paceOn(ray, 0));
    entries = f32x4.pmax(originOn(ray, 3), f32x4.pmin(x1, x2));
    let exits = f32x4.pmin(paceOn(ray, 3), f32x4.pmax(x1, x2));
    const y1 = f32x4.mul(f32x4.sub(minY, originOn(ray, 1)), paceOn(ray, 1));
    const y2 = f32x4.mul(f32x4.sub(maxY, originOn(ray, 1)), paceOn(ray, 1));
    entries = f32x4.pmax(entries, f32x4.pmin(y1, y2));
    exits = f32x4.pmin(exits, f32x4.pmax(y1, y2));
    const z1 = f32x4.mul(f32x4.sub(minZ, originOn(ray, 2)), paceOn(ray, 2));
    const z2 = f32x4.mul(f32x4.sub(maxZ, originOn(ray, 2)), paceOn(ray, 2));
    entries = f32x4.pmax(entries, f32x4.pmin(z1, z2));
    exits = f32x4.pmin(exits, f32x4.pmax(z1, z2));
    struck = v128.or(struck, v128.and(f32x4.le(entries, f32x4.mul(exits, state.slack)), ray.bit));
    rays &= rays - 1;
  } while (rays);
  state.struck = struck;
  state.entries = entries;
  return i32x4.bitmask(v128.or(i32x4.eq(struck, i32x4.splat(0)), i32x4.eq(node.children, i32x4.splat(LEAF)))) ^ 15;
}

/** WebAssembly cannot prefetch. Reading both ends of a child now lets the waits for all that are stacked overlap. */
// @inline
function touch(child: u32): u32 {
  const address = child & LEAF_ADDRESS;
  return load<u32>(address) ^ load<u32>(address, 56) ^ load<u32>(address, Node.SIZE - 4);
}

/** With fewer rays than this, testing each costs little more than testing their beam. */
// @inline
const RAYS_IN_BEAM: u32 = 7;

/** Measures the beam of some rays, and says whether they have one: whether they go the same way on each axis. */
// @inline
function measureBeam(rays: u32, state: PacketWalk): bool {
  let leastOrigin = f32x4.splat(Infinity);
  let mostOrigin = f32x4.splat(-Infinity);
  let leastPace = leastOrigin;
  let mostPace = mostOrigin;
  for (; rays; rays &= rays - 1) {
    const ray = state.rays.at(ctz(rays));
    leastOrigin = f32x4.pmin(leastOrigin, ray.origin);
    mostOrigin = f32x4.pmax(mostOrigin, ray.origin);
    leastPace = f32x4.pmin(leastPace, ray.pace);
    mostPace = f32x4.pmax(mostPace, ray.pace);
  }
  state.least.origin = leastOrigin;
  state.most.origin = mostOrigin;
  state.least.pace = leastPace;
  state.most.pace = mostPace;
  return (i32x4.bitmask(v128.xor(leastPace, mostPace)) & 7) === 0;
}

/** A bit for each of a node's boxes that no ray of the beam meets. It rounds as `strikeBoxes` does, so they agree. */
// @inline
function missedByBeam(node: Node, state: PacketWalk): i32 {
  let entries = originOn(state.least, 3);
  let exits = paceOn(state.most, 3);
  for (let axis = 0; axis < 3; axis++) {
    const least = changetype<BoxRay>(state.least.address + 4 * axis);
    const most = changetype<BoxRay>(state.most.address + 4 * axis);
    const toMin = f32x4.sub(v128.load(node.address + 32 * axis), originOn(most, 0));
    const toMax = f32x4.sub(v128.load(node.address + 32 * axis + 16), originOn(least, 0));
    const a = f32x4.mul(toMin, paceOn(least, 0));
    const b = f32x4.mul(toMin, paceOn(most, 0));
    const c = f32x4.mul(toMax, paceOn(least, 0));
    const d = f32x4.mul(toMax, paceOn(most, 0));
    entries = f32x4.pmax(entries, f32x4.pmin(f32x4.pmin(a, b), f32x4.pmin(c, d)));
    exits = f32x4.pmin(exits, f32x4.pmax(f32x4.pmax(a, b), f32x4.pmax(c, d)));
  }
  return i32x4.bitmask(f32x4.gt(entries, f32x4.mul(exits, state.slack)));
}

/**
 * As `strikeBoxes`. High in a hierarchy, each box mostly misses the whole beam or is met by its first and last rays.
 * Then all go into the latter untested, which does no harm to those that would have missed.
 */
// @inline
function strikeAsBeam(node: Node, rays: u32, hasBeam: bool, state: PacketWalk): i32 {
  if (hasBeam && popcnt(rays) >= RAYS_IN_BEAM) {
    const ends = (rays & -rays) | (0x80000000 >>> clz(rays));
    const boxes = strikeBoxes(node, ends, state);
    const areMetByBoth = (i32x4.bitmask(i32x4.eq(state.struck, i32x4.splat(ends))) & boxes) === boxes;
    const empty = i32x4.bitmask(i32x4.eq(node.children, i32x4.splat(LEAF)));
    if (areMetByBoth && (boxes | empty | missedByBeam(node, state)) === 15) {
      state.struck = i32x4.splat(rays);
      return boxes;
    }
  }
  return strikeBoxes(node, rays, state);
}

/**
 * Takes rays through a hierarchy, and shows the visitor each leaf with those that meet its box. A visitor has
 * `nearestFirst`, and `visit(leaf, rays)`, which returns those that need go no further. The walk returns all of these.
 */
// @inline
export function walkTogether<Visitor>(root: u32, all: u32, state: PacketWalk, visitor: Visitor): u32 {
  state.slack = f32x4.splat(1 + SLACK);
  const hasBeam = !(root & LEAF) && popcnt(all) >= RAYS_IN_BEAM && measureBeam(all, state);
  let ended: u32 = 0;
  let top: PacketVisit = state.stack;
  let child = root;
  let rays = all;
  while (true) {
    if (child & LEAF) {
      ended |= visitor.visit(child, rays);
    } else {
      const node = changetype<Node>(child);
      const bottom = top;
      for (let boxes = strikeAsBeam(node, rays, hasBeam, state); boxes; boxes &= boxes - 1, top = top.at(1)) {
        const lane = ctz(boxes);
        const entry = state.entriesAt(lane);
        let place = top;
        for (; visitor.nearestFirst && place !== bottom && place.at(-1).entry < entry; place = place.at(-1)) {
          v128.store(place.address, v128.load(place.at(-1).address));
        }
        place.child = node.childrenAt(lane);
        place.rays = state.struckAt(lane);
        state.touched ^= touch(place.child);
        if (!visitor.nearestFirst) continue;
        place.entry = entry;
        place.last = 31 - clz(rays);
      }
    }
    do {
      if (top === state.stack) return ended;
      top = top.at(-1);
      rays = top.rays & ~ended;
      // A box that begins beyond a ray's nearest hit so far holds nothing nearer.
      if (visitor.nearestFirst && top.entry > state.rays.at(top.last).paceAt(3) * (1 + SLACK)) rays &= ~(1 << top.last);
    } while (!rays);
    child = top.child;
  }
}
