import { inverseOf } from "../cache/inverses.js";
import { shapesAlong, snapshotOf, snapshotWithin, type Snapshot } from "../cache/snapshot.js";
import { sort } from "../core/sort.js";
import { intersectsBox } from "../math/bounds.js";
import { IDENTITY } from "../math/matrix.js";
import { transformRay, type Ray } from "../../book/05-rays.js";
import { keepSurface } from "./csg.js";
import { intersectCustom } from "./custom-calls.js";
import { formulaOf } from "./formulas.js";
import { byDistance } from "./intersection.js";
import { intersectMesh } from "./mesh.js";
import { intersectTriangle } from "./triangle.js";
import type { Container, Csg, Intersection, Shape } from "./types.js";

/** Everywhere that the ray's line meets the shape, in order of t. Negative values lie behind the ray's origin. */
export function intersect(shape: Shape, ray: Ray): Intersection[] {
  return intersectAt(shape, ray, 0);
}

/** As `intersect`, for a ray that is already in the shape's own space. */
export function localIntersect(shape: Shape, ray: Ray): Intersection[] {
  return localIntersectAt(shape, ray, 0);
}

/** `contents` is the snapshot of what the shape holds, if the caller has it. */
function intersectAt(shape: Shape, ray: Ray, time: number, contents?: Snapshot): Intersection[] {
  const inverse = inverseOf(shape, time);
  return localIntersectAt(shape, inverse === IDENTITY ? ray : transformRay(ray, inverse), time, contents);
}

function localIntersectAt(shape: Shape, ray: Ray, time: number, contents?: Snapshot): Intersection[] {
  switch (shape.kind) {
    case "custom":
      return at(intersectCustom(shape, ray), shape).sort(byDistance);
    case "triangle":
    case "smooth-triangle": {
      const found = intersectTriangle(shape.p1, shape.p2, shape.p3, ray);
      return found ? [{ t: found.t, object: shape, parents: [], u: found.u, v: found.v }] : [];
    }
    case "mesh":
      return intersectMesh(shape, ray).sort(byDistance);
    case "group":
    case "csg":
      return intersectContents(shape, ray, time, contents ?? snapshotWithin(shape));
    default:
      return at(formulaOf(shape).intersect(shape, ray), shape);
  }
}

function intersectContents(shape: Container, ray: Ray, time: number, contents: Snapshot): Intersection[] {
  if (!intersectsBox(contents.bounds, ray)) return [];
  const found =
    shape.kind === "group"
      ? intersectAll(contents.shapes, ray, time, contents)
      : intersectOperands(shape, ray, time, contents);
  return found.map((each) => ({ ...each, parents: [shape, ...each.parents] }));
}

/** As in the book, a ray is tested against every shape of a list this short. */
export const FEW_SHAPES = 8;

export function intersectAll(shapes: readonly Shape[], ray: Ray, time: number, snapshot?: Snapshot): Intersection[] {
  const near = shapes.length > FEW_SHAPES ? shapesAlong((snapshot ??= snapshotOf(shapes)), ray) : undefined;
  const found: Intersection[] = [];
  for (let n = 0; n < (near ?? shapes).length; n++) {
    const i = near ? near[n] : n;
    for (const each of intersectAt((snapshot?.shapes ?? shapes)[i], ray, time, snapshot?.inner[i])) found.push(each);
  }
  return sort(found, byDistance);
}

function intersectOperands({ operation }: Csg, ray: Ray, time: number, { shapes, inner }: Snapshot): Intersection[] {
  // Sides are told by where a hit came from, because one shape may stand on both.
  const onLeft = new Set(intersectAt(shapes[0], ray, time, inner[0]));
  const all = [...onLeft, ...intersectAt(shapes[1], ray, time, inner[1])].sort(byDistance);
  return keepSurface(operation, all, (each) => onLeft.has(each));
}

function at(distances: readonly number[], object: Shape): Intersection[] {
  const found: Intersection[] = [];
  for (let i = 0; i < distances.length; i++) found.push({ t: distances[i], object, parents: [] });
  return found;
}
