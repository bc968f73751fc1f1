import { BLACK, IDENTITY, mixColors, multiplyMatrixTuple, WHITE, type Tuple } from "../../book/index.js";
import type { Pattern, TwoPaintPattern } from "../../index.js";
import type { Plant } from "../steps/assemble.js";
import { toss } from "../steps/tracer.js";
import { withTerms } from "./lighting.js";
import { shownBy, type Variant } from "./variant.js";

const SPACE_CURE =
  "Multiply the point by the inverse of the shape's transform, and then by the inverse of the pattern's.";

/** Plants a formula for some kinds of pattern, as the point at which the right formula gives the same colour. */
function asIfAt(kinds: readonly Pattern["kind"][], move: (point: Tuple) => Partial<Tuple>): Plant {
  return (right) => ({
    patternAt: (t, pattern, point) =>
      right.patternAt(t, pattern, kinds.includes(pattern.kind) ? { ...point, ...move(point) } : point),
  });
}

function gradient(id: string, fault: string, fraction: (x: number) => number): Variant {
  return {
    id: `gradient-${id}`,
    function: "gradient_pattern",
    summary: `The gradient ${fault}.`,
    cure: "Its colour is a + (b - a) * (x - floor(x)). A cast, round, fract or % is not floor.",
    plant: (right) => ({
      patternAt: (t, pattern, point) =>
        pattern.kind === "gradient" && "red" in pattern.a && "red" in pattern.b
          ? mixColors(pattern.a, pattern.b, fraction(point.x))
          : right.patternAt(t, pattern, point),
    }),
  };
}

const FORMULAS = {
  stripe: "It is a where floor(x) is even, and b elsewhere.",
  gradient: "Its colour is a + (b - a) * (x - floor(x)).",
  ring: "It is a where floor(√(x² + z²)) is even, and b elsewhere.",
  checkers: "It is a where floor(x) + floor(y) + floor(z) is even, and b elsewhere.",
};
type Kind = keyof typeof FORMULAS;

function misread(kind: Kind, id: string, fault: string, move: (point: Tuple) => Partial<Tuple>): Variant {
  const summary = `The ${kind} pattern ${fault}.`;
  return {
    id: `${kind}-${id}`,
    function: `${kind}_pattern`,
    summary,
    cure: FORMULAS[kind],
    plant: asIfAt([kind], move),
  };
}

/** What can go wrong in any one of the four patterns. */
function slipsOf(kind: Kind): Variant[] {
  const changed = (
    id: string,
    fault: string,
    change: (pattern: TwoPaintPattern) => Partial<TwoPaintPattern>,
  ): Variant => ({
    id: `${kind}-${id}`,
    function: `${kind}_pattern`,
    summary: `The ${kind} pattern ${fault}.`,
    cure: `${FORMULAS[kind]} See that it keeps both of the colours and the transform that it is given.`,
    plant: (right) => ({
      surfaceColor(t, comps) {
        const { material } = comps;
        const { pattern } = material;
        if (pattern?.kind !== kind) return right.surfaceColor(t, comps);
        return right.surfaceColor(t, {
          ...comps,
          material: { ...material, pattern: { ...pattern, ...change(pattern) } },
        });
      },
    }),
  });
  return [
    changed("colors-swapped", "has its two colours the wrong way round", ({ a, b }) => ({ a: b, b: a })),
    changed("all-first", "shows only its first colour", ({ a }) => ({ b: a })),
    changed("all-second", "shows only its second colour, as when floor is left out", ({ b }) => ({ a: b })),
    changed("black-and-white", "is white and black, whatever its colours", () => ({ a: WHITE, b: BLACK })),
    { ...changed("transform-lost", "ignores its transform", () => ({ inverse: IDENTITY })), chapter: undefined },
  ];
}

const { floor, round, trunc } = Math;

