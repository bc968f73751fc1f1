import { addPointToBox, boundingBox, type BoundingBox } from "../math/bounds.js";
import { isSamePlacement } from "../shapes/placement.js";
import {
  add,
  cross,
  dot,
  magnitude,
  multiply,
  normalize,
  ORIGIN,
  subtract,
  vector,
  type Tuple,
} from "../../book/01-tuples.js";
import { triangleCount } from "../shapes/mesh-geometry.js";
import { childrenOf, isContainer } from "../shapes/shape.js";
import type { Container, Intersection, Placement, Shape } from "../shapes/types.js";
import { momentOf, type World } from "../world/world.js";
import { emittersOf, toWorld, type Emitter } from "./emitters.js";
import { absolute, clusterIn, lightTree, type Cluster } from "./light-tree.js";

/** A leaf of the light tree: a run of one shape's emitters. */
export interface Leaf extends Cluster {
  readonly count: number;
  /** Set if it is the whole of a flat lamp. */
  readonly normal?: Tuple;
}

/** A mesh may hold many lamps, so it is cut into runs of faces: no more than this many. */
const MOST_LEAVES = 256;

const FACES_OF_CUBE = 12;

/** An even number, so that the two halves of a square stay together. */
export function facesInLeaf({ object }: Placement): number {
  return object.kind === "mesh" ? 2 * Math.ceil(triangleCount(object.geometry) / (2 * MOST_LEAVES)) : FACES_OF_CUBE;
}

function boxAround(emitter: Emitter, soFar: BoundingBox): BoundingBox {
  const { object, frame } = emitter;
  if (object.kind !== "sphere") return frame.reduce(addPointToBox, soFar);
  const [center] = toWorld(emitter, [ORIGIN]);
  const along = (axis: "x" | "y" | "z"): number => Math.hypot(...frame.map((each) => each[axis]));
  const reach = vector(along("x"), along("y"), along("z"));
  return boundingBox(subtract(center, reach), add(center, reach));
}

/** A sphere counts as a cube of its power does. A triangle with no area has no normal. */
function facingOf({ object, frame: [a, b, c], power }: Emitter): Tuple {
  if (object.kind === "sphere" || power === 0) return vector(power / 3, power / 3, power / 3);
  return multiply(absolute(normalize(cross(subtract(b, a), subtract(c, a)))), power);
}

/** The leaves of one placed shape. */
export function leavesOf(placement: Placement): Leaf[] {
  const size = facesInLeaf(placement);
  const runs: { box: BoundingBox; power: number; facing: Tuple; count: number }[] = [];
  for (const emitter of emittersOf(placement)) {
    const run = (runs[Math.floor(emitter.face / size)] ??= {
      box: boundingBox(),
      power: 0,
      facing: vector(0, 0, 0),
      count: 0,
    });
    run.box = boxAround(emitter, run.box);
    run.power += emitter.power;
    run.facing = add(run.facing, facingOf(emitter));
    run.count++;
  }
  const normal = runs.length === 1 ? normalIfFlat(placement) : undefined;
  return runs.map(({ box, power, facing, count }) => ({ ...clusterIn(box, power, facing), count, normal }));
}

/** The normal of a lamp that is one triangle, or two side by side in a plane. No part of such a lamp hides another. */
function normalIfFlat(placement: Placement): Tuple | undefined {
  const [first, second, third] = emittersOf(placement);
  if (third || first.object.kind === "sphere" || placement.parents.some(({ kind }) => kind === "csg")) return undefined;
  const [a, b, c] = first.frame;
  const normal = normalize(cross(subtract(b, a), subtract(c, a)));
  if (!second) return normal;
  const isShared = (corner: Tuple): boolean =>
    [first, second].every(({ frame }) => frame.some((each) => magnitude(subtract(each, corner)) === 0));
  const [from, to] = first.frame.filter(isShared);
  const tips = [...first.frame, ...second.frame].filter((corner) => !isShared(corner));
  if (tips.length !== 2 || !to) return undefined;
  const [one, other] = tips.map((tip) => normalize(cross(subtract(to, from), subtract(tip, from))));
  return dot(one, other) < -1 + Number.EPSILON * 16 ? normal : undefined;
}

/** A leaf with its emitters, and for each the power of those up to and including it. */
export interface FullLeaf extends Leaf {
  readonly list: readonly Emitter[];
  readonly powerSoFar: readonly number[];
}

/** What a world's paths can aim at. */
interface Emitters {
  readonly root?: Cluster;
  readonly leaves: ReadonlyMap<Shape, readonly (readonly FullLeaf[])[]>;
}

function* placementsAmong(shapes: readonly Shape[], parents: readonly Container[]): Generator<Placement> {
  // A shape that is listed twice is only seen once.
  for (const object of new Set(shapes)) {
    if (isContainer(object)) yield* placementsAmong(childrenOf(object), [...parents, object]);
    else yield { object, parents };
  }
}

function fullLeavesOf(placement: Placement): FullLeaf[] {
  const [all, size] = [[...emittersOf(placement)], facesInLeaf(placement)];
  return leavesOf(placement).map((leaf, i) => {
    const list = all.slice(i * size, (i + 1) * size);
    let soFar = 0;
    return { ...leaf, list, powerSoFar: list.map(({ power }) => (soFar += power)) };
  });
}

const known = /* @__PURE__ */ new WeakMap<object, Emitters>();

export function emittersIn(world: World): Emitters {
  const { snapshot, objects } = momentOf(world);
  let emitters = known.get(snapshot);
  if (!emitters) {
    const placed = Array.from(placementsAmong(objects, []), fullLeavesOf).filter(({ length }) => length > 0);
    const leaves = new Map<Shape, FullLeaf[][]>();
    for (const own of placed) {
      const { object } = own[0].list[0];
      if (!leaves.get(object)?.push(own)) leaves.set(object, [own]);
    }
    known.set(snapshot, (emitters = { root: placed.length > 0 ? lightTree(placed.flat()) : undefined, leaves }));
  }
  return emitters;
}

/** The leaf that a hit lies in, if it is on an emitter. */
export function leafAt(world: World, hit: Intersection): FullLeaf | undefined {
  const placed = emittersIn(world).leaves.get(hit.object);
  return placed?.find(([{ list }]) => isSamePlacement(list[0], hit))?.[Math.floor((hit.face ?? 0) / facesInLeaf(hit))];
}

/**
 * The emitter that a number from 0 up to 1 falls on, when each of a leaf's takes up as much room as it has power.
 * With it comes how far across that room the number fell, so that even samples stay even over a whole lamp.
 */
export function chooseEmitter({ list, powerSoFar, power }: FullLeaf, choice: number): [Emitter, number] {
  let [low, high] = [0, list.length - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (choice * power < powerSoFar[middle]) high = middle;
    else low = middle + 1;
  }
  const before = powerSoFar[low - 1] ?? 0;
  return [list[low], (choice * power - before) / (powerSoFar[low] - before)];
}
