import { SUN_DISTANCE } from "../../library/lighting/equivalent-light.js";
import { EPSILON, NEGLIGIBLE, TIE } from "../../library/math/constants.js";
import { CATCHER, CATCHER_DRAW_FOR } from "../../library/path/backdrop.js";
import { SMOOTHEST } from "../../library/path/microfacet.js";
import { ALBEDO_STEPS, ANISOTROPY_STEPS, AZIMUTH_STEPS } from "../../library/path/physical/albedo-tables.js";
import { SPECTRUM_WIDTH } from "../../library/path/physical/dispersion.js";
import { COAT_HEAD_ON, LEAST_BEND } from "../../library/path/physical/layers.js";
import { SMOOTHEST_SHEEN } from "../../library/path/physical/sheen.js";
import { CLOSE_RADII, LEAST_SOLID_ANGLE } from "../../library/path/solid-angle.js";
import { BRIGHTEST, DRAW_FOR, SAFE_BOUNCES, WORTH_KEEPING } from "../../library/path/trace.js";
import { NO_INDEX } from "../../library/shapes/mesh-geometry.js";
import { MIRROR_ROUGHNESS, STRONG_GLOSS } from "../../library/path/guide.js";
import { GUIDED_CHANNELS, MEAN_OF, MOST_SQUARED } from "../../library/render/guided.js";
import { PASSES } from "../../library/render/render-options.js";
import { SEED_FOR } from "../../library/render/pixels.js";
import { FAINT, SURE_BOUNCES } from "../../library/world/lineage.js";
import { CHANNELS, SURFACE_MAPS } from "../../library/materials/maps.js";
import { PERTURBATIONS } from "../../library/materials/perturbation.js";
import { NUDGE } from "../../library/materials/texels.js";
import { NEAR_POLE } from "../../library/shapes/charts.js";
import { TIE_RANK } from "../../library/shapes/ties.js";
import { BUMP_HEIGHT, SMEARED } from "../../library/world/bumps.js";
import { SAME_ALPHA_HIT, WHOLE } from "../../library/world/coverage.js";
import { FAR } from "../../library/world/media.js";
import { GRAZING } from "../../library/world/normals.js";
import { PREVIEW } from "../../library/world/preview.js";
import { BUNDLE_PAIRS, MOST_CANDIDATES, MOST_OPERANDS } from "./bundle-records.js";
import { PACKET_RAYS } from "./packet-records.js";
import { FIT_RADIUS, PLANE_PITCH, PLANES, SIGNIFICANCE_RADIUS } from "./denoise-planes.js";
import { QUESTION } from "./questions.js";
import { MOST_ROOTS, SHAPE_KINDS, TRAIT, type KernelKind } from "./shape-traits.js";

function numbered<const Name extends string>(...names: Name[]): Readonly<Record<Name, number>> {
  return Object.fromEntries(names.map((name, i) => [name, i])) as Record<Name, number>;
}

/** The values of the records' `kind` and `operation` fields. */
export const ENUMS = {
  ShapeKind: numbered(...(Object.keys(SHAPE_KINDS) as KernelKind[])),
  Trait: TRAIT,
  Question: QUESTION,
  PatternKind: numbered(
    "solid",
    "stripe",
    "ring",
    "checkers",
    "gradient",
    "banded",
    "blended",
    "perturbed",
    "position",
    "spherical",
    "planar",
    "cylindrical",
    "mesh",
    "cube",
    "environmentMap",
    "custom",
  ),
  UvKind: numbered("checkers", "alignCheck", "image", "texture"),
  MapName: numbered(...SURFACE_MAPS),
  Channel: numbered(...CHANNELS),
  PerturbationKind: numbered(...PERTURBATIONS),
  Wrap: numbered("repeat", "clamp", "mirror"),
  CubeFace: numbered("left", "front", "right", "back", "up", "down"),
  /**
   * The program works on a stack of sorted lists of crossings. `shape` pushes a placement's list. `box` pushes an empty
   * one and jumps to `skipTo` if the ray misses its box. The others combine the top two, and `merge` keeps everything.
   */
  CsgOperation: numbered("shape", "box", "merge", "union", "intersection", "difference"),
  TieRank: TIE_RANK,
  /**
   * The eye sees along a ray for `sight`, and one for `light` is a bounce or goes to an emitter or the sky. One to a `lamp`
   * goes by the shapes that cast no shadow. Only one for a `catcher` meets those.
   */
  RayUse: numbered("sight", "light", "lamp", "catcher"),
  Integrator: numbered("whitted", "path", "pass"),
  Pass: numbered(...PASSES),
  Plane: numbered(...PLANES),
  MeanOf: MEAN_OF,
  SeedFor: SEED_FOR,
  DrawFor: DRAW_FOR,
  CatcherDrawFor: CATCHER_DRAW_FOR,
} as const;

/** Whole numbers that the kernels share with the compiler and the library. */
export const INTEGERS = {
  /** In a node's child: the flag of a leaf, the bits that count its contents, and those of its address. */
  LEAF: 8,
  LEAF_COUNT: 7,
  LEAF_ADDRESS: ~15,
  NO_INDEX: NO_INDEX | 0,
  SURE_BOUNCES,
  FIRST_PARAMETER_MAP: SURFACE_MAPS.length,
  /** How many alpha surfaces a shadow ray remembers, so as to count those that coincide once. */
  MOST_ALPHA_HITS: 8,
  SAFE_BOUNCES,
  ALBEDO_STEPS,
  ANISOTROPY_STEPS,
  AZIMUTH_STEPS,
  /** The most crossings of one CSG shape or mesh along one ray. */
  MAX_CROSSINGS: 16_384,
  /** Pixels or rays in one call of the kernel. */
  BATCH: 4096,
  GUIDED_CHANNELS,
  BUNDLE_PAIRS,
  MOST_CANDIDATES,
  MOST_OPERANDS,
  PACKET_RAYS,
  PLANE_PITCH,
  PLANE_COUNT: PLANES.length,
  FIT_RADIUS,
  SIGNIFICANCE_RADIUS,
  MOST_ROOTS,
} as const;

export const REALS = {
  ...CATCHER,
  MIRROR_ROUGHNESS,
  STRONG_GLOSS,
  MOST_SQUARED,
  EPSILON,
  NEGLIGIBLE,
  TIE,
  FAINT,
  GRAZING,
  NUDGE,
  NEAR_POLE,
  BUMP_HEIGHT,
  SMEARED,
  SAME_ALPHA_HIT,
  WHOLE,
  FAR,
  ...PREVIEW,
  BRIGHTEST,
  SUN_DISTANCE,
  WORTH_KEEPING,
  CLOSE_RADII,
  LEAST_SOLID_ANGLE,
  SMOOTHEST,
  SMOOTHEST_SHEEN,
  COAT_HEAD_ON,
  LEAST_BEND,
  SPECTRUM_WIDTH,
} as const;
