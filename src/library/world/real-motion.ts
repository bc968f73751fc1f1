import { areSame, Memo } from "../cache/edits.js";
import { motionOf } from "../cache/inverses.js";
import { AXES, boundingBox, isFiniteBox, radiusOf, type BoundingBox } from "../math/bounds.js";
import { determinant, transformed, type Matrix } from "../math/matrix.js";
import { transformAt } from "../math/motion.js";
import { point } from "../../book/01-tuples.js";
import { statedBounds } from "../shapes/bounds-of.js";
import { childrenOf, isContainer } from "../shapes/shape.js";
import type { Shape } from "../shapes/types.js";
import type { Camera } from "./camera.js";
import { holding } from "./motion.js";
import type { World } from "./world.js";

// An `endTransform` takes a thing the straight way from one moment to another. Here that way is compared with the one
// that the thing really takes, as moments in between show it.

/** What is seen at one time. */
export interface Moment {
  readonly camera: Camera;
  readonly world: World;
}

/**
 * How far anything strays from the straight way between the first moment and the last, as a share of the way that it
 * goes. It is `Infinity` if more than transforms change. `times` are those of the moments, from 0 to 1.
 */
export function strayOf(moments: readonly Moment[], times: readonly number[]): number {
  const strayAmong = onceForLists((lists): number =>
    haveOneLength(lists)
      ? lists[0].reduce((most, _, i) => Math.max(most, strayOfShape(lists.map((list) => list[i]))), 0)
      : Infinity,
  );

  function strayOfShape(states: readonly Shape[]): number {
    if (states.every((state) => state === states[0])) return 0;
    if (!areAlike(states, PLACING)) return Infinity;
    const within = states.every(isContainer) ? strayAmong(states.map(childrenOf)) : 0;
    return within === Infinity ? within : Math.max(within, shapeStray(states, times));
  }

  const [cameras, worlds] = [moments.map(({ camera }) => camera), moments.map(({ world }) => world)];
  if (!areAlike(cameras, PLACING) || !areAlike(worlds, ["objects"])) return Infinity;
  return Math.max(cameraStray(cameras, times), strayAmong(worlds.map(({ objects }) => objects)));
}

/** Halfway through a jump, a thing is half of its way from where the straight way has it. */
const JUMP = 0.4;

const THREE_TIMES = [0, 0.5, 1];

/**
 * A short stretch of time as one moment: the middle one, in which things go the straight way from where they were at
 * the start to where they are at the end. What jumps meanwhile, or comes or goes, stays as it is in the middle.
 */
export function blurredAcross(moments: readonly [start: Moment, middle: Moment, end: Moment]): Moment {
  const blurAll = onceForLists((lists): readonly Shape[] => {
    if (!haveOneLength(lists)) return lists[1];
    const blurred = lists[1].map((_, i) => blur(lists.map((list) => list[i])));
    return areSame(blurred, lists[1]) ? lists[1] : blurred;
  });

  function blur(states: readonly Shape[]): Shape {
    const [, middle] = states;
    if (states.every((state) => state === middle) || states.some(({ kind }) => kind !== middle.kind)) return middle;
    const shape =
      isContainer(middle) && states.every(isContainer) ? holding(middle, blurAll(states.map(childrenOf))) : middle;
    return carriedAcross(shape, states, shapeStray);
  }

  const cameras = moments.map(({ camera }) => camera);
  const { world } = moments[1];
  const objects = blurAll(moments.map((moment) => moment.world.objects));
  return {
    camera: carriedAcross(cameras[1], cameras, cameraStray),
    world: objects === world.objects ? world : { ...world, objects },
  };
}

function carriedAcross<Thing extends Shape | Camera>(
  thing: Thing,
  states: readonly Thing[],
  stray: (states: readonly Thing[], times: readonly number[]) => number,
): Thing {
  const [start, , end] = states.map(({ transform }) => transform);
  if (areEqual(start, end) || stray(states, THREE_TIMES) > JUMP) return thing;
  return { ...thing, ...transformed(start), endTransform: end };
}

const UNIT_BOX = /* @__PURE__ */ boundingBox(/* @__PURE__ */ point(-1, -1, -1), /* @__PURE__ */ point(1, 1, 1));

function shapeStray(states: readonly Shape[], times: readonly number[]): number {
  const box = statedBounds(states[0]);
  return transformStray(
    states.map(({ transform }) => transform),
    times,
    isFiniteBox(box) ? box : UNIT_BOX,
  );
}

function cameraStray(states: readonly Camera[], times: readonly number[]): number {
  const reach = states[0].focalDistance;
  const box = boundingBox(point(-reach, -reach, -reach), point(reach, reach, 0));
  return transformStray(
    states.map(({ transform }) => transformed(transform).inverse),
    times,
    box,
  );
}

/** A move of less than this share of a thing's size is rounding. */
const UNSEEN = 1e-6;

/** `strayOf` for the corners of one box. */
function transformStray(transforms: readonly Matrix[], times: readonly number[], box: BoundingBox): number {
  const [first, last] = [transforms[0], transforms[transforms.length - 1]];
  const way = Math.max(...transforms.map((transform) => furthestApart(transform, first, box)));
  if (way === 0) return 0;
  if (determinant(first) > 0 !== determinant(last) > 0) return Infinity;
  const motion = motionOf({ transform: first, endTransform: last });
  const strays = transforms.map((transform, i) =>
    furthestApart(transform, motion ? transformAt(motion, times[i]) : first, box),
  );
  const size = radiusOf(box) * Math.cbrt(Math.abs(determinant(first)));
  return Math.max(...strays) / Math.max(way, UNSEEN * size);
}

/** The greatest distance between where two transforms put a corner of a box. */
function furthestApart(a: Matrix, b: Matrix, { min, max }: BoundingBox): number {
  let furthest = 0;
  for (let corner = 0; corner < 8; corner++) {
    const at = AXES.map((axis, i) => ((corner >> i) & 1 ? max : min)[axis]);
    const along = (row: number): number =>
      at.reduce((sum, each, i) => sum + (a[row][i] - b[row][i]) * each, a[row][3] - b[row][3]);
    furthest = Math.max(furthest, Math.hypot(along(0), along(1), along(2)));
  }
  return furthest;
}

type Lists = readonly (readonly Shape[])[];

function haveOneLength(lists: Lists): boolean {
  return lists.every(({ length }) => length === lists[0].length);
}

/** Copies of a group share its list, and should share the outcome. */
function onceForLists<Result>(work: (lists: Lists) => Result): (lists: Lists) => Result {
  const known = new Memo<Result>();
  return (lists) => known.get(lists[0], lists, () => work(lists));
}

/** The fields that say where a thing and its parts are, or follow from that. */
const PLACING = ["transform", "inverse", "children", "left", "right", "bounds"];

function areAlike(states: readonly object[], ignored: readonly string[]): boolean {
  return states.every((state) => areEqual(state, states[0], ignored));
}

/** Whether two values hold the same, though they may have been built apart. */
export function areEqual(a: unknown, b: unknown, ignored: readonly string[] = []): boolean {
  if (a === b) return true;
  if (typeof a !== "object" || typeof b !== "object" || a === null || b === null) return false;
  if (ArrayBuffer.isView(a) && ArrayBuffer.isView(b)) {
    const [these, those] = [a, b] as Uint8Array[];
    return these.length === those.length && these.every((value, i) => value === those[i]);
  }
  return Object.keys({ ...a, ...b }).every(
    (key) => ignored.includes(key) || areEqual(Reflect.get(a, key), Reflect.get(b, key)),
  );
}
