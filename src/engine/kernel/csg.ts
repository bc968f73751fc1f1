import { copyCrossing, listCrossings, sortCrossings } from "./crossings";
import { CsgOperation, CsgStep, Placement, Ray, ShapeKind } from "./records.generated";
import { work } from "./state";
import { coincide } from "./ties";

export function intersectionAllowed(operation: i32, leftHit: bool, inLeft: bool, inRight: bool): bool {
  if (operation === CsgOperation.union) return leftHit ? !inRight : !inLeft;
  if (operation === CsgOperation.intersection) return leftHit ? inRight : inLeft;
  return leftHit ? !inRight : inLeft;
}

/** Whether a ray that crosses both operands in one place goes into or out of the whole. */
// @inline
function bothAllowed(operation: i32, inLeft: bool, inRight: bool): bool {
  return (inLeft === inRight) !== (operation === CsgOperation.difference);
}

/** Of the sorted crossings from `start` on, whose `side` is 1 on the left, keeps those on the combined surface. */
export function keepSurface(operation: i32, start: i32): void {
  let inLeft = false;
  let inRight = false;
  let kept = start;
  for (let i = start; i < work.crossingCount; i++) {
    const crossing = work.crossings.at(i);
    const leftHit = crossing.side === 1;
    const next = crossing.at(1);
    if (i + 1 < work.crossingCount && next.side !== crossing.side && coincide(crossing.t, next.t)) {
      if (bothAllowed(operation, inLeft, inRight)) copyCrossing(leftHit ? crossing : next, work.crossings.at(kept++));
      inLeft = !inLeft;
      inRight = !inRight;
      i++;
      continue;
    }
    if (intersectionAllowed(operation, leftHit, inLeft, inRight)) copyCrossing(crossing, work.crossings.at(kept++));
    if (leftHit) inLeft = !inLeft;
    else inRight = !inRight;
  }
  work.crossingCount = kept;
}

function combine(operation: i32, leftStart: i32, rightStart: i32): void {
  for (let i = leftStart; i < work.crossingCount; i++) work.crossings.at(i).side = i < rightStart ? 1 : 0;
  sortCrossings(leftStart);
  if (operation !== CsgOperation.merge) keepSurface(operation, leftStart);
}

/** Narrows (entry, −exit) to one slab. */
// @inline
function narrowToSlab(span: v128, min: f64, max: f64, origin: f64, direction: f64): v128 {
  const toFaces = f64x2(min - origin, origin - max);
  const backward = reinterpret<i64>(direction) < 0;
  const nearFirst = backward ? f64x2(origin - max, min - origin) : toFaces;
  return f64x2.pmax(span, f64x2.div(nearFirst, f64x2.splat(abs(direction))));
}

function lineMeetsBox(box: CsgStep, ray: Ray): bool {
  let span = f64x2.splat(-Infinity);
  span = narrowToSlab(span, box.min.x, box.max.x, ray.origin.x, ray.direction.x);
  span = narrowToSlab(span, box.min.y, box.max.y, ray.origin.y, ray.direction.y);
  span = narrowToSlab(span, box.min.z, box.max.z, ray.origin.z, ray.direction.z);
  return f64x2.extract_lane(span, 0) <= -f64x2.extract_lane(span, 1);
}

/** Lists the crossings of a CSG shape, in order. Its program is one `box` step and all that that step can skip. */
function listCsgCrossings(shape: Placement, ray: Ray): void {
  let step = changetype<CsgStep>(shape.detail);
  const end = step.skipTo;
  let lists = 0;
  while (step !== end) {
    if (step.operation === CsgOperation.shape) {
      const start = work.crossingCount;
      work.listStartsSet(lists++, start);
      listCrossings(step.placement, ray, Infinity);
      sortCrossings(start);
    } else if (step.operation !== CsgOperation.box) {
      lists--;
      combine(step.operation, work.listStartsAt(lists - 1), work.listStartsAt(lists));
    } else if (!lineMeetsBox(step, ray)) {
      work.listStartsSet(lists++, work.crossingCount);
      step = step.skipTo;
      continue;
    }
    step = step.at(1);
  }
}

/** Lists the crossings of any placement. Those beyond `tMax` may be left out. */
export function listAllCrossings(shape: Placement, ray: Ray, tMax: f64): void {
  if (shape.kind === ShapeKind.csg) listCsgCrossings(shape, ray);
  else listCrossings(shape, ray, tMax);
}
