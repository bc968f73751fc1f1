// Mistakes with light, patterns, mirrors and glass.
import * as rl from "../../index.js";
import type { Computations, Intersection, Pattern, Ray, Tuple, World } from "../../index.js";
import { NOT_APPLICABLE, type Hint } from "./hint.js";
import type { Formula } from "./reference.js";

type LightingArguments = Parameters<typeof rl.lighting>;
type Shader = (world: World, comps: Computations, remaining?: number) => unknown;

/** A mistake in `shade_hit` shows in `color_at` too. */
function inShading(shade: Shader): Record<string, Formula> {
  return {
    shade_hit: shade,
    color_at: (world: World, ray: Ray, remaining?: number) => {
      const xs = rl.intersectWorld(world, ray);
      const hit = rl.hit(xs);
      return hit ? shade(world, rl.prepareComputations(hit, ray, xs), remaining) : NOT_APPLICABLE;
    },
  };
}

function inComputations(change: (comps: Computations) => Partial<Computations>): Record<string, Formula> {
  return {
    prepare_computations: (...args: Parameters<typeof rl.prepareComputations>) => {
      const comps = rl.prepareComputations(...args);
      return { ...comps, ...change(comps) };
    },
  };
}

const bounced = (world: World, comps: Computations, remaining?: number): rl.Color =>
  rl.subtractColors(rl.shadeHit(world, comps, remaining), rl.shadeHit(world, comps, 0));

/** Rounding puts a point just under its surface: the pattern is then the next layer's, or the surface shades itself. */
const WRONG_SIDES: readonly ((comps: Computations) => Computations)[] = [
  (comps) => {
    const { pattern, ...plain } = comps.material;
    return pattern
      ? { ...comps, material: { ...plain, color: rl.patternAtShape(pattern, comps, comps.underPoint) } }
      : comps;
  },
  (comps) => ({ ...comps, material: { ...comps.material, diffuse: 0, specular: 0 } }),
  (comps) => ({ ...comps, overPoint: comps.underPoint }),
];

