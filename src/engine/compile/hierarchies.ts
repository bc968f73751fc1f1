import { memoized, once } from "../../library/core/maps.js";
import type { Steps } from "../../library/core/pause.js";
import type { BoundingBox } from "../../library/math/bounds.js";
import { confirmBounds, geometryBounds } from "../../library/cache/meshes.js";
import { triangleCount } from "../../library/shapes/mesh-geometry.js";
import type { MeshGeometry } from "../../library/shapes/types.js";
import { instantiate, type Kernel } from "../kernel-exports.js";
import { kernelModule } from "../kernel-module.js";
import type { Arena } from "../layout/arena.js";
import { INTEGERS } from "../layout/constants.js";
import type { Heap } from "../layout/heap.js";
import { sizeOf } from "../layout/layout.js";

const FACES_IN_LEAF = 4;

// Between calls of the kernel the work can pause. A call also keeps running the code that it began in, and V8's first
// code for a function is slow, so with short calls all but the first few run optimised.
const ITEMS_IN_CALL = 2048;
const ITEMS_SORTED_IN_CALL = 32_768;

/** What differs between hierarchies. `fill` and `finish` are given the items from `from` up to `to`. */
interface Contents {
  readonly count: number;
  readonly itemsInLeaf: number;
  fill(kernel: Kernel, items: number, from: number, to: number): void;
  finish?(kernel: Kernel, items: number, from: number, to: number): void;
}

/** A paused build keeps its state in an instance of the kernel, which therefore serves one build at a time. */
const idleBuilders = new WeakMap<Heap, Kernel[]>();

function* build(arena: Arena, contents: Contents, items: number, nodes: ReturnType<Arena["allocateUpTo"]>): Steps {
  const { heap } = arena;
  const { count, itemsInLeaf, fill, finish } = contents;
  const idle = once(idleBuilders, heap, () => []);
  const kernel = idle.pop() ?? instantiate(kernelModule(), heap.memory);
  const workspace = heap.takeWorkspace();
  function* overItems(step: Contents["fill"]): Steps {
    for (let from = 0; from < count; from += ITEMS_IN_CALL) {
      if (from > 0) yield;
      step(kernel, items, from, Math.min(from + ITEMS_IN_CALL, count));
    }
  }
  try {
    kernel.attach(0, workspace);
    yield* overItems(fill);
    kernel.startHierarchy(items, count, itemsInLeaf, nodes.address);
    let end: number;
    while ((end = kernel.growHierarchy(ITEMS_SORTED_IN_CALL) >>> 0) === 0) yield;
    nodes.trim(end);
    if (finish) yield* overItems(finish);
  } finally {
    heap.giveWorkspace(workspace);
    idle.push(kernel);
  }
}

/** The root of a hierarchy, which is built with the rest of the arena's unfinished work. */
function writeHierarchy(arena: Arena, contents: Contents): number {
  const { count, itemsInLeaf } = contents;
  if (count === 0) return INTEGERS.LEAF;
  // A node has four children, or else only leaves with more items than one leaf holds. Few trees come near this.
  const mostNodes = Math.ceil(((itemsInLeaf === 1 ? 2 : 1) * count) / 3) + 1;
  const items = arena.allocateApart("Item", count, "any");
  const nodes = arena.allocateUpTo("Node", mostNodes);
  arena.unfinished.push(build(arena, contents, items, nodes));
  return nodes.address;
}

export interface Boxed {
  readonly address: number;
  readonly box: BoundingBox;
}

/** The root of a hierarchy over placements. */
export function writePlacementHierarchy(arena: Arena, placements: readonly Boxed[]): number {
  const addresses = arena.allocate("Index", placements.length);
  return writeHierarchy(arena, {
    count: placements.length,
    itemsInLeaf: 1,
    fill(kernel, items, from, to) {
      const floats = new Float32Array(arena.memory.buffer, items, (to * sizeOf("Item")) / 4);
      const words = new Uint32Array(arena.memory.buffer, addresses, to);
      for (let i = from; i < to; i++) {
        const { min, max } = placements[i].box;
        floats.set([min.x, min.y, min.z, 0, max.x, max.y, max.z, 0], 8 * i);
        words[i] = placements[i].address;
      }
      kernel.tagPlacements(items, addresses, from, to);
    },
  });
}

/** The root of a hierarchy over triangles. It is kept for as long as the two arrays stay the same. */
function writeTriangleHierarchy(arena: Arena, positions: number, indices: number, count: number): number {
  return arena.derive("hierarchy", [positions, indices], (own) =>
    writeHierarchy(own, triangles(positions, indices, count)),
  );
}

function triangles(positions: number, indices: number, count: number): Contents {
  return {
    count,
    itemsInLeaf: FACES_IN_LEAF,
    fill: (kernel, items, from, to) => kernel.boxTriangles(items, positions, indices, from, to),
    finish: (kernel, items, from, to) => kernel.writeFaces(items, positions, indices, from, to),
  };
}

/** Writes each geometry once, with its hierarchy, however many meshes place it. */
export function meshWriter(arena: Arena): (geometry: MeshGeometry) => number {
  // The parts of one model share these arrays.
  const vectors = memoized((values: Float64Array) => arena.addArray("Vec3", values));
  const coordinates = memoized((values: Float64Array) => arena.addArray("Uv", values));
  const tangentLists = memoized((values: Float32Array) => arena.addArray("Tangent", values));
  const colorLists = memoized((values: Float32Array) => arena.addArray("FloatTexel", values));
  const numbers = memoized((values: Uint32Array) => arena.addArray("Index", values));

  return memoized((geometry: MeshGeometry) => {
    const { positions, indices, normals, normalIndices = indices, uvs, uvIndices = indices } = geometry;
    const { secondUvs, tangents, colors, colorIndices = indices } = geometry;
    // Comparing the arrays with their copies has looked for edits already, and far sooner than the library can.
    confirmBounds(
      geometry,
      arena.derive("bounds", [vectors(positions), numbers(indices)], () => geometryBounds(geometry)),
    );
    return arena.add("Mesh", {
      root: writeTriangleHierarchy(arena, vectors(positions), numbers(indices), triangleCount(geometry)),
      normals: normals && vectors(normals),
      normalIndices: normals && numbers(normalIndices),
      uvs: uvs && coordinates(uvs),
      uvIndices: uvs && numbers(uvIndices),
      indices: numbers(indices),
      secondUvs: secondUvs && coordinates(secondUvs),
      tangents: tangents && tangentLists(tangents),
      colors: colors && colorLists(colors),
      colorIndices: colors && numbers(colorIndices),
    });
  });
}
