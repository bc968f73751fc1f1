import { CsgOperation, CsgStep, MOST_OPERANDS, Operand, Placement, RayPair, TIE } from "../records.generated";
import { isConvex } from "../shapes/traits";
import { work } from "../state";
import { furthest, measureSpreads, meetsBox } from "./cull";
import { both, choose, mul, numberOf, sub } from "./pair";
import { approachSingly, blockSingly } from "./singly";
import { takeIfNearer, visitSpans } from "./spans";

// A bundle comes near only a few of a CSG shape's parts: its operands. For those, the shape is a truth table, whose bit n
// says whether a point is in it if it is in just the operands that are the bits of n. An operand's surface is the
// shape's wherever going through it changes that answer.

/** Stand for a count of operands when there are too many, or when one is not convex. */
// @inline
const TOO_MANY = -1;
// @inline
const NOT_CONVEX = -2;

let operandCount = 0;

/** The table that is true just inside one operand: 0xaaaa… for the first, 0xcccc… for the second, and so on. */
// @inline
function insideOperand(number: i32): u64 {
  const run = (<u64>1) << number;
  return (u64.MAX_VALUE / (((<u64>1) << run) + 1)) << run;
}

function addOperand(shape: Placement): u64 {
  if (!isConvex(shape)) operandCount = NOT_CONVEX;
  else if (operandCount === MOST_OPERANDS) operandCount = TOO_MANY;
  if (operandCount < 0) return 0;
  work.operands.at(operandCount).shape = shape;
  return insideOperand(operandCount++);
}

/** Lists the operands of a branch that the measured bundle may meet, and returns the branch's table. */
function tableOf(step: CsgStep, reach: f32): u64 {
  if (operandCount < 0 || (step.isClosed && !meetsBox(step.min, step.max, reach))) return 0;
  if (step.operation === CsgOperation.shape) return addOperand(step.placement);
  if (step.skipTo === step.at(1)) return 0;
  const left = tableOf(step.at(1), reach);
  const second = step.at(1).skipTo;
  if (left === 0 && second.needsLeft) return 0;
  const right = tableOf(second, reach);
  const operation = second.skipTo.operation;
  if (operation === CsgOperation.union) return left | right;
  if (operation === CsgOperation.intersection) return left & right;
  // As in the book, a ray goes in or out of a group at each surface of its children.
  return operation === CsgOperation.difference ? left & ~right : left ^ right;
}

/** A visitor whose address is that of the operand. */
@final
@unmanaged
class NoteSpan {
  // @inline
  cares(_rays: RayPair, _t: v128): bool {
    return true;
  }

  // @inline
  visit(_shape: Placement, _rays: RayPair, meets: v128, entry: v128, exit: v128): void {
    changetype<Operand>(this).entry = choose(meets, entry, both(Infinity));
    changetype<Operand>(this).exit = choose(meets, exit, both(Infinity));
  }
}

function noteSpans(rays: RayPair): void {
  for (let operand = work.operands; operand !== work.operands.at(operandCount); operand = operand.at(1)) {
    operand.entry = operand.exit = both(Infinity);
    visitSpans(operand.shape, rays, rays.at(1), changetype<NoteSpan>(operand));
  }
}

/** Leaves the rays as they are and returns false if surfaces coincide, since the code for single rays has that rule. */
function crossOperands(table: u64, rays: RayPair, forShadow: bool): bool {
  const operands = work.operands;
  const count = operandCount;
  noteSpans(rays);
  let nearest = forShadow ? rays.t : mul(rays.t, both(1 + TIE));
  let number = both(0);
  for (let end = 0; end < 2 * count; end++) {
    const own = end >> 1;
    const t = end & 1 ? operands.at(own).exit : operands.at(own).entry;
    const counts = v128.and(f64x2.ge(t, both(0)), f64x2.lt(t, nearest));
    if (!v128.any_true(counts) || (forShadow && !operands.at(own).shape.castsShadow)) continue;
    let inside = i64x2.splat(0);
    let gap = both(Infinity);
    for (let i = 0; i < count; i++) {
      if (i === own) continue;
      const other = operands.at(i);
      const isInside = v128.and(f64x2.lt(other.entry, t), f64x2.lt(t, other.exit));
      inside = v128.or(inside, v128.and(isInside, i64x2.splat((<i64>1) << i)));
      gap = f64x2.pmin(gap, f64x2.pmin(f64x2.abs(sub(other.entry, t)), f64x2.abs(sub(other.exit, t))));
    }
    if (v128.any_true(v128.and(counts, f64x2.le(gap, mul(t, both(4 * TIE)))))) return false;
    const changes = table ^ (table >> ((<u64>1) << own));
    const first = (changes >> i64x2.extract_lane(inside, 0)) & 1;
    const second = (changes >> i64x2.extract_lane(inside, 1)) & 1;
    const isSurface = v128.and(counts, i64x2(-(<i64>first), -(<i64>second)));
    nearest = choose(isSurface, forShadow ? both(-1) : t, nearest);
    if (!forShadow) number = choose(isSurface, both(numberOf(operands.at(own).shape)), number);
  }
  if (forShadow) rays.t = nearest;
  else takeIfNearer(rays, f64x2.gt(number, both(0)), nearest, number);
  return true;
}

/** Brings the rays' hits nearer or, `forShadow`, blocks them. */
export function crossCsg(shape: Placement, first: RayPair, end: RayPair, forShadow: bool): void {
  measureSpreads(first, end, false);
  operandCount = 0;
  const table = tableOf(changetype<CsgStep>(shape.detail), furthest(first, end));
  const pairCount = <i32>((end.address - first.address) / RayPair.SIZE);
  if (operandCount === TOO_MANY && pairCount >= 4) {
    crossCsg(shape, first, first.at(pairCount >> 1), forShadow);
    crossCsg(shape, first.at(pairCount >> 1), end, forShadow);
  } else if (operandCount < 0) {
    crossSingly(shape, first, end, forShadow);
  } else if (table !== 0) {
    for (let rays = first; rays !== end; rays = rays.at(1)) {
      if (!crossOperands(table, rays, forShadow)) crossSingly(shape, rays, rays.at(1), forShadow);
    }
  }
}

function crossSingly(shape: Placement, first: RayPair, end: RayPair, forShadow: bool): void {
  if (forShadow) blockSingly(shape, first, end);
  else approachSingly(shape, first, end);
}