export const SHADING_HINTS: readonly Hint[] = [
  {
    id: "reflect-not-doubled",
    text: "The part along the normal was taken away once, which flattens the vector. Take it away twice.",
    gives: { reflect: (v: Tuple, normal: Tuple) => rl.subtract(v, rl.multiply(normal, rl.dot(v, normal))) },
  },
  {
    id: "light-not-negated",
    text: "The highlight is missing. Reflect the negated light vector: the light arrives along -lightv.",
    gives: {
      lighting: (...[material, surface, light, point, eyev, ...rest]: LightingArguments) =>
        rl.lighting(material, surface, light, point, rl.negate(eyev), ...rest),
    },
  },
  {
    id: "black-shadow",
    text: "A point that the light does not reach still has its ambient colour.",
    gives: {
      lighting: (...[material, ...rest]: LightingArguments) =>
        rl.lighting({ ...material, ambient: 0 }, ...rest).red === 0 ? rl.BLACK : NOT_APPLICABLE,
    },
  },
  {
    id: "normal-not-flipped",
    text: "The hit is on the inside, so the normal must be negated to face the eye.",
    gives: {
      prepare_computations: (...args: Parameters<typeof rl.prepareComputations>) => {
        const { t, point, eyev, normalv, inside } = rl.prepareComputations(...args);
        return inside ? { t, point, eyev, normalv: rl.negate(normalv) } : NOT_APPLICABLE;
      },
    },
  },
  {
    id: "offset-backward",
    text: "The offset is on the wrong side. over_point is point + normalv * EPSILON, after the normal is flipped, and under_point is point minus that.",
    gives: inComputations(({ overPoint, underPoint }) => ({ overPoint: underPoint, underPoint: overPoint })),
  },
  {
    id: "shadow-beyond-light",
    text: "An object beyond the light casts no shadow. Compare the hit's t with the distance to the light.",
    gives: {
      is_shadowed: (world: World, light: Tuple, origin: Tuple) =>
        rl.hit(rl.intersectWorld(world, { origin, direction: rl.subtract(light, origin) })) !== undefined,
    },
  },
  {
    id: "truncated-not-floored",
    text: "The coordinate was cut toward zero, which mirrors the pattern there. Use floor: floor(-0.1) is -1.",
    gives: {
      pattern_at: (pattern: Pattern, { x, y, z }: Tuple) =>
        ["stripe", "checkers"].includes(pattern.kind)
          ? rl.patternAt(pattern, rl.point(Math.trunc(x), Math.trunc(y), Math.trunc(z)))
          : NOT_APPLICABLE,
    },
  },
  {
    id: "pattern-reverse-order",
    text: "The transforms are in reverse order: undo the shape's first, and then the pattern's.",
    gives: {
      pattern_at_shape: (pattern: Pattern, { object }: Intersection, point: Tuple) =>
        rl.patternAt(pattern, rl.multiplyMatrixTuple(object.inverse, rl.multiplyMatrixTuple(pattern.inverse, point))),
    },
  },
  {
    id: "pattern-ignores-groups",
    text: "The pattern ignores the groups around its shape. Find its point with world_to_object.",
    gives: {
      pattern_at_shape: (pattern: Pattern, { object }: Intersection, point: Tuple) =>
        rl.patternAtShape(pattern, object, point),
      ...inShading((world, comps, remaining) =>
        comps.material.pattern ? rl.shadeHit(world, { ...comps, parents: [] }, remaining) : NOT_APPLICABLE,
      ),
    },
  },
  ...WRONG_SIDES.map((onWrongSide) => ({
    id: "lit-at-point",
    text: "The surface was shaded at point, where rounding decides which side it is on. Use over_point for lighting, patterns and shadows.",
    gives: inShading((world, comps, remaining) =>
      rl.addColors(rl.shadeHit(world, onWrongSide(comps), 0), bounced(world, comps, remaining)),
    ),
  })),
  {
    id: "one-bounce",
    text: "The ray stops after one bounce. Pass remaining - 1 to color_at, and let color_at and shade_hit pass it on.",
    gives: inShading((world, comps) => rl.shadeHit(world, comps, 1)),
  },
  {
    id: "reflection-per-light",
    text: "The reflection was added once for each light. Sum only lighting over the lights, and add the rest once.",
    gives: inShading(function perLight(world, comps, remaining = 5): rl.Color {
      const { reflective } = comps.material;
      const ray = { origin: comps.overPoint, direction: comps.reflectv };
      const hit = remaining > 0 && reflective > 0 ? rl.hit(rl.intersectWorld(world, ray)) : undefined;
      const seen = hit ? perLight(world, rl.prepareComputations(hit, ray), remaining - 1) : rl.BLACK;
      return rl.addColors(rl.shadeHit(world, comps, 0), rl.scaleColor(seen, reflective * world.lights.length));
    }),
  },
  {
    id: "reflection-not-scaled",
    text: "The colour seen in the mirror must be multiplied by the material's reflective value.",
    gives: {
      reflected_color: (world: World, comps: Computations, remaining?: number) =>
        rl.reflectedColor(world, { ...comps, material: { ...comps.material, reflective: 1 } }, remaining),
    },
  },
  {
    id: "n1-n2-swapped",
    text: "n1 and n2 are swapped. n1 is the medium that the ray leaves, n2 the one it enters, and the ratio is n1 / n2.",
    gives: {
      ...inComputations(({ n1, n2 }) => ({ n1: n2, n2: n1 })),
      schlick: (comps: Computations) => rl.schlick({ ...comps, n1: comps.n2, n2: comps.n1 }),
      refracted_color: (world: World, comps: Computations, remaining?: number) =>
        rl.refractedColor(world, { ...comps, n1: comps.n2, n2: comps.n1 }, remaining),
    },
  },
  {
    id: "no-schlick",
    text: "Reflection and refraction were both added in full. On a surface that has both, weigh them by schlick and 1 - schlick.",
    gives: inShading((world, comps, remaining) =>
      [rl.reflectedColor(world, comps, remaining), rl.refractedColor(world, comps, remaining)].reduce(
        rl.addColors,
        rl.shadeHit(world, comps, 0),
      ),
    ),
  },
];
