import { Item, Range } from "./records.generated";
import { work } from "./state";

// Cuts a run of items in two by the surface-area heuristic: a ray meets a box about as often as the box has area, so
// the best cut is the one with the least area × count on its two sides.

// @inline
const MOST_BINS = 16;

// @inline
const SAMPLED_ITEMS = 128;

/** In a great mesh, ranges this small are too many to weigh, and are cut through the middle. */
// @inline
const HANDFUL = 12;

// @inline
export function halfArea(min: v128, max: v128): f32 {
  const size = f32x4.sub(max, min);
  const faces = f32x4.mul(size, f32x4.shuffle(size, size, 1, 2, 0, 3));
  return f32x4.extract_lane(faces, 0) + f32x4.extract_lane(faces, 1) + f32x4.extract_lane(faces, 2);
}

/** Sets a range to a run of items, and measures it. */
export function measure(first: Item, count: i32, out: Range): void {
  let min = f32x4.splat(Infinity);
  let max = f32x4.splat(-Infinity);
  let centerMin = min;
  let centerMax = max;
  for (let item = first, end = first.at(count); item !== end; item = item.at(1)) {
    const center = f32x4.add(item.min, item.max);
    min = f32x4.pmin(min, item.min);
    max = f32x4.pmax(max, item.max);
    centerMin = f32x4.pmin(centerMin, center);
    centerMax = f32x4.pmax(centerMax, center);
  }
  out.first = first;
  out.count = count;
  out.min = min;
  out.max = max;
  out.centerMin = centerMin;
  out.centerMax = centerMax;
}

// @inline
function centerOf(item: Item, axis: i32): f32 {
  return item.minAt(axis) + item.maxAt(axis);
}

// @inline
function spread(range: Range, axis: i32): f32 {
  return range.centerMaxAt(axis) - range.centerMinAt(axis);
}

/** Rounds a small positive number by adding 2²³, which leaves the result in the low bits. A cast costs far more. */
// @inline
function binNumber(position: f32): i32 {
  return reinterpret<i32>(position + 8388608) & (2 * MOST_BINS - 1);
}

function fillBins(range: Range, axis: i32, binCount: i32, scale: f32): void {
  // An even sample of a large range shows where to cut it as well as all of it would.
  const stride = (range.count / SAMPLED_ITEMS) | 1;
  const bins = work.bins;
  for (let i = 0; i < binCount; i++) {
    bins.at(i).min = f32x4.splat(Infinity);
    bins.at(i).max = f32x4.splat(-Infinity);
    bins.at(i).count = 0;
  }
  const low = range.centerMinAt(axis);
  for (let i = 0, count = range.count; i < count; i += stride) {
    const item = range.first.at(i);
    const bin = bins.at(binNumber((centerOf(item, axis) - low) * scale));
    bin.min = f32x4.pmin(bin.min, item.min);
    bin.max = f32x4.pmax(bin.max, item.max);
    bin.count += 1;
  }
}

let bestCost: f32 = 0;
let bestAxis = 0;
let bestCut: f32 = 0;

// @inline
function chooseCut(cost: f32, axis: i32, cut: f32): void {
  bestCost = cost;
  bestAxis = axis;
  bestCut = cut;
}

/** Tries cuts between evenly spaced bins along one axis, and remembers one that is the best so far. */
function tryAxis(range: Range, axis: i32): void {
  const binCount = min(range.count, MOST_BINS);
  const scale = <f32>(binCount - 1) / spread(range, axis);
  if (!(scale < Infinity)) return;
  fillBins(range, axis, binCount, scale);

  let low = f32x4.splat(Infinity);
  let high = f32x4.splat(-Infinity);
  let count = 0;
  for (let i = binCount - 1; i > 0; i--) {
    const bin = work.bins.at(i);
    low = f32x4.pmin(low, bin.min);
    high = f32x4.pmax(high, bin.max);
    count += bin.count;
    bin.costAbove = halfArea(low, high) * <f32>count;
  }

  low = f32x4.splat(Infinity);
  high = f32x4.splat(-Infinity);
  count = 0;
  for (let i = 0; i < binCount - 1; i++) {
    const bin = work.bins.at(i);
    low = f32x4.pmin(low, bin.min);
    high = f32x4.pmax(high, bin.max);
    count += bin.count;
    const cost = halfArea(low, high) * <f32>count + bin.at(1).costAbove;
    if (cost < bestCost) chooseCut(cost, axis, range.centerMinAt(axis) + (<f32>i + 0.5) / scale);
  }
}

/** Moves the items whose centres are below the cut to the front, and returns how many they are. */
function partition(range: Range, axis: i32, cut: f32): i32 {
  let boundary = range.first;
  // Swapping every item costs less than a branch that cannot be predicted.
  for (let item = range.first, end = item.at(range.count); item !== end; item = item.at(1)) {
    const isBelow = centerOf(item, axis) < cut;
    const min = item.min;
    const max = item.max;
    item.min = boundary.min;
    item.max = boundary.max;
    boundary.min = min;
    boundary.max = max;
    boundary = boundary.at(<i32>isBelow);
  }
  return <i32>((boundary.address - range.first.address) / Item.SIZE);
}

/** How hard `split` looks for a cut. */
export const enum Effort {
  halve,
  longestAxis,
  everyAxis,
}

/** Cuts a range of two or more items. It keeps the first part, and `rest` gets the second. */
export function split(range: Range, effort: Effort, rest: Range): void {
  bestCost = Infinity;
  if (effort === Effort.everyAxis) {
    for (let axis = 0; axis < 3; axis++) tryAxis(range, axis);
  } else if (effort === Effort.longestAxis) {
    const wider = spread(range, 1) > spread(range, 0) ? 1 : 0;
    const axis = spread(range, 2) > spread(range, wider) ? 2 : wider;
    if (range.count > HANDFUL) tryAxis(range, axis);
    else chooseCut(0, axis, (range.centerMinAt(axis) + range.centerMaxAt(axis)) / 2);
  }
  let kept = bestCost < Infinity ? partition(range, bestAxis, bestCut) : 0;
  // Items with one centre cannot be told apart.
  if (kept === 0 || kept === range.count) kept = range.count / 2;
  measure(range.first.at(kept), range.count - kept, rest);
  measure(range.first, kept, range);
}
