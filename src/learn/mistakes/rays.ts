import { dot, multiplyMatrixTuple, normalize, transformRay } from "../../book/index.js";
import type { Intersection } from "../../index.js";
import { intersectParts } from "../steps/geometry.js";
import { shownBy, withHits, type Variant } from "./variant.js";

export const RAY_MISTAKES = shownBy("7", undefined, [
  {
    id: "ray-transformed-twice",
    function: "intersect",
    summary: "The ray goes through the shape's inverse twice, so shapes are moved and sized twice over.",
    cure: "intersect transforms the ray. local_intersect must use the ray that it gets as it is.",
    plant: (right) => ({ rayToObject: (shape, ray) => right.rayToObject(shape, right.rayToObject(shape, ray)) }),
  },
  ...(["origin", "direction"] as const).map((kept): Variant => ({
    id: `ray-${kept}-not-transformed`,
    function: "transform",
    summary: `A ray's ${kept} is left as it is, when the ray is transformed.`,
    cure: "Multiply both the origin and the direction by the matrix, and use the new ray for all of the intersection.",
    plant: (right) => ({ rayToObject: (shape, ray) => ({ ...right.rayToObject(shape, ray), [kept]: ray[kept] }) }),
  })),
  ...(["first", "last"] as const).map((which): Variant => ({
    id: `only-${which}-object-hit`,
    function: "intersect_world",
    summary: `Of the shapes that a ray meets, only the ${which} in the world's list counts.`,
    cure: "Gather the intersections of every shape in one list, and sort that by t.",
    plant: () => ({
      intersectWorld(t, ray) {
        const xs = t.parts.map((part) => intersectParts(t, [part], ray)).filter((some) => some.length > 0);
        return xs.at(which === "first" ? 0 : -1) ?? [];
      },
    }),
  })),
  {
    id: "ray-not-inverted",
    hint: "ray-not-inverted",
    chapter: "6",
    function: "intersect",
    summary: "The ray is moved by the shape's transform, so shapes are placed and sized the opposite way.",
    cure: "Transform the ray by the inverse of the shape's transform.",
    plant: () => ({ rayToObject: (shape, ray) => transformRay(ray, shape.transform) }),
  },
  {
    id: "ray-not-transformed",
    hint: "transform-ignored",
    chapter: "6",
    function: "intersect",
    summary: "Rays ignore the shapes' transforms.",
    cure: "Transform the ray by the inverse of the shape's transform, and use that ray for all of the intersection.",
    plant: () => ({ rayToObject: (_, ray) => ray }),
  },
  {
    id: "ray-renormalized",
    hint: "direction-normalized",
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
    hint: "two-a",
    chapter: "6",
    function: "intersect",
    summary: "The roots are divided by 2 and then multiplied by a, so t is wrong wherever a is not 1.",
    cure: "Put parentheses around the divisor: (-b ± √discriminant) / (2 * a).",
    plant: withHits(["sphere"], (xs, { direction }) =>
      xs.map((hit) => ({ ...hit, t: hit.t * dot(direction, direction) ** 2 })),
    ),
  },
  {
    id: "unsorted",
    hint: "not-sorted",
    function: "intersect_world",
    summary: "The intersections are not sorted, so a shape that was added earlier hides a nearer one.",
    cure: "Sort them by t before taking the hit.",
    plant: () => ({ intersectWorld: (t, ray) => intersectParts(t, t.parts, ray) }),
  },
  {
    id: "hit-unsorted",
    hint: "not-sorted",
    chapter: undefined,
    function: "hit",
    summary: "The intersections are taken in the order they came.",
    cure: "The hit is the lowest t that is not negative.",
    gives: { hit: (xs: readonly Intersection[]) => xs.find(({ t }) => t >= 0) },
  },
  {
    id: "negative-hit",
    hint: "hit-behind",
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
