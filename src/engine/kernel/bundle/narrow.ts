import { LEAF, Mesh, Node, Placement, RayPair, Visit } from "../records.generated";
import { objectDirection, objectOrigin } from "../shapes/pairs";
import { work } from "../state";
import { measureSpreads, strikeWithBundle } from "./cull";
import { setPair } from "./pair";

// A bundle's rays would all take much the same way down the top of a mesh's hierarchy. So the bundle goes down once, as
// far as it meets only a few boxes, and each ray starts from those. A box is known by the address of its lane in `minX`.

/** As many as one node holds. With a chain of nodes, each ray would test more boxes than it saves. */
// @inline
const MOST_BOXES = 4;

/** For fewer pairs than this, the way down costs more than it saves. */
// @inline
const FEWEST_PAIRS = 4;

// @inline
function childOf(box: u32): u32 {
  return changetype<Node>(box & ~15).childrenAt((box & 15) >> 2);
}

function measureInShape(shape: Placement, first: RayPair, end: RayPair): void {
  const m = shape.inverse;
  let out = work.objectPairs;
  for (let rays = first; rays !== end; rays = rays.at(1), out = out.at(1)) {
    setPair(objectOrigin(m.x, rays), objectOrigin(m.y, rays), objectOrigin(m.z, rays), out.origin);
    setPair(objectDirection(m.x, rays), objectDirection(m.y, rays), objectDirection(m.z, rays), out.direction);
  }
  measureSpreads(work.objectPairs, out, false);
}

/** A bit for each box of the node that holds something and that the bundle may meet. */
function struckIn(node: Node, reach: f32): i32 {
  return strikeWithBundle(node, reach, work.meshWalk) & i32x4.bitmask(i32x4.ne(node.children, i32x4.splat(LEAF)));
}

// @inline
function addBoxes(node: Node, struck: i32, top: Visit): Visit {
  for (; struck; struck &= struck - 1, top = top.at(1)) top.child = <u32>node.address + 4 * ctz(struck);
  return top;
}

/** Opens boxes, the largest first, while what is in them fits. It lists the rest in `boxes`, and returns their number. */
function descend(root: Node, reach: f32, boxes: Visit): i32 {
  const queue = boxes.at(MOST_BOXES);
  let top = addBoxes(root, struckIn(root, reach), queue);
  let count = <i32>((top.address - queue.address) / Visit.SIZE);
  let kept = 0;
  for (let next = queue; next !== top; next = next.at(1)) {
    const child = childOf(next.child);
    const struck = child & LEAF ? 0 : struckIn(changetype<Node>(child), reach);
    // The queue is a walk's stack, which has room for 256.
    if (child & LEAF || count - 1 + popcnt(struck) > MOST_BOXES || top.address > boxes.at(200).address) {
      boxes.at(kept++).child = next.child;
    } else {
      count += popcnt(struck) - 1;
      top = addBoxes(changetype<Node>(child), struck, top);
    }
  }
  return kept;
}

function writeNode(boxes: Visit, count: i32, node: Node): void {
  node.minX = node.minY = node.minZ = f32x4.splat(Infinity);
  node.maxX = node.maxY = node.maxZ = f32x4.splat(-Infinity);
  node.children = i32x4.splat(LEAF);
  for (let lane = 0; lane < count; lane++) {
    const box = boxes.at(lane).child;
    for (let row: u32 = 0; row < <u32>Node.SIZE; row += 16)
      store<u32>(node.address + row + 4 * lane, load<u32>(box + row));
  }
}

/** Where each of the rays can start its walk of a mesh, within `reach`. It is `LEAF` if they all miss. */
export function narrowMesh(shape: Placement, first: RayPair, end: RayPair, reach: f32): u32 {
  const root = changetype<Mesh>(shape.detail).root;
  if (root & LEAF || end.address < first.at(FEWEST_PAIRS).address) return root;
  measureInShape(shape, first, end);
  const count = descend(changetype<Node>(root), reach, work.meshWalk.stack);
  if (count === 0) return LEAF;
  writeNode(work.meshWalk.stack, count, work.narrowed);
  return <u32>work.narrowed.address;
}
