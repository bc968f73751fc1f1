import { AXES, boundingBox, isEmptyBox, isFiniteBox, mergeBoxes, type BoundingBox } from "../../library/math/bounds.js";
import { point, type Tuple } from "../../book/01-tuples.js";
import type { ModelAnimation } from "../models/model-pose.js";
import { forSampledFaces, partsOf, visitCorners, type Part, type Visit } from "./model-parts.js";

/** Where a model's vertices are, but for those that would spoil its framing. */
export interface Outline {
  readonly bounds: BoundingBox;
  readonly forEachPoint: (visit: Visit) => void;
  /** The names of the parts that were left out for lying far away. Some may be empty. */
  readonly strays: readonly string[];
}

/**
 * A model has strays if leaving out a `share` of its surface, at each end of each axis, makes it `shrinks` times
 * smaller. The more that it shrinks, the emptier the picture would be, and the more may go.
 */
const STRAYING = [
  { share: 0.02, shrinks: 6 },
  { share: 0.2, shrinks: 25 },
];

const SAMPLED_FACES = 2000;
const POSES_MEASURED = 48;

export function outlineOf(parts: readonly Part[]): Outline {
  const seen = parts.filter(({ area }) => area > 0);
  const everyPoint = (visit: Visit): void => seen.forEach((part) => visitCorners(part, visit));
  const whole = boxAround(everyPoint);
  const body = isFiniteBox(whole) && !isEmptyBox(whole) ? bodyOf(seen, whole) : undefined;
  const forEachPoint = body
    ? (visit: Visit): void => everyPoint((x, y, z) => holds(body, x, y, z) && visit(x, y, z))
    : everyPoint;
  const bounds = body ? boxAround(forEachPoint) : whole;

  const near = grown(bounds);
  const strays = (body ? parts : parts.filter(({ area }) => area === 0)).filter((part) => {
    let isFar = false;
    visitCorners(part, (x, y, z) => (isFar ||= !holds(body ?? near, x, y, z)));
    return isFar;
  });
  return { bounds, forEachPoint, strays: strays.map(({ name = "" }) => name) };
}

/** All the room that an animation takes, as the corners of a box around each of many poses. */
export function outlineThroughout({ duration, at }: ModelAnimation): Outline {
  const [boxes, strays] = [new Array<BoundingBox>(), new Set<string>()];
  for (let i = 0; i <= POSES_MEASURED; i++) {
    const outline = outlineOf(partsOf(at((duration * i) / POSES_MEASURED).shape));
    if (!isEmptyBox(outline.bounds)) boxes.push(outline.bounds);
    for (const name of outline.strays) strays.add(name);
  }
  function forEachPoint(visit: Visit): void {
    for (const { min, max } of boxes) {
      for (let i = 0; i < 8; i++) visit((i & 1 ? min : max).x, (i & 2 ? min : max).y, (i & 4 ? min : max).z);
    }
  }
  return { bounds: boxes.reduce(mergeBoxes, boundingBox()), forEachPoint, strays: [...strays] };
}

export function longestSideOf({ min, max }: BoundingBox): number {
  return Math.max(max.x - min.x, max.y - min.y, max.z - min.z);
}

/** A box that holds the model and none of its strays, if it has any. */
function bodyOf(parts: readonly Part[], whole: BoundingBox): BoundingBox | undefined {
  // Whole faces are left out, and not corners: on every axis, most of an octahedron's lie in its middle.
  const faces: BoundingBox[] = [];
  forSampledFaces(parts, SAMPLED_FACES, (part, corners) =>
    faces.push(boxAround((visit) => visitCorners(part, visit, corners))),
  );
  const sorted = (end: "min" | "max"): Float64Array[] =>
    AXES.map((axis) => Float64Array.from(faces.map((face) => face[end][axis])).sort());
  const [lows, highs] = [sorted("min"), sorted("max")];
  const ranked = ([x, y, z]: Float64Array[], rank: number): Tuple => point(x[rank], y[rank], z[rank]);
  for (const { share, shrinks } of STRAYING) {
    const skipped = Math.floor(share * faces.length);
    const box = { min: ranked(lows, skipped), max: ranked(highs, faces.length - 1 - skipped) };
    if (longestSideOf(whole) > shrinks * longestSideOf(box)) return grown(box);
  }
  return undefined;
}

function boxAround(forEachPoint: (visit: Visit) => void): BoundingBox {
  const sides = Float64Array.of(Infinity, Infinity, Infinity, -Infinity, -Infinity, -Infinity);
  forEachPoint((x, y, z) => {
    if (x < sides[0]) sides[0] = x;
    if (y < sides[1]) sides[1] = y;
    if (z < sides[2]) sides[2] = z;
    if (x > sides[3]) sides[3] = x;
    if (y > sides[4]) sides[4] = y;
    if (z > sides[5]) sides[5] = z;
  });
  return { min: { x: sides[0], y: sides[1], z: sides[2], w: 1 }, max: { x: sides[3], y: sides[4], z: sides[5], w: 1 } };
}

/** With room all round for what is thin and sticks out, such as an aerial. */
function grown(box: BoundingBox): BoundingBox {
  const by = longestSideOf(box);
  const { min, max } = box;
  return {
    min: { x: min.x - by, y: min.y - by, z: min.z - by, w: 1 },
    max: { x: max.x + by, y: max.y + by, z: max.z + by, w: 1 },
  };
}

function holds({ min, max }: BoundingBox, x: number, y: number, z: number): boolean {
  return x >= min.x && x <= max.x && y >= min.y && y <= max.y && z >= min.z && z <= max.z;
}
