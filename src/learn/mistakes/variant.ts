import type { Ray, Tuple } from "../../book/index.js";
import type { Plant } from "../steps/assemble.js";
import type { Hit, Part } from "../steps/parts.js";
import type { Comps, Steps, Tracer } from "../steps/tracer.js";

/** What a scene may use. */
export type Feature =
  | ("sphere" | "plane" | "cube" | "cylinder" | "cone" | "triangle" | "group" | "csg" | "ends" | "nesting")
  | ("pattern" | "texture" | "reflection" | "transparency" | "bounces" | "inheritance")
  | ("lights" | "area light" | "shadowless");

/** A step of a transform, such as `["scale", 2, 2, 2]`, or a defined name. */
export type Step = string | readonly [string, ...unknown[]];

export interface Rewrite {
  /** Changes the scene's list of items, as plain data. */
  readonly items?: (items: unknown) => unknown;
  /** Changes the steps of each transform. */
  readonly steps?: (steps: Step[]) => Step[];
  /** Changes the text of each OBJ file. */
  readonly model?: (text: string) => string;
}

/** A way in which a reader's tracer may differ from the book's. */
export interface Variant {
  readonly id: string;
  /**
   * A mistake by default. A habit is not blamed, and what is unreached is not wrong but missing. A tone curve and a
   * typo are in no catalogue: they are fitted to the picture.
   */
  readonly kind?: "unreached" | "habit" | "tone" | "typo";
  /** The book's function that holds it. */
  readonly function: string;
  readonly summary: string;
  readonly cure: string;
  /** The test scene that shows it, if one does. */
  readonly chapter?: string;
  /** It is not tried on a scene without this. */
  readonly needs?: Feature;
  /** Rounding decides which pixels it spoils, so it is believed only where the picture is speckled. */
  readonly speckles?: boolean;
  readonly plant?: Plant;
  /** For a mistake that is made before tracing starts. */
  readonly rewrite?: Rewrite;
  /** For one in the arithmetic, below the steps: what each function that can show it then returns, if anything. */
  readonly gives?: Readonly<Record<string, (...args: never[]) => unknown>>;
  /** The id under which a wrong result's hints list a common mistake. Several variants may share one. */
  readonly hint?: string;
}

/** Variants that the same test scene shows, and that need the same of a scene, unless they say otherwise. */
export function shownBy(chapter: string, needs: Feature | undefined, variants: readonly Variant[]): Variant[] {
  return variants.map((variant) => ({ chapter, needs, ...variant }));
}

export function both(first: Plant, second: Plant): Plant {
  return (right) => {
    const steps = { ...right, ...first(right) };
    return { ...steps, ...second(steps) };
  };
}

/** Plants a change to what `prepare_computations` gives. */
export function withComps(change: (comps: Comps, t: Tracer) => Partial<Comps>): Plant {
  return (right) => ({
    prepare(t, hit, ray, xs) {
      const comps = right.prepare(t, hit, ray, xs);
      return { ...comps, ...change(comps, t) };
    },
  });
}

/** Plants a `local_intersect` for some kinds of shape. */
export function intersecting(
  kinds: readonly string[],
  wrong: (t: Tracer, part: Part, ray: Ray, right: Steps) => Hit[],
): Plant {
  return (right) => ({
    localIntersect: (t, part, ray) =>
      kinds.includes(part.shape.kind) ? wrong(t, part, ray, right) : right.localIntersect(t, part, ray),
  });
}

/** Plants a change to the hits that `local_intersect` gives for some kinds of shape. */
export function withHits(kinds: readonly string[], change: (xs: Hit[], ray: Ray, part: Part) => Hit[]): Plant {
  return intersecting(kinds, (t, part, ray, right) => change(right.localIntersect(t, part, ray), ray, part));
}

/** Plants a `local_normal_at` for some kinds of shape. */
export function normalOf(kinds: readonly string[], wrong: (point: Tuple, hit: Hit, right: Steps) => Tuple): Plant {
  return (right) => ({
    localNormalAt: (hit, point) =>
      kinds.includes(hit.part.shape.kind) ? wrong(point, hit, right) : right.localNormalAt(hit, point),
  });
}

export function ahead(xs: readonly Hit[]): Hit[] {
  return xs.filter(({ t }) => t >= 0);
}

/** A kind of shape that the reader has not come to, and has left out of the scene. */
export function shapeUnreached(name: Feature, chapter: string, kinds: readonly string[] = [name]): Variant {
  return {
    id: `no-${name}`,
    kind: "unreached",
    chapter,
    needs: name,
    function: name,
    summary: `Every ${name === "csg" ? "CSG shape" : name} is missing from the picture.`,
    cure: `They come in chapter ${chapter}. If you have written them, see that they are in the world and that local_intersect returns its hits.`,
    plant: (right) => ({ reshape: (shape) => (kinds.includes(shape.kind) ? undefined : right.reshape(shape)) }),
  };
}