export const PATTERN_MISTAKES = shownBy("10", "pattern", [
  {
    id: "no-patterns",
    kind: "unreached",
    function: "pattern_at_shape",
    summary: "Patterns are not drawn.",
    cure: "They come in chapter 10. If you have written them, see that lighting takes its colour from material.pattern.",
    plant: () => ({ surfaceColor: (_, { material }) => material.color }),
  },
  {
    id: "speckled-pattern",
    hint: "lit-at-point",
    speckles: true,
    function: "shade_hit",
    summary: "A pattern is speckled where a surface lies on the edge between its colours, and rounding picks the side.",
    cure: "Pass comps.over_point to lighting, and not comps.point.",
    plant: (right) => ({
      surfaceColor: (t, comps) =>
        right.surfaceColor(t, comps.material.pattern && toss(t) ? { ...comps, overPoint: comps.underPoint } : comps),
    }),
  },
  {
    id: "pattern-in-world-space",
    function: "pattern_at_shape",
    summary: "Patterns are read at the world point, and ignore both their own transform and their shape's.",
    cure: `${SPACE_CURE} lighting must call pattern_at_shape, and not pattern_at.`,
    plant: () => ({ patternPoint: (_, __, ___, point) => point }),
  },
  {
    id: "pattern-ignores-shape",
    function: "pattern_at_shape",
    summary: "Patterns ignore their shape's transform.",
    cure: `${SPACE_CURE} shade_hit must pass the object that was hit to lighting.`,
    plant: () => ({ patternPoint: (_, pattern, __, point) => multiplyMatrixTuple(pattern.inverse, point) }),
  },
  {
    id: "pattern-ignores-transform",
    function: "pattern_at_shape",
    summary: "Patterns ignore their own transform.",
    cure: SPACE_CURE,
    plant: () => ({ patternPoint: (t, _, part, point) => t.worldToObject(part, point) }),
  },
  {
    id: "pattern-not-inverted",
    function: "pattern_at_shape",
    summary: "The point is multiplied by the pattern's transform, so patterns shrink where they should grow.",
    cure: SPACE_CURE,
    plant: () => ({
      patternPoint: (t, pattern, part, point) => multiplyMatrixTuple(pattern.transform, t.worldToObject(part, point)),
    }),
  },
  {
    id: "pattern-order",
    hint: "pattern-reverse-order",
    function: "pattern_at_shape",
    summary: "The pattern's transform is undone before the shape's.",
    cure: SPACE_CURE,
    plant: () => ({
      patternPoint: (t, pattern, part, point) => t.worldToObject(part, multiplyMatrixTuple(pattern.inverse, point)),
    }),
  },
  {
    id: "pattern-ignores-groups",
    hint: "pattern-ignores-groups",
    chapter: "14",
    function: "pattern_at_shape",
    summary: "Patterns ignore the groups around their shape.",
    cure: "Find the object point with world_to_object.",
    plant: (right) => ({
      patternPoint: (t, pattern, part, point) => right.patternPoint(t, pattern, { ...part, parent: undefined }, point),
    }),
  },
  {
    id: "pattern-ignores-light",
    function: "lighting",
    summary: "Patterns are blind to the light's colour.",
    cure: "The pattern's colour takes the place of material.color, and is then multiplied by light.intensity.",
    plant: withTerms(({ specular }, { inWhite, comps }) => (comps.material.pattern ? { ...inWhite(), specular } : {})),
  },
  {
    id: "ambient-ignores-pattern",
    function: "lighting",
    summary: "The ambient term uses material.color, so patterns vanish in shadow.",
    cure: "Choose the colour first, and make both the ambient and the diffuse term from it.",
    plant: (right) => ({
      phong: (t, comps, light) => ({
        ...right.phong(t, comps, light),
        ambient: right.phong(t, { ...comps, material: { ...comps.material, pattern: undefined } }, light).ambient,
      }),
    }),
  },
  ...(
    [
      ["stripes", "stripe_at", ["stripe"]],
      ["checkers", "checkers_pattern", ["checkers"]],
      ["stripes and checkers", "pattern_at", ["stripe", "checkers"]],
    ] as const
  ).map(([names, name, kinds]) => ({
    id: `${names.replaceAll(" ", "-")}-truncated`,
    hint: "truncated-not-floored",
    function: name,
    summary: `The ${names} are mirrored about 0, because coordinates are cut toward zero.`,
    cure: "Use floor, without abs and before any cast to an integer: floor(-0.1) is -1.",
    plant: asIfAt(kinds, ({ x, y, z }) => ({ x: trunc(x), y: trunc(y), z: trunc(z) })),
  })),
  {
    id: "stripes-negative-remainder",
    function: "stripe_at",
    summary: "The stripes stop where x is negative.",
    cure: "In many languages -1 % 2 is -1. Compare the remainder with 0, and not with 1.",
    plant: asIfAt(["stripe"], ({ x }) => ({ x: Math.max(x, 0) })),
  },
  {
    id: "checkers-negative-remainder",
    function: "checkers_pattern",
    summary: "The checkers stop where the sum of the coordinates is negative.",
    cure: "In many languages -1 % 2 is -1. Compare the remainder with 0, and not with 1.",
    plant: asIfAt(["checkers"], ({ x, y, z }) => (floor(x) + floor(y) + floor(z) < 0 ? { x: 0, y: 0, z: 0 } : {})),
  },
  {
    id: "checkers-floor-of-sum",
    function: "checkers_pattern",
    summary: "The checkers are diagonal stripes, because the coordinates are added before taking the floor.",
    cure: "Add floor(x), floor(y) and floor(z).",
    plant: asIfAt(["checkers"], ({ x, y, z }) => ({ x: x + y + z, y: 0, z: 0 })),
  },
  {
    id: "checkers-rounded",
    function: "checkers_pattern",
    summary: "The checkers are off by half a square, because coordinates are rounded.",
    cure: "Add floor(x), floor(y) and floor(z).",
    plant: asIfAt(["checkers"], ({ x, y, z }) => ({ x: round(x), y: round(y), z: round(z) })),
  },
  {
    id: "checkers-flat",
    function: "checkers_pattern",
    summary: "The checkers do not change with y.",
    cure: "Add floor(x), floor(y) and floor(z).",
    plant: asIfAt(["checkers"], () => ({ y: 0 })),
  },
  {
    id: "rings-about-z",
    function: "ring_pattern",
    summary: "The rings go around the z axis.",
    cure: "The distance is √(x² + z²).",
    plant: asIfAt(["ring"], ({ y }) => ({ z: y })),
  },
  {
    id: "rings-without-root",
    function: "ring_pattern",
    summary: "The rings get thinner outward, because the distance is left squared.",
    cure: "The distance is √(x² + z²).",
    plant: asIfAt(["ring"], ({ x, z }) => ({ x: x * x + z * z, z: 0 })),
  },
  gradient("unbounded", "runs on past its colours, and does not repeat", (x) => x),
  gradient("truncated", "is wrong where x is negative", (x) => x % 1),
  gradient("rounded", "starts again in the wrong places, because x is rounded", (x) => x - round(x)),
  gradient("by-ceiling", "lies beyond its first colour, because x is rounded up", (x) => x - Math.ceil(x)),
  gradient("mirrored", "is mirrored where x is negative", (x) => Math.abs(x % 1)),
  gradient("stepped", "goes in steps, because the fraction is made a whole number", (x) => round(x - floor(x))),
  ...(["stripe", "gradient"] as const).flatMap((kind) =>
    (["y", "z"] as const).map((axis) =>
      misread(kind, `along-${axis}`, `changes with ${axis}, and not with x`, (point) => ({ x: point[axis] })),
    ),
  ),
  misread("stripe", "rounded", "is off by half a stripe, because x is rounded", ({ x }) => ({ x: round(x) })),
  misread("ring", "rounded", "is off by half a ring, because the distance is rounded", ({ x, z }) => ({
    x: round(Math.hypot(x, z)),
    z: 0,
  })),
  misread("ring", "about-x", "goes around the x axis", ({ y }) => ({ x: y })),
  {
    ...misread("ring", "with-y", "counts y in the distance", ({ y, z }) => ({ z: Math.hypot(y, z) })),
    chapter: undefined,
  },
  misread("ring", "of-floors", "is blocky, because floor is taken before the distance", ({ x, z }) => ({
    x: floor(x),
    z: floor(z),
  })),
  misread(
    "checkers",
    "of-abs-sum",
    "makes diamonds, because the sizes of x, y and z are added before taking the floor",
    ({ x, y, z }) => ({ x: Math.abs(x) + Math.abs(y) + Math.abs(z), y: 0, z: 0 }),
  ),
  ...(["x", "z"] as const).map((axis) =>
    misread("checkers", `without-${axis}`, `does not change with ${axis}`, () => ({ [axis]: 0 })),
  ),
  ...(["stripe", "gradient", "ring", "checkers"] as const).flatMap(slipsOf),
  {
    id: "pattern-shape-twice",
    function: "pattern_at_shape",
    summary: "The point goes through the shape's inverse twice.",
    cure: `${SPACE_CURE} world_to_object has already done the first.`,
    plant: (right) => ({
      patternPoint: (t, pattern, part, point) =>
        right.patternPoint(t, pattern, { ...part, parent: undefined }, t.worldToObject(part, point)),
    }),
  },
  {
    id: "pattern-shape-not-inverted",
    function: "pattern_at_shape",
    summary: "The point is multiplied by the shape's transform, where it needs the inverse.",
    cure: SPACE_CURE,
    plant: () => ({
      patternPoint: (_, pattern, { shape }, point) =>
        multiplyMatrixTuple(pattern.inverse, multiplyMatrixTuple(shape.transform, point)),
    }),
  },
]);
