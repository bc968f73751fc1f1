import { intersectionAllowed, intersectsBox, multiplyMatrixTuple, normalize, transformRay } from "../../book/index.js";
import type { Ray, Tuple } from "../../book/index.js";
import { localIntersect, localNormalAt } from "../../index.js";
import { isWithin, type Hit, type Part } from "./parts.js";
import type { GeometrySteps, Tracer } from "./tracer.js";

/** Smaller groups go without their box, which a mistake may have made the wrong size. */
const MANY_SHAPES = 12;
/** A ray against a large mesh costs about as much as against this many shapes. */
const MESH_WORK = 12;

export function sorted(xs: Hit[]): Hit[] {
  return xs.length < 2 ? xs : xs.sort((a, b) => a.t - b.t);
}

/** The hits on each of the parts in turn, unsorted. */
export function intersectParts(t: Tracer, parts: readonly Part[], ray: Ray): Hit[] {
  const xs: Hit[] = [];
  t.run.work += parts.length;
  for (const part of parts) {
    for (const hit of t.localIntersect(t, part, t.rayToObject(part.shape, ray))) xs.push(hit);
  }
  return xs;
}

function worldToObject({ shape, parent }: Part, point: Tuple): Tuple {
  return multiplyMatrixTuple(shape.inverse, parent ? worldToObject(parent, point) : point);
}

export const GEOMETRY: GeometrySteps = {
  reshape: (shape) => shape,
  rayToObject: (shape, ray) => transformRay(ray, shape.inverse),
  mayHit: ({ shape }, ray) =>
    !("placements" in shape) || shape.placements < MANY_SHAPES || intersectsBox(shape.bounds, ray),
  localIntersect(t, part, ray) {
    const { shape, children } = part;
    if (children.length > 0 || shape.kind === "group" || shape.kind === "csg") {
      const xs = t.mayHit(part, ray) ? intersectParts(t, children, ray) : [];
      return shape.kind === "csg" && xs.length > 0 ? t.filterIntersections(t, part, sorted(xs)) : sorted(xs);
    }
    if (shape.kind === "mesh") t.run.work += MESH_WORK;
    return localIntersect(shape, ray).map((found) => ({ t: found.t, part, u: found.u, v: found.v, face: found.face }));
  },
  filterIntersections(t, { shape, children: [left] }, xs) {
    if (shape.kind !== "csg") return xs;
    let [inLeft, inRight] = [false, false];
    return xs.filter(({ part }) => {
      const isLeft = t.includes(left, part);
      const allowed = t.intersectionAllowed(shape.operation, isLeft, inLeft, inRight);
      if (isLeft) inLeft = !inLeft;
      else inRight = !inRight;
      return allowed;
    });
  },
  includes: (operand, part) => isWithin(part, operand),
  intersectionAllowed,
  intersectWorld: (t, ray) => sorted(intersectParts(t, t.parts, ray)),
  hit: (xs) => xs.find(({ t }) => t >= 0),
  worldToObject,
  localNormalAt: ({ t, part: { shape }, u, v, face }, point) =>
    localNormalAt(shape, point, { t, object: shape, parents: [], u, v, face }),
  // The transpose is written out: making one for each normal slows a whole diagnosis by a quarter.
  liftNormal: ({ inverse: m }, { x, y, z }) => ({
    x: m[0][0] * x + m[1][0] * y + m[2][0] * z,
    y: m[0][1] * x + m[1][1] * y + m[2][1] * z,
    z: m[0][2] * x + m[1][2] * y + m[2][2] * z,
    w: m[0][3] * x + m[1][3] * y + m[2][3] * z,
  }),
  finishNormal: ({ x, y, z }) => normalize({ x, y, z, w: 0 }),
  normalToWorld(t, { shape, parent }, normal) {
    const lifted = t.finishNormal(t.liftNormal(shape, normal));
    return parent ? t.normalToWorld(t, parent, lifted) : lifted;
  },
  normalAt: (t, hit, point) => t.normalToWorld(t, hit.part, t.localNormalAt(hit, t.worldToObject(hit.part, point))),
};
