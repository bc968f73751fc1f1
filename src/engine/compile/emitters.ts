import { checkLimit } from "../../library/core/check.js";
import { once } from "../../library/core/maps.js";
import type { Steps } from "../../library/core/pause.js";
import type { Material } from "../../library/materials/material.js";
import { brightest } from "../../library/math/srgb.js";
import { emittersOf, glowsFaintly, type Emitter } from "../../library/path/emitters.js";
import { facesInLeaf, leavesOf } from "../../library/path/leaves.js";
import { lightTree, type Cluster } from "../../library/path/light-tree.js";
import { triangleCount } from "../../library/shapes/mesh-geometry.js";
import { materialOf, moves } from "../../library/shapes/placement.js";
import type { Placement } from "../../library/shapes/types.js";
import type { Arena, Fields } from "../layout/arena.js";
import { sizeOf } from "../layout/layout.js";
import { pausesAfter } from "./flatten.js";

/** About how many bytes a leaf of the light tree takes, as objects and as records, with the fork above it. */
const LEAF_BYTES = 1900;

/** About how much memory the emitters of some meshes will take. It throws if they are past the limits. */
export function* emitterBytes(placements: readonly Placement[]): Steps<number> {
  const areListed = new Map<Material, boolean>();
  let [emitters, leaves] = [0, 0];
  for (const placement of placements) {
    const [{ object }, material] = [placement, materialOf(placement)];
    if (object.kind !== "mesh" || brightest(material.emission) <= 0 || moves(placement)) continue;
    const faces = once(areListed, material, () => !glowsFaintly(material)) ? triangleCount(object.geometry) : 0;
    emitters += faces;
    leaves += faces && Math.ceil(faces / facesInLeaf(placement));
    yield;
  }
  checkLimit("the number of triangles that give off light", emitters, "emitters");
  checkLimit("the number of lamps, of which a glowing mesh makes up to 256,", leaves, "placements");
  return emitters * sizeOf("Emitter") + leaves * LEAF_BYTES;
}

/** Writes what paths can aim at, in the library's order, and gives the fields of the Scene that lead to it. */
export function* writeEmitters(
  arena: Arena,
  placements: readonly Placement[],
  addressOf: (number: number) => number,
): Steps<Fields<"Scene">> {
  yield* emitterBytes(placements);
  const addresses = new Map<Cluster, number>();
  for (const [number, placement] of placements.entries()) {
    if (pausesAfter(number + 1, placements)) yield;
    // Finding the leaves first costs a second iteration, but never holds the triangles of a large mesh as objects.
    const leaves = leavesOf(placement);
    if (leaves.length === 0) continue;
    const clusters = arena.allocate("Cluster", leaves.length);
    arena.write("Placement", addressOf(number), { clusters });
    const each = emittersOf(placement);
    const { normal } = leaves[0];
    const shared = { facesInLeaf: facesInLeaf(placement), normal, isFlat: normal ? 1 : 0 };
    for (const [i, leaf] of leaves.entries()) {
      const address = clusters + i * sizeOf("Cluster");
      const emitters = writeRun(arena, each, leaf.count, addressOf(number));
      arena.write("Cluster", address, { ...shared, emitters, emitterCount: leaf.count });
      addresses.set(leaf, address);
      yield;
    }
  }

  function writeCluster(
    { center, radius, reach, facing, power, halves }: Cluster,
    address: number,
    parent: number,
  ): number {
    const [first, second] = (halves ?? []).map((half) => writeCluster(half, placeOf(half), address));
    arena.write("Cluster", address, { center, radius, reach, facing, power, parent, first, second });
    return address;
  }
  const placeOf = (cluster: Cluster): number => addresses.get(cluster) ?? arena.allocate("Cluster");
  const root = addresses.size > 0 ? lightTree([...addresses.keys()]) : undefined;
  return { lightTree: root && writeCluster(root, placeOf(root), 0) };
}

function writeRun(arena: Arena, emitters: Iterator<Emitter, void>, count: number, placement: number): number {
  const first = arena.allocate("Emitter", count);
  for (let i = 0, powerSoFar = 0; i < count; i++) {
    const { frame, face, power } = emitters.next().value as Emitter;
    const [a, b, c] = frame;
    powerSoFar += power;
    arena.write("Emitter", first + i * sizeOf("Emitter"), { a, b, c, powerSoFar, placement, face });
  }
  return first;
}
