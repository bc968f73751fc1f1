import { Face, Index, Item, LEAF, Node, Range, Vec3 } from "./records.generated";
import { Effort, halfArea, measure, split } from "./split";
import { work } from "./state";

// Builds hierarchies with four children to a node. The work is cut into short calls, so that the host can pause.
// The ranges that still need a node wait in `work.ranges`, as a stack.

/** Past this depth ranges are simply halved, so that no input can overflow the stack of a walk. */
// @inline
const DEEPEST_HEURISTIC = 24;

/** With more items than this, trying all three axes costs more time than it saves. */
// @inline
const FEW_ITEMS = 20_000;

/** Boxes grow by this share of their distance from the origin, which covers rounding them and the ray to float32. */
// @inline
const PADDING: f32 = 1.0 / 0x200000;

/** Keeps a tag from looking like a denormal number, which some processors are slow to add. */
// @inline
const TAG_MARK = 1 << 30;

let nextNode: Node = Node.NONE;
let firstItem: Item = Item.NONE;
let lastRange: Range = Range.NONE;
let leafSize = 1;
let effort = Effort.everyAxis;

// @inline
function setItem(min: v128, max: v128, tag: u32, out: Item): void {
  out.min = i32x4.replace_lane(min, 3, tag | TAG_MARK);
  out.max = max;
}

// @inline
function tagOf(item: Item): u32 {
  return i32x4.extract_lane(item.min, 3) & ~TAG_MARK;
}

// @inline
function toFloats(p: Vec3): v128 {
  return f32x4(<f32>p.x, <f32>p.y, <f32>p.z, 0);
}

function setBox(node: Node, lane: i32, range: Range): void {
  let reach = f32x4.replace_lane(f32x4.pmax(f32x4.abs(range.min), f32x4.abs(range.max)), 3, f32.MIN_NORMAL_VALUE);
  reach = f32x4.pmax(reach, f32x4.shuffle(reach, reach, 1, 0, 3, 2));
  reach = f32x4.pmax(reach, f32x4.shuffle(reach, reach, 2, 3, 0, 1));
  const padding = f32x4.extract_lane(reach, 0) * PADDING;
  node.minXSet(lane, range.minAt(0) - padding);
  node.minYSet(lane, range.minAt(1) - padding);
  node.minZSet(lane, range.minAt(2) - padding);
  node.maxXSet(lane, range.maxAt(0) + padding);
  node.maxYSet(lane, range.maxAt(1) + padding);
  node.maxZSet(lane, range.maxAt(2) + padding);
}

/** A placement's tag is its address over 16. Faces will take the place of their items, in the same order. */
// @inline
function leafFor(range: Range): u32 {
  const rank = (range.first.address - firstItem.address) / Item.SIZE;
  const address = leafSize === 1 ? tagOf(range.first) << 4 : <u32>(firstItem.address + rank * Face.SIZE);
  return address | LEAF | range.count;
}

/** Makes a node of the items in `parts.at(0)`, and leaves its parts there and in the ranges after it. Returns the last. */
function buildNode(parts: Range): Range {
  const depth = parts.depth;
  // Keep cutting the largest part until there are four.
  let partCount = 1;
  for (; partCount < 4; partCount++) {
    let largest = -1;
    let largestSize: f32 = -1;
    for (let i = 0; i < partCount; i++) {
      const part = parts.at(i);
      const size = depth < DEEPEST_HEURISTIC ? halfArea(part.min, part.max) : <f32>part.count;
      if (part.count <= leafSize || size <= largestSize) continue;
      largest = i;
      largestSize = size;
    }
    if (largest < 0) break;
    split(parts.at(largest), depth < DEEPEST_HEURISTIC ? effort : Effort.halve, parts.at(partCount));
  }

  const node = nextNode;
  nextNode = node.at(1);
  if (depth > 0) parts.link.value = <u32>node.address;
  // An unused lane is an empty leaf in a box that no ray meets.
  node.minX = node.minY = node.minZ = f32x4.splat(Infinity);
  node.maxX = node.maxY = node.maxZ = f32x4.splat(-Infinity);
  node.children = i32x4.splat(LEAF);
  // The children are a node's last field.
  const links = changetype<Index>(nextNode.address).at(-4);
  for (let lane = 0; lane < partCount; lane++) {
    const part = parts.at(lane);
    setBox(node, lane, part);
    part.depth = depth + 1;
    part.link = links.at(lane);
  }
  return parts.at(partCount - 1);
}

/** Begins a hierarchy over one or more items. Its root will be the first of `nodes`. */
export function startHierarchy(items: Item, count: i32, itemsInLeaf: i32, nodes: Node): void {
  firstItem = items;
  nextNode = nodes;
  leafSize = itemsInLeaf;
  effort = count > FEW_ITEMS ? Effort.longestAxis : Effort.everyAxis;
  measure(items, count, work.ranges);
  work.ranges.depth = 0;
  lastRange = work.ranges;
}

/** Makes nodes until about `itemBudget` items have been sorted. Returns the address after the last, or 0 if more remain. */
export function growHierarchy(itemBudget: i32): usize {
  let range = lastRange;
  for (let sorted = 0; range.address >= work.ranges.address;) {
    if (range.count <= leafSize && range.depth > 0) {
      range.link.value = leafFor(range);
      range = range.at(-1);
    } else if (sorted < itemBudget) {
      sorted += range.count;
      range = buildNode(range);
    } else {
      lastRange = range;
      return 0;
    }
  }
  return nextNode.address;
}

/** Marks each item, which has the box of a placement, with that placement's address. */
export function tagPlacements(items: Item, addresses: Index, from: i32, to: i32): void {
  for (let i = from; i < to; i++) setItem(items.at(i).min, items.at(i).max, addresses.at(i).value >> 4, items.at(i));
}

/** Makes an item of each of these triangles. */
export function boxTriangles(items: Item, positions: Vec3, indices: Index, from: i32, to: i32): void {
  for (let i = from; i < to; i++) {
    const a = toFloats(positions.at(indices.at(3 * i).value));
    const b = toFloats(positions.at(indices.at(3 * i + 1).value));
    const c = toFloats(positions.at(indices.at(3 * i + 2).value));
    setItem(f32x4.pmin(a, f32x4.pmin(b, c)), f32x4.pmax(a, f32x4.pmax(b, c)), i, items.at(i));
  }
}

/** Turns these items of a finished hierarchy into faces, in the same room. */
export function writeFaces(items: Item, positions: Vec3, indices: Index, from: i32, to: i32): void {
  for (let i = from; i < to; i++) {
    const number = tagOf(items.at(i));
    const face = changetype<Face>(items).at(i);
    face.p1 = positions.at(indices.at(3 * number).value);
    face.p2 = positions.at(indices.at(3 * number + 1).value);
    face.p3 = positions.at(indices.at(3 * number + 2).value);
    face.number = number;
  }
}
