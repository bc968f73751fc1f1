import { copyCrossing, listCrossings, sortCrossings } from "./crossings";
import { CsgOperation, CsgStep, Placement, Ray, ShapeKind, Vec3 } from "./records.generated";
import { work } from "./state";
import { coincide } from "./ties";
import { set } from "./vector";
import { SLACK } from "./walk";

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
  // Most rays miss one operand, and then the other's crossings are all kept or all dropped.
  const missesLeft = leftStart === rightStart;
  if (missesLeft || rightStart === work.crossingCount) {
    if (operation === CsgOperation.intersection || (missesLeft && operation === CsgOperation.difference)) {
      work.crossingCount = leftStart;
    }
    return;
  }
  for (let i = leftStart; i < work.crossingCount; i++) work.crossings.at(i).side = i < rightStart ? 1 : 0;
  sortCrossings(leftStart);
  if (operation !== CsgOperation.merge) keepSurface(operation, leftStart);
}

/** Narrows (entry, −exit) to one slab. `pace` is the t that it takes to go one unit. */
// @inline
function narrowToSlab(span: v128, min: f64, max: f64, origin: f64, pace: f64): v128 {
  const toFaces = f64x2(min - origin, origin - max);
  const nearFirst = pace < 0 ? f64x2(origin - max, min - origin) : toFaces;
  return f64x2.pmax(span, f64x2.mul(nearFirst, f64x2.splat(abs(pace))));
}

/** What lies before a range still counts if it is open: the ray may be left inside it. */
// @inline
function mayMatter(box: CsgStep, origin: Vec3, pace: Vec3, tMin: f64, tMax: f64): bool {
  let span = f64x2(box.isClosed ? tMin : -Infinity, -tMax);
  span = narrowToSlab(span, box.min.x, box.max.x, origin.x, pace.x);
  span = narrowToSlab(span, box.min.y, box.max.y, origin.y, pace.y);
  span = narrowToSlab(span, box.min.z, box.max.z, origin.z, pace.z);
  return f64x2.extract_lane(span, 0) <= -f64x2.extract_lane(span, 1);
}

/** Lists the crossings of a CSG shape, in order. Its program is one `box` step and all that that step can skip. */
function listCsgCrossings(shape: Placement, ray: Ray, tMin: f64, tMax: f64): void {
  const pace = work.csgPace;
  set(1 / ray.direction.x, 1 / ray.direction.y, 1 / ray.direction.z, pace);
  let step = changetype<CsgStep>(shape.detail);
  const end = step.skipTo;
  let lists = 0;
  while (step !== end) {
    const start = work.crossingCount;
    if (step.operation !== CsgOperation.shape && step.operation !== CsgOperation.box) {
      lists--;
      combine(step.operation, work.listStartsAt(lists - 1), work.listStartsAt(lists));
    } else if (
      (step.needsLeft && work.listStartsAt(lists - 1) === start) ||
      !mayMatter(step, ray.origin, pace, tMin, tMax)
    ) {
      work.listStartsSet(lists++, start);
      step = step.skipTo;
      continue;
    } else if (step.operation === CsgOperation.shape) {
      work.listStartsSet(lists++, start);
      listCrossings(step.placement, ray, Infinity);
      sortCrossings(start);
    }
    step = step.at(1);
  }
}

/** Lists the crossings of any placement. Outside the range, some may be missing or, in CSG, be there wrongly. */
export function listAllCrossings(shape: Placement, ray: Ray, tMax: f64, tMin: f64 = -Infinity): void {
  // A crossing just outside the range may still coincide with one in it.
  if (shape.kind === ShapeKind.csg) listCsgCrossings(shape, ray, tMin - abs(tMin) * SLACK, tMax + abs(tMax) * SLACK);
  else listCrossings(shape, ray, tMax);
}
