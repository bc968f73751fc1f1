import { albedoOf, letsLightThrough } from "../materials/parameters.js";
import type { Material } from "../materials/material.js";
import { multiplyColors, WHITE } from "../../book/02-colors.js";
import { position, type Ray } from "../../book/05-rays.js";
import { dot, type Tuple } from "../../book/01-tuples.js";
import { hit } from "../shapes/intersection.js";
import { cornersAt, vertexColorAt } from "../shapes/mesh-attributes.js";
import { localNormalAt } from "../shapes/normal.js";
import { materialOf, toObjectSpace } from "../shapes/placement.js";
import { flatNormal } from "../shapes/triangle.js";
import type { Intersection, Placement } from "../shapes/types.js";
import { numberAt } from "./maps.js";
import { isThin } from "./media.js";
import { splitSolidOf } from "../shapes/split-solids.js";

// Coverage is the share of a surface that is there. A ray goes by the rest unbent. Where it is neither 0 nor 1, the
// surface is called an alpha surface.

/** Coverage this near to 1 is 1: a blend of opaque texels may fall short by rounding. */
export const WHOLE = 0.99999;

/** Alpha surfaces whose t differ by less than this share are one: a shared edge, or a face that is written for each side. */
export const SAME_ALPHA_HIT = 1e-9;

/** A solid of glass is seen from within, and the shapes in CSG are often inside out, so neither hides a side. */
export function hidesBack(placement: Placement, material: Material): boolean {
  if (!material.singleSided || placement.parents.some(({ kind }) => kind === "csg")) return false;
  return letsLightThrough(material) ? isThin(placement, material) : !splitSolidOf(placement);
}

/** Whether a ray meets a shape from inside, or sees a triangle's corners run clockwise. */
export function isFromBehind(intersection: Intersection, direction: Tuple, point: Tuple): boolean {
  const corners = cornersAt(intersection);
  const objectDirection = toObjectSpace(intersection, direction);
  // The book's normal of a flat triangle is on its back.
  if (corners) return dot(flatNormal(...corners), objectDirection) < 0;
  return dot(localNormalAt(intersection.object, toObjectSpace(intersection, point)), objectDirection) > 0;
}

export function isHiddenBack(intersection: Intersection, direction: Tuple, point: Tuple): boolean {
  return hidesBack(intersection, materialOf(intersection)) && isFromBehind(intersection, direction, point);
}

export function mayHaveGaps(placement: Placement): boolean {
  const { object } = placement;
  const { opacity, opacityCutoff, maps, singleSided, shadowCatcher } = materialOf(placement);
  const colors = object.kind === "mesh" ? object.geometry.colors : undefined;
  return (opacity ?? opacityCutoff ?? maps?.opacity ?? singleSided ?? shadowCatcher ?? colors) !== undefined;
}

/** The one place that says how much of a surface a ray meets. A ray is `forLight` unless the eye sees along it. */
export function coverageAt(intersection: Intersection, ray: Ray, forLight = false): number {
  if (!mayHaveGaps(intersection)) return 1;
  return materialOf(intersection).shadowCatcher ? 0 : opacityAt(intersection, ray, forLight);
}

/** The same for the rays that look for a shadow catcher, which no others meet. */
export function opacityAt(intersection: Intersection, ray: Ray, forLight = false): number {
  const material = materialOf(intersection);
  const point = position(ray, intersection.t);
  if (!(forLight && material.blocksFromBehind) && isHiddenBack(intersection, ray.direction, point)) return 0;
  const objectPoint = toObjectSpace(intersection, point);
  const { opacity = 1, opacityCutoff, maps } = material;
  const share =
    opacity * numberAt(maps?.opacity, intersection, objectPoint) * (vertexColorAt(intersection)?.alpha ?? 1);
  if (opacityCutoff !== undefined) return share >= opacityCutoff * WHOLE ? 1 : 0;
  return share >= WHOLE ? 1 : Math.max(share, 0);
}

/** The hit among surfaces that are there, leaving out the alpha surfaces up to `passed`. A wall that touches an alpha surface still counts. */
export function nearestThere(
  intersections: readonly Intersection[],
  ray: Ray,
  passed = 0,
  forLight = false,
): Intersection | undefined {
  const nearest = hit(intersections);
  if (!nearest || !mayHaveGaps(nearest)) return nearest;
  return hit(
    intersections.filter((each) => {
      const coverage = each.t >= 0 ? coverageAt(each, ray, forLight) : 0;
      return coverage === 1 || (coverage > 0 && (passed === 0 || each.t > passed));
    }),
  );
}

/** What to give as `passed`, to go on through an alpha surface. */
export function justBeyond(t: number): number {
  return t + Math.max(t * SAME_ALPHA_HIT, 1e-30);
}

/** The hit of a path, which stops at each alpha surface as often as that is there. `choice` is from 0 up to 1. */
export function nearestByChance(
  intersections: readonly Intersection[],
  ray: Ray,
  choice: number,
  forLight: boolean,
): Intersection | undefined {
  for (let passed = 0; ;) {
    const nearest = nearestThere(intersections, ray, passed, forLight);
    const coverage = nearest ? coverageAt(nearest, ray, forLight) : 1;
    if (!nearest || coverage === 1 || choice < coverage) return nearest;
    choice = (choice - coverage) / (1 - coverage);
    passed = justBeyond(nearest.t);
  }
}

/** The share of a lamp's light that a pane of this material lets by under Whitted's rules, whose shadows are grey. */
export function paneClearness({ physical, color, tint = WHITE, refractiveIndex }: Material): number {
  if (!physical || physical.unlit) return 0;
  const { red, green, blue } = multiplyColors(albedoOf(color), albedoOf(tint));
  const reflected = ((refractiveIndex - 1) / (refractiveIndex + 1)) ** 2;
  return (physical.transmission * (1 - physical.metallic) * (1 - reflected) * (red + green + blue)) / 3;
}

function previewClearness(hit: Intersection, ray: Ray): number {
  const material = materialOf(hit);
  if (!material.physical || !isThin(hit, material)) return 0;
  return paneClearness(material) * numberAt(material.maps?.transmission, hit, toObjectSpace(hit, position(ray, hit.t)));
}

/** The share of light that gets by some sorted intersections. */
export function clearnessOf(inTheWay: readonly Intersection[], ray: Ray): number {
  let [clearness, passed] = [1, -Infinity];
  for (const each of inTheWay) {
    const coverage = coverageAt(each, ray, true) * (1 - previewClearness(each, ray));
    if (coverage === 1) return 0;
    if (coverage === 0 || each.t <= passed) continue;
    clearness *= 1 - coverage;
    passed = justBeyond(each.t);
  }
  return clearness;
}
