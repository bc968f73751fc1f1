import { schlick } from "../../book/11-refraction.js";
import { lighting } from "../lighting/phong.js";
import { addColors, BLACK, multiplyColors, scaleColor, WHITE, type Color } from "../../book/02-colors.js";
import type { Ray } from "../../book/05-rays.js";
import { prepareComputations, type Computations } from "./computations.js";
import { sumOverLights } from "./lights.js";
import { descend, FROM_CAMERA, type Lineage, type Trail, type Way } from "./lineage.js";
import { isPhysical, previewHit } from "./preview.js";
import { refractedDirection } from "./refraction.js";
import { layersAlong } from "./seen.js";
import { environmentAt, heldStill, intersectWorld, type World } from "./world.js";

export const DEFAULT_DEPTH = 5;

/** The colour seen along a ray, with up to `remaining` more bounces. */
export function colorAt(world: World, ray: Ray, remaining = DEFAULT_DEPTH, lineage: Lineage = FROM_CAMERA): Color {
  world = heldStill(world);
  const intersections = intersectWorld(world, ray);
  let color = BLACK;
  for (const { hit, share, trail } of layersAlong(intersections, ray, lineage)) {
    const seen = hit
      ? shadeHit(world, prepareComputations(hit, ray, intersections), remaining, trail)
      : environmentAt(world, ray.direction);
    color = addColors(color, multiplyColors(seen, share));
  }
  return color;
}

/** The colour of a hit: the light from each lamp and its own glow, and then, once, what it reflects and lets through. */
export function shadeHit(
  world: World,
  comps: Computations,
  remaining = DEFAULT_DEPTH,
  lineage: Lineage = FROM_CAMERA,
): Color {
  if (isPhysical(comps)) {
    return previewHit(world, comps, remaining, lineage, (ray, trail) => colorAt(world, ray, remaining - 1, trail));
  }
  const { material, overPoint, eyev, normalv } = comps;
  const lit = sumOverLights(world, comps, lineage, (light, intensity, random) =>
    lighting(material, comps, light, overPoint, eyev, normalv, intensity, random),
  );
  const surface = addColors(lit, material.emission);
  const reflected = reflectedColor(world, comps, remaining, lineage);
  const refracted = refractedColor(world, comps, remaining, lineage);

  if (material.reflective > 0 && material.transparency > 0) {
    const reflectance = schlick(comps);
    return addColors(surface, addColors(scaleColor(reflected, reflectance), scaleColor(refracted, 1 - reflectance)));
  }
  return addColors(surface, addColors(reflected, refracted));
}

/** What a hit shows as a mirror. */
export function reflectedColor(
  world: World,
  comps: Computations,
  remaining = DEFAULT_DEPTH,
  lineage: Lineage = FROM_CAMERA,
): Color {
  const next = bounceFrom(comps, "reflected", remaining, lineage);
  return next ? scaleColor(colorAt(world, next.ray, remaining - 1, next.trail), comps.material.reflective) : BLACK;
}

/** What is seen through a hit. */
export function refractedColor(
  world: World,
  comps: Computations,
  remaining = DEFAULT_DEPTH,
  lineage: Lineage = FROM_CAMERA,
): Color {
  const { transparency, tint = WHITE } = comps.material;
  const next = bounceFrom(comps, "refracted", remaining, lineage);
  if (!next) return BLACK;
  return scaleColor(multiplyColors(colorAt(world, next.ray, remaining - 1, next.trail), tint), transparency);
}

/** The ray that leaves a hit one way. There is none if it is out of depth, too faint, or totally reflected within. */
export function bounceFrom(
  comps: Computations,
  way: Way,
  remaining: number,
  from: Trail,
): { ray: Ray; trail: Trail } | undefined {
  const isReflected = way === "reflected";
  if (remaining <= 0 || comps.material[isReflected ? "reflective" : "transparency"] === 0) return undefined;
  const direction = isReflected ? comps.reflectv : refractedDirection(comps);
  const trail = direction && descend(from, comps, way);
  return trail && { ray: { origin: isReflected ? comps.overPoint : comps.underPoint, direction }, trail };
}
