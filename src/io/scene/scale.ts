import { once } from "../../library/core/maps.js";
import type { Pattern } from "../../library/materials/pattern.js";
import type { Matrix } from "../../library/math/matrix.js";
import { childrenOf, isContainer } from "../../library/shapes/shape.js";
import type { Shape } from "../../library/shapes/types.js";
import type { Located, Report } from "./report.js";

/** The least and the most by which a run of transforms multiplies the length of an axis. */
type Scale = readonly [least: number, most: number];

/** A determinant is the cube of a scale, and a discriminant holds its fourth power. Both must stay finite. */
const EXPONENT = 50;

const scalesWithin = new WeakMap<object, Scale>();

/** Whether a transform, or a shape or pattern with all that it holds, can be traced. Reports it if not. */
export function checkScale(report: Report, at: Located, thing: Matrix | Shape | Pattern): boolean {
  const [least, most] = "transform" in thing ? nestedScale(thing) : scaleOf(thing);
  if (least >= 10 ** -EXPONENT && most <= 10 ** EXPONENT) return true;
  const amount = most <= 10 ** EXPONENT ? `less than 1e-${EXPONENT}` : `more than 1e${EXPONENT}`;
  report.error(at, `together, the transforms here scale by ${amount}, which is past the limit; use factors nearer 1`);
  return false;
}

function scaleOf(m: Matrix): Scale {
  const lengths = [0, 1, 2].map((axis) => Math.sqrt(m[0][axis] ** 2 + m[1][axis] ** 2 + m[2][axis] ** 2));
  return [Math.min(...lengths), Math.max(...lengths)];
}

function nestedScale(thing: Shape | Pattern): Scale {
  const [least, most] = scaleOf(thing.transform);
  const [leastWithin, mostWithin] = scaleWithin(thing);
  return [least * leastWithin, most * mostWithin];
}

function scaleWithin(thing: Shape | Pattern): Scale {
  if (!("shadow" in thing)) {
    const paints = Object.values(thing)
      .flat()
      .filter((value) => value instanceof Object && "transform" in value);
    return scaleOfParts(thing, paints);
  }
  // Placements of one container share its box.
  return isContainer(thing) ? scaleOfParts(thing.bounds, childrenOf(thing)) : [1, 1];
}

function scaleOfParts(key: object, parts: readonly (Shape | Pattern)[]): Scale {
  const widen = ([a, b]: Scale, [c, d]: Scale): Scale => [Math.min(a, c), Math.max(b, d)];
  return once(scalesWithin, key, () => parts.map(nestedScale).reduce(widen, [1, 1]));
}
