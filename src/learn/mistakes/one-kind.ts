// Each kind of shape is written on a different day, and may go round what all shapes share. So a mistake in a shared
// step can also be that of one kind alone.
import { IDENTITY } from "../../book/index.js";
import type { Plant } from "../steps/assemble.js";
import { PLAIN } from "../steps/parts.js";
import type { Steps, Tracer } from "../steps/tracer.js";
import type { Feature, Variant } from "./variant.js";

/** The kinds that go by each name. */
const KINDS = {
  sphere: ["sphere"],
  plane: ["plane"],
  cube: ["cube"],
  cylinder: ["cylinder"],
  cone: ["cone"],
  triangle: ["triangle", "smooth-triangle", "mesh"],
  csg: ["csg"],
} satisfies Partial<Record<Feature, string[]>>;

type Kind = keyof typeof KINDS;
const PRIMITIVES: readonly Kind[] = ["sphere", "plane", "cube", "cylinder", "cone", "triangle"];

/** Which mistakes, by their ids, each kind can have to itself. */
const SHARED: readonly (readonly [RegExp, readonly Kind[]])[] = [
  [/^ray-(not-transformed|not-inverted|transformed-twice)$/, [...PRIMITIVES, "csg"]],
  [
    /^normal-(by-transform|not-transposed|in-\w+-space.*|at-world-point|not-normalized|transformed-twice|ignores-groups)$/,
    PRIMITIVES,
  ],
  [
    /^(no-caps|always-capped|not-truncated|cap-normal-as-wall|no-\w+-cap|caps-only-with-wall|wall-.*)$/,
    ["cylinder", "cone"],
  ],
];

function onlyFor(kind: Kind, plant: Plant): Plant {
  const kinds: readonly string[] = KINDS[kind];
  return (right) => {
    const changes = plant(right);
    const wrong = { ...right, ...changes };
    const stepsFor = (shape: { kind: string }): Steps => (kinds.includes(shape.kind) ? wrong : right);
    let mistaken: Tracer | undefined;
    return {
      reshape: (shape) => stepsFor(shape).reshape(shape),
      rayToObject: (shape, ray) => stepsFor(shape).rayToObject(shape, ray),
      localIntersect: (t, part, ray) => stepsFor(part.shape).localIntersect(t, part, ray),
      normalAt: (t, hit, point) =>
        stepsFor(hit.part.shape) === right
          ? right.normalAt(t, hit, point)
          : wrong.normalAt((mistaken ??= { ...t, ...changes }), hit, point),
    };
  };
}

function ofItsOwn(kind: Kind): Variant[] {
  const isOne = (shape: { kind: string }): boolean => (KINDS[kind] as string[]).includes(shape.kind);
  return [
    {
      id: `${kind}-transform-ignored`,
      needs: kind,
      function: "intersect",
      summary: `A ${kind} ignores its transform.`,
      cure: `Let the intersect and normal_at that all shapes share do the transforming, and give local_intersect the local ray. See too that a ${kind} keeps the transform that it is given.`,
      plant: (right) => ({
        reshape: (shape) => right.reshape(isOne(shape) ? { ...shape, transform: IDENTITY, inverse: IDENTITY } : shape),
      }),
    },
    {
      id: `${kind}-world-ray`,
      needs: kind,
      function: "intersect",
      summary: `A ${kind} is met and lit as if it had no transform.`,
      cure: "Let the intersect and normal_at that all shapes share do the transforming, and give local_intersect the local ray.",
      plant: onlyFor(kind, () => ({
        rayToObject: (_, ray) => ray,
        normalAt: (t, hit, point) => t.finishNormal(t.localNormalAt(hit, point)),
      })),
    },
    {
      id: `${kind}-material-lost`,
      needs: kind,
      function: kind,
      summary: `Every ${kind} has the default material.`,
      cure: `See that a ${kind} keeps the material that it is given, also when it is copied, and that its intersections hold that very shape.`,
      plant: (right) => ({ materialOf: (part) => (isOne(part.shape) ? PLAIN : right.materialOf(part)) }),
    },
  ];
}

/** The mistakes of one kind of shape alone, made from those that all may have. */
export function ofOneKind(general: readonly Variant[]): Variant[] {
  const narrowed = general.flatMap(({ plant, ...variant }) =>
    (SHARED.find(([ids]) => ids.test(variant.id))?.[1] ?? []).map((kind) => ({
      ...variant,
      id: `${kind}-${variant.id}`,
      hint: undefined,
      chapter: undefined,
      needs: kind,
      summary: `For a ${kind} alone: ${variant.summary[0].toLowerCase()}${variant.summary.slice(1)}`,
      plant: plant && onlyFor(kind, plant),
    })),
  );
  return [...PRIMITIVES.flatMap(ofItsOwn), ...narrowed];
}
