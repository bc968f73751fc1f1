import { multiplyMatrixTuple, normalize, transformRay } from "../../../index.js";
import type { Step } from "../source.js";
import { intersectParts } from "../steps/geometry.js";
import { intersecting, shownBy, type Variant } from "./variant.js";

function eachAngle(axes: string, change: (angle: number) => number): (steps: Step[]) => Step[] {
  const name = new RegExp(`^rotat\\w*[-_]?[${axes}]$`, "i");
  return (steps) =>
    steps.map((step) =>
      typeof step !== "string" && name.test(step[0]) && typeof step[1] === "number" ? [step[0], change(step[1])] : step,
    );
}

function turnsBackward(axis: string): Variant {
  return {
    id: `rotation-${axis}-backward`,
    function: `rotation_${axis}`,
    summary: `Rotations about ${axis} turn the wrong way.`,
    cure: `The minus sign belongs on the ${axis === "y" ? "lower" : "upper"} of the matrix's two sines.`,
    rewrite: { steps: eachAngle(axis, (angle) => -angle) },
  };
}

export const TRANSFORM_MISTAKES = shownBy("7", undefined, [
  {
    id: "transform-order",
    function: "set_transform",
    summary: "Transforms are applied in reverse order, so shapes are moved before they are scaled or turned.",
    cure: "In A * B * C, C acts first: write translation * rotation * scaling. A chain such as scale().translate() must multiply each new step on the left.",
    rewrite: { steps: (steps) => steps.toReversed() },
  },
  ...["x", "y", "z"].map(turnsBackward),
  {
    id: "rotations-backward",
    function: "rotation_x",
    summary: "Every rotation turns the wrong way.",
    cure: "The minus sign belongs on the upper sine for x and z, and on the lower for y. See that the matrices are not transposed.",
    rewrite: { steps: eachAngle("xyz", (angle) => -angle) },
  },
  {
    id: "degrees",
    function: "rotation_x",
    summary: "Angles are taken for degrees, so shapes hardly turn.",
    cure: "The book's angles are radians: pass them to sin and cos as they are, in all three rotations.",
    rewrite: { steps: eachAngle("xyz", (angle) => (angle * Math.PI) / 180) },
  },
  {
    id: "ray-not-inverted",
    chapter: "6",
    function: "intersect",
    summary: "The ray is moved by the shape's transform, so shapes are placed and sized the opposite way.",
    cure: "Transform the ray by the inverse of the shape's transform.",
    plant: () => ({ rayToObject: (shape, ray) => transformRay(ray, shape.transform) }),
  },
  {
    id: "ray-not-transformed",
    chapter: "6",
    function: "intersect",
    summary: "Rays ignore the shapes' transforms.",
    cure: "Transform the ray by the inverse of the shape's transform, and use that ray for all of the intersection.",
    plant: () => ({ rayToObject: (_, ray) => ray }),
  },
  {
    id: "ray-renormalized",
    chapter: "6",
    function: "transform",
    summary: "A transformed ray's direction is normalized, so t is wrong for every scaled shape.",
    cure: "Leave the direction as the matrix gives it.",
    plant: () => ({
      rayToObject: ({ inverse }, { origin, direction }) => ({
        origin: multiplyMatrixTuple(inverse, origin),
        direction: normalize(multiplyMatrixTuple(inverse, direction)),
      }),
    }),
  },
  {
    id: "roots-times-a",
    chapter: "6",
    needs: "sphere",
    function: "intersect",
    summary: "A sphere's roots are divided by 2 and then multiplied by a, so t is wrong for every scaled sphere.",
    cure: "Put parentheses around the divisor: (-b ± √discriminant) / (2 * a).",
    plant: intersecting(["sphere"], (right) => (t, part, ray) => {
      const { x, y, z } = ray.direction;
      return right.localIntersect(t, part, ray).map((hit) => ({ ...hit, t: hit.t * (x * x + y * y + z * z) ** 2 }));
    }),
  },
  {
    id: "unsorted",
    function: "intersect_world",
    summary: "The intersections are not sorted, so a shape that was added earlier hides a nearer one.",
    cure: "Sort them by t before taking the hit.",
    plant: () => ({ intersectWorld: (t, ray) => intersectParts(t, t.parts, ray) }),
  },
  {
    id: "negative-hit",
    function: "hit",
    summary: "An intersection behind the ray is taken for the hit.",
    cure: "The hit is the lowest t that is not negative. color_at and is_shadowed must both go through hit.",
    plant: () => ({ hit: (xs) => xs[0], blocks: ({ t, part }, distance) => t < distance && part.castsShadow }),
  },
  {
    id: "first-intersection",
    function: "color_at",
    summary: "The first intersection is shaded, even when it is behind the ray.",
    cure: "Shade hit(xs), not xs[0].",
    plant: () => ({ hit: (xs) => xs[0] }),
  },
  {
    id: "farthest-hit",
    chapter: "6",
    function: "hit",
    summary: "The farthest intersection is taken for the hit, so the backs of things are seen.",
    cure: "The hit is the lowest t that is not negative.",
    plant: () => ({ hit: (xs) => xs.findLast(({ t }) => t >= 0) }),
  },
]);
