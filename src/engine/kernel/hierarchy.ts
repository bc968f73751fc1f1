import { Face, Index, Item, LEAF, Node, Range, Vec3 } from "./records.generated";
import { Effort, halfArea, measure, split } from "./split";
import { work } from "./state";

// Builds hierarchies with four children to a node. Nodes are laid down from `nextNode` on, growing the memory.

// @inline
const FACES_IN_LEAF = 4;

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

function newNode(): Node {
  const node = nextNode;
  nextNode = node.at(1);
  if (<i32>(nextNode.address >> 16) >= memory.size() && memory.grow(64) < 0) unreachable();
  return node;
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

/** Makes a node of the items in `parts.at(0)`, using the ranges after it as scratch. */
function buildNode(parts: Range, depth: i32): u32 {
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

  // An unused lane is an empty leaf in a box that no ray meets.
  const node = newNode();
  node.minX = node.minY = node.minZ = f32x4.splat(Infinity);
  node.maxX = node.maxY = node.maxZ = f32x4.splat(-Infinity);
  node.children = i32x4.splat(LEAF);
  for (let lane = partCount - 1; lane >= 0; lane--) {
    const part = parts.at(lane);
    setBox(node, lane, part);
    node.childrenSet(lane, part.count <= leafSize ? leafFor(part) : buildNode(part, depth + 1));
  }
  return <u32>node.address;
}

function build(items: Item, count: i32, itemsInLeaf: i32): u32 {
  firstItem = items;
  nextNode = changetype<Node>((items.at(count).address + 63) & ~63);
  if (count === 0) return LEAF;
  leafSize = itemsInLeaf;
  effort = count > FEW_ITEMS ? Effort.longestAxis : Effort.everyAxis;
  measure(items, count, work.ranges);
  return buildNode(work.ranges, 0);
}

/** The first address after the hierarchy that was built last. */
export function hierarchyEnd(): usize {
  return nextNode.address;
}

/** Returns the root of a hierarchy over placements, given an item with the box of each. Nodes follow the items. */
export function buildOverPlacements(items: Item, addresses: Index, count: i32): u32 {
  for (let i = 0; i < count; i++) setItem(items.at(i).min, items.at(i).max, addresses.at(i).value >> 4, items.at(i));
  return build(items, count, 1);
}

// A call keeps running the code that it began in, and V8's first code for a function is slow. So long loops are cut
// into calls of this many triangles, and all but the first few run optimised.
// @inline
const CHUNK = 2048;

function boxTriangles(items: Item, positions: Vec3, indices: Index, from: i32, to: i32): void {
  for (let i = from; i < to; i++) {
    const a = toFloats(positions.at(indices.at(3 * i).value));
    const b = toFloats(positions.at(indices.at(3 * i + 1).value));
    const c = toFloats(positions.at(indices.at(3 * i + 2).value));
    setItem(f32x4.pmin(a, f32x4.pmin(b, c)), f32x4.pmax(a, f32x4.pmax(b, c)), i, items.at(i));
  }
}

function writeFaces(items: Item, positions: Vec3, indices: Index, from: i32, to: i32): void {
  for (let i = from; i < to; i++) {
    const number = tagOf(items.at(i));
    const face = changetype<Face>(items).at(i);
    face.p1 = positions.at(indices.at(3 * number).value);
    face.p2 = positions.at(indices.at(3 * number + 1).value);
    face.p3 = positions.at(indices.at(3 * number + 2).value);
    face.number = number;
  }
}

/** Calling through a variable keeps the compiler from folding the chunks back into one loop. */
function inChunks(
  step: (items: Item, positions: Vec3, indices: Index, from: i32, to: i32) => void,
  items: Item,
  positions: Vec3,
  indices: Index,
  count: i32,
): void {
  for (let from = 0; from < count; from += CHUNK) step(items, positions, indices, from, min(from + CHUNK, count));
}

/** Returns the root of a hierarchy over a mesh, given room for an item a triangle. The faces end up in that room. */
export function buildOverTriangles(items: Item, positions: Vec3, indices: Index, count: i32): u32 {
  inChunks(boxTriangles, items, positions, indices, count);
  const root = build(items, count, FACES_IN_LEAF);
  inChunks(writeFaces, items, positions, indices, count);
  return root;
}
