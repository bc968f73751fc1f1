import { checkLimit } from "../core/check.js";
import { boundingBox, mergeBoxes, transformBox, type BoundingBox } from "../math/bounds.js";
import { IDENTITY, type Matrix } from "../math/matrix.js";
import { sweptBox } from "../math/motion.js";
import type { Ray } from "../../book/05-rays.js";
import { boundsOfSurface, formulaOf } from "../shapes/formulas.js";
import { checkShapes, isContainer } from "../shapes/shape.js";
import type { Container, Csg, Primitive, Shape } from "../shapes/types.js";
import { areSame, currentEdition, expectEdits } from "./edits.js";
import { buildHierarchy, itemsAlong, type Hierarchy } from "./hierarchy.js";
import { motionOf, rememberedInverse } from "./inverses.js";
import { geometryBounds } from "./meshes.js";

/** A list of shapes, or the CSG shape that has two. Copies of a group share its list, and so its snapshot. */
type Source = readonly Shape[] | Csg;

/**
 * What a list of shapes held when it was last read. The same snapshot is given until the list, or anything in it, is
 * edited. So whatever is worked out from a list can be kept under its snapshot.
 */
export interface Snapshot {
  readonly source: Source;
  readonly shapes: readonly Shape[];
  /** For each shape that holds others, the snapshot of those. */
  readonly inner: readonly (Snapshot | undefined)[];
  /** A box around them all. */
  readonly bounds: BoundingBox;
}

interface Taken extends Snapshot {
  readonly inner: readonly (Taken | undefined)[];
  /** Every value that it depends on. */
  readonly fields: readonly unknown[];
  readonly transforms: readonly Matrix[];
  /** How many shapes it takes to read it. */
  readonly size: number;
  edition: number;
  hierarchy?: Hierarchy;
  /** Its shapes and all those within them, in short runs, and the run that is to be compared next. */
  runs?: readonly (readonly [list: Taken, start: number])[];
  nextRun: number;
}

// A large list is read whole once in an edition. In between, each use looks only for a shape or a transform that was
// replaced. In a huge list even that would cost far more than a ray, so the uses take turns at it.
const MOST_READ_WHOLE = 32;
const MOST_COMPARED_WHOLE = 1000;
const COMPARED_IN_TURN = 256;
const RUN = 32;

const snapshots = /* @__PURE__ */ new WeakMap<Source, Taken>();

export function snapshotOf(shapes: readonly Shape[]): Snapshot {
  return take(shapes, 0);
}

export function snapshotWithin(container: Container): Snapshot {
  return take(sourceOf(container), 1);
}

function sourceOf(container: Container): Source {
  return container.kind === "group" ? container.children : container;
}

function listIn(source: Source): readonly Shape[] {
  return "left" in source ? [source.left, source.right] : source;
}

/** `done` holds the lists that this use has been through, since one may stand in many places. */
function take(source: Source, nesting: number, done?: Map<Source, Taken>): Taken {
  // A group that was pushed into itself ends here.
  checkLimit("nesting", nesting, "nesting");
  const last = snapshots.get(source);
  if (last?.edition === currentEdition() && last.size > MOST_READ_WHOLE) {
    if (seemsUnchanged(last)) return last;
    // What this turn has found in an inner list, that list's own turn might miss.
    if (last.size > MOST_COMPARED_WHOLE) expectEdits();
  }

  const shapes = listIn(source);
  if (!last || !areSame(last.shapes, shapes)) checkShapes("shapes", shapes);
  const inner = shapes.map((shape) => {
    if (!isContainer(shape)) return undefined;
    const within = sourceOf(shape);
    if (!(done ??= new Map()).has(within)) done.set(within, take(within, nesting + 1, done));
    return done.get(within);
  });
  const fields: unknown[] = [...inner];
  for (const shape of shapes) addFields(shape, fields);
  const edition = currentEdition();
  if (last && areSame(last.fields, fields)) return Object.assign(last, { edition });

  const size = [...new Set(inner)].reduce((sum, each) => sum + (each?.size ?? 0), shapes.length);
  const bounds = boxesOf({ shapes, inner }).reduce(mergeBoxes, boundingBox());
  const transforms = shapes.map(({ transform }) => transform);
  const taken = { source, shapes: [...shapes], inner, bounds, fields, transforms, size, edition, nextRun: 0 };
  snapshots.set(source, taken);
  return taken;
}

/** Lists all that decides where a shape is and what light it gives off. */
function addFields(shape: Shape, fields: unknown[]): void {
  const { material } = shape;
  fields.push(shape, shape.transform, rememberedInverse(shape.transform), motionOf(shape), material);
  if (material) fields.push(material.emission?.red, material.emission?.green, material.emission?.blue);
  if ("p1" in shape) for (const { x, y, z } of [shape.p1, shape.p2, shape.p3]) fields.push(x, y, z);
  else if (shape.kind === "mesh") fields.push(geometryBounds(shape.geometry));
  else if (shape.kind === "custom") fields.push(shape.definition.bounds);
  else if (!isContainer(shape)) for (const name in formulaOf(shape).parameters) fields.push(Reflect.get(shape, name));
}

function seemsUnchanged(taken: Taken): boolean {
  if (listIn(taken.source).length !== taken.shapes.length) return false;
  const runs = (taken.runs ??= runsOf(taken));
  let left = taken.size > MOST_COMPARED_WHOLE ? COMPARED_IN_TURN : Infinity;
  for (let count = 0; count < runs.length && left > 0; count++) {
    const [list, start] = runs[taken.nextRun];
    if (!runHolds(list, start)) return false;
    left -= Math.min(list.shapes.length - start, RUN);
    taken.nextRun = (taken.nextRun + 1) % runs.length;
  }
  return true;
}

function runsOf(outermost: Taken): [Taken, number][] {
  const lists = new Set([outermost]);
  for (const { inner } of lists) for (const each of inner) if (each) lists.add(each);
  return [...lists].flatMap((list) =>
    Array.from({ length: Math.floor(list.shapes.length / RUN) + 1 }, (_, i): [Taken, number] => [list, i * RUN]),
  );
}

function runHolds({ source, shapes, transforms, inner }: Taken, start: number): boolean {
  const list = listIn(source);
  if (list.length !== shapes.length) return false;
  for (let i = start; i < Math.min(start + RUN, list.length); i++) {
    if (list[i] !== shapes[i] || list[i].transform !== transforms[i]) return false;
    if (inner[i] && inner[i]?.source !== sourceOf(list[i] as Container)) return false;
  }
  return true;
}

/** The numbers of the shapes that the ray may meet, in order. A list gets its hierarchy on first use. */
export function shapesAlong(snapshot: Snapshot, ray: Ray): number[] {
  return itemsAlong(((snapshot as Taken).hierarchy ??= buildHierarchy(boxesOf(snapshot))), ray);
}

function boxesOf({ shapes, inner }: Pick<Snapshot, "shapes" | "inner">): BoundingBox[] {
  return shapes.map((shape, i) => toParentSpace(inner[i]?.bounds ?? primitiveBounds(shape as Primitive), shape));
}

export function primitiveBounds(shape: Primitive): BoundingBox {
  return shape.kind === "mesh" ? geometryBounds(shape.geometry) : boundsOfSurface(shape);
}

/** A box in the shape's own space, after the shape's transform, and all along its motion. */
export function toParentSpace(box: BoundingBox, shape: Shape): BoundingBox {
  const motion = motionOf(shape);
  if (motion) return sweptBox(box, motion);
  const { transform = IDENTITY } = shape;
  return transform === IDENTITY ? box : transformBox(box, transform);
}
