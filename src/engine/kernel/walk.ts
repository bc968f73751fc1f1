import { Hit, LEAF, Node, Ray, Visit } from "./records.generated";

/** Boxes are tested in float32. This much slack in t, with the builder's in the boxes, covers all its rounding. */
// @inline
export const SLACK: f32 = 1.0 / 0x100000;

/** Stands in for a direction of zero, whose reciprocal would make NaN. */
// @inline
export const TINY: f32 = 1e-30;

// @inline
function toFloats(x: f64, y: f64, z: f64): v128 {
  return f32x4(<f32>x, <f32>y, <f32>z, 1);
}

// @inline
function reciprocal(direction: v128): v128 {
  const signs = v128.and(direction, f32x4.splat(-0.0));
  return f32x4.div(f32x4.splat(1), v128.or(f32x4.pmax(f32x4.abs(direction), f32x4.splat(TINY)), signs));
}

/** The t at which the ray crosses one face of each of a node's four boxes. */
// @inline
function crossFaces(node: Node, faces: u32, origin: v128, reciprocal: v128): v128 {
  return f32x4.mul(f32x4.sub(v128.load(node.address + faces), origin), reciprocal);
}

/**
 * Takes a ray through a hierarchy, four boxes at a time, and shows the visitor each leaf within the query's range.
 * A visitor has `nearestFirst`, and `visit(leaf, ray, hit)`, which returns true to end the walk. It is chosen when the
 * kernel is compiled, so each kind of query gets a loop of its own with no calls in it.
 */
// @inline
export function walk<Visitor>(root: u32, ray: Ray, hit: Hit, stack: Visit, visitor: Visitor): bool {
  const originX = f32x4.splat(<f32>ray.origin.x);
  const originY = f32x4.splat(<f32>ray.origin.y);
  const originZ = f32x4.splat(<f32>ray.origin.z);
  const inverse = reciprocal(toFloats(ray.direction.x, ray.direction.y, ray.direction.z));
  const inverseX = f32x4.shuffle(inverse, inverse, 0, 0, 0, 0);
  const inverseY = f32x4.shuffle(inverse, inverse, 1, 1, 1, 1);
  const inverseZ = f32x4.shuffle(inverse, inverse, 2, 2, 2, 2);

  // On each axis the ray enters by the min faces or, going backward, by the max faces, which lie 16 bytes on.
  const backward = <u32>i32x4.bitmask(inverse);
  const nearX = (backward & 1) << 4;
  const nearY = 32 + ((backward & 2) << 3);
  const nearZ = 64 + ((backward & 4) << 2);

  const start = f32x4.splat(<f32>hit.tMin);
  let end = <f32>hit.t;
  let top = stack;
  let child = root;
  while (true) {
    if (child & LEAF) {
      if (visitor.visit(child, ray, hit)) return true;
      if (visitor.nearestFirst) end = <f32>hit.t;
    } else {
      const node = changetype<Node>(child);
      const entries = f32x4.pmax(
        f32x4.pmax(start, crossFaces(node, nearX, originX, inverseX)),
        f32x4.pmax(crossFaces(node, nearY, originY, inverseY), crossFaces(node, nearZ, originZ, inverseZ)),
      );
      const exits = f32x4.pmin(
        f32x4.pmin(f32x4.splat(end), crossFaces(node, nearX ^ 16, originX, inverseX)),
        f32x4.pmin(crossFaces(node, nearY ^ 16, originY, inverseY), crossFaces(node, nearZ ^ 16, originZ, inverseZ)),
      );
      const lateExits = f32x4.add(exits, f32x4.mul(f32x4.abs(exits), f32x4.splat(SLACK)));
      let struck = i32x4.bitmask(f32x4.le(entries, lateExits));

      if (struck) {
        let lane = ctz(struck);
        child = node.childrenAt(lane);
        struck &= struck - 1;
        if (!struck) continue;
        if (visitor.nearestFirst) {
          top = pushByDistance(node, entries, struck | (1 << lane), top).at(-1);
          child = top.child;
          continue;
        }
        do {
          lane = ctz(struck);
          top.child = node.childrenAt(lane);
          top = top.at(1);
          struck &= struck - 1;
        } while (struck);
        continue;
      }
    }

    // A box that begins beyond the nearest hit so far holds nothing nearer.
    do {
      if (top === stack) return false;
      top = top.at(-1);
    } while (visitor.nearestFirst && top.entry > end + end * SLACK);
    child = top.child;
  }
}

/** Stacks the children that were struck with the nearest on top, and returns the new top. */
// @inline
function pushByDistance(node: Node, entries: v128, struck: i32, bottom: Visit): Visit {
  // Lanes cannot be picked by a variable, so the entries are parked beyond the four places that may be filled.
  const parked = bottom.at(4).address;
  v128.store(parked, entries);
  let top = bottom;
  do {
    const lane = ctz(struck);
    const entry = load<f32>(parked + <usize>lane * 4);
    let place = top;
    while (place !== bottom && place.at(-1).entry < entry) {
      store<u64>(place.address, load<u64>(place.at(-1).address));
      place = place.at(-1);
    }
    place.child = node.childrenAt(lane);
    place.entry = entry;
    top = top.at(1);
    struck &= struck - 1;
  } while (struck);
  return top;
}
