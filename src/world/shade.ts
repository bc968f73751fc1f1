import { lighting } from "../lighting/phong.js";
import { addColors, BLACK, scaleColor, type Color } from "../math/color.js";
import { deriveSeed, seededRandom } from "../math/random.js";
import type { Ray } from "../math/ray.js";
import { hit } from "../shapes/intersection.js";
import { prepareComputations, type Computations } from "./computations.js";
import { refractedDirection, schlick } from "./refraction.js";
import { intensityAt } from "./shadow.js";
import { environmentAt, intersectWorld, type World } from "./world.js";

export const DEFAULT_DEPTH = 5;

/** Where a ray stands among those traced for one sample of a pixel. */
export interface Lineage {
  /** Fixes the jitter of area lights. */
  readonly seed: number;
  /** Bounces since the camera. */
  readonly bounces: number;
  /** The share of this ray's colour that reaches the pixel. */
  readonly weight: number;
}

export const FROM_CAMERA: Lineage = { seed: 0, bounces: 0, weight: 1 };

// Glass doubles the rays at each bounce, so a great depth would never finish. Past the first bounces, faint rays end.
export const SURE_BOUNCES = 8;
export const FAINT = 1 / 1024;

/** The colour seen along a ray, with up to `remaining` more bounces. */
export function colorAt(world: World, ray: Ray, remaining = DEFAULT_DEPTH, lineage = FROM_CAMERA): Color {
  const all = intersectWorld(world, ray);
  const nearest = hit(all);
  if (!nearest) return environmentAt(world, ray.direction);
  return shadeHit(world, prepareComputations(nearest, ray, all), remaining, lineage);
}

/** The colour of a hit: its own glow, the light from each lamp, and then, once, what it reflects and lets through. */
export function shadeHit(world: World, comps: Computations, remaining = DEFAULT_DEPTH, lineage = FROM_CAMERA): Color {
  const { material, overPoint, eyev, normalv } = comps;
  const surface = world.lights.reduce((sum, light, index) => {
    // The same seed twice, so that shadow and shading sample the same points on the light.
    const seed = deriveSeed(lineage.seed, index);
    const intensity = intensityAt(light, overPoint, world, seededRandom(seed));
    return addColors(sum, lighting(material, comps, light, overPoint, eyev, normalv, intensity, seededRandom(seed)));
  }, material.emission);

  const reflectance = material.reflective > 0 && material.transparency > 0 ? schlick(comps) : undefined;
  const [reflects, transmits] = reflectance === undefined ? [1, 1] : [reflectance, 1 - reflectance];
  const reflected = reflectedColor(world, comps, remaining, dimmed(lineage, reflects));
  const refracted = refractedColor(world, comps, remaining, dimmed(lineage, transmits));
  return addColors(surface, addColors(scaleColor(reflected, reflects), scaleColor(refracted, transmits)));
}

/** What a hit shows as a mirror. */
export function reflectedColor(
  world: World,
  comps: Computations,
  remaining = DEFAULT_DEPTH,
  lineage = FROM_CAMERA,
): Color {
  const ray = { origin: comps.overPoint, direction: comps.reflectv };
  return bounce(world, ray, comps.material.reflective, remaining, lineage);
}

/** What is seen through a hit. */
export function refractedColor(
  world: World,
  comps: Computations,
  remaining = DEFAULT_DEPTH,
  lineage = FROM_CAMERA,
): Color {
  const direction = refractedDirection(comps);
  if (!direction) return BLACK;
  return bounce(world, { origin: comps.underPoint, direction }, comps.material.transparency, remaining, lineage);
}

function bounce(world: World, ray: Ray, strength: number, remaining: number, lineage: Lineage): Color {
  if (remaining <= 0 || strength === 0) return BLACK;
  const next = { ...dimmed(lineage, Math.min(strength, 1)), bounces: lineage.bounces + 1 };
  if (next.bounces > SURE_BOUNCES && next.weight < FAINT) return BLACK;
  return scaleColor(colorAt(world, ray, remaining - 1, next), strength);
}

function dimmed({ seed, bounces, weight }: Lineage, factor: number): Lineage {
  return { seed, bounces, weight: weight * factor };
}
