import type { Plant } from "../steps/assemble.js";
import { ARITHMETIC_MISTAKES } from "./arithmetic.js";
import { CAMERA_MISTAKES } from "./camera.js";
import { CANVAS_MISTAKES } from "./canvas.js";
import { GLASS_MISTAKES } from "./glass.js";
import { GROUP_MISTAKES } from "./groups.js";
import { LIGHTING_MISTAKES } from "./lighting.js";
import { MIRROR_MISTAKES } from "./mirrors.js";
import { GRAZING, NORMAL_MISTAKES } from "./normals.js";
import { ofOneKind } from "./one-kind.js";
import { PATTERN_MISTAKES } from "./patterns.js";
import { RAY_MISTAKES } from "./rays.js";
import { SHADOW_MISTAKES } from "./shadows.js";
import { SHAPE_MISTAKES } from "./shapes.js";
import { TEXTURE_MISTAKES } from "./textures.js";
import { TRANSFORM_MISTAKES } from "./transforms.js";
import { TRIANGLE_MISTAKES } from "./triangles.js";
import { both, type Feature, type Variant } from "./variant.js";

function habit(summary: string, needs: Feature | undefined, plant: Plant): Variant {
  return { id: summary, kind: "habit", function: "", summary, cure: "", needs, plant };
}

const HABITS = [
  ...[4, 6, 7, 8, 10, 20].map((depth) => habit(`a depth of about ${depth}`, "bounces", () => ({ depth }))),
  ...[1e-4, 1e-3, 5e-3, 1e-2].map((epsilon) => habit(`an EPSILON of about ${epsilon}`, undefined, () => ({ epsilon }))),
  habit("a model that refracts as one solid", "triangle", () => ({
    isSameObject: ({ part: a }, { part: b }) => a === b || (a.parent?.shape.kind === "mesh" && a.parent === b.parent),
  })),
];

function allowingForGrazing(variant: Variant): Variant {
  const { plant } = variant;
  if (!plant || !/normal|world_to_object|add_child/.test(variant.function)) return variant;
  return { ...variant, plant: both(plant, GRAZING) };
}

const GENERAL = [
  ...HABITS,
  ...SHADOW_MISTAKES,
  ...NORMAL_MISTAKES,
  ...MIRROR_MISTAKES,
  ...GLASS_MISTAKES,
  ...LIGHTING_MISTAKES,
  ...PATTERN_MISTAKES,
  ...CAMERA_MISTAKES,
  ...CANVAS_MISTAKES,
  ...RAY_MISTAKES,
  ...SHAPE_MISTAKES,
  ...GROUP_MISTAKES,
  ...TRIANGLE_MISTAKES,
  ...TEXTURE_MISTAKES,
];

/** All that `diagnose` names and `check` hints at. Where two give the same picture, the earlier is named. */
export const VARIANTS: readonly Variant[] = [
  ...GENERAL,
  ...ofOneKind(GENERAL),
  ...TRANSFORM_MISTAKES,
  ...ARITHMETIC_MISTAKES,
].map(allowingForGrazing);
