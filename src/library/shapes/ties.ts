import type { Material } from "../materials/material.js";
import { letsLightThrough } from "../materials/parameters.js";
import { EPSILON } from "../math/constants.js";
import type { Ray } from "../../book/05-rays.js";
import { dot, magnitude } from "../../book/01-tuples.js";
import { isClosed } from "./formulas.js";
import { coincide } from "./intersection.js";
import { cornersAt } from "./mesh-attributes.js";
import { isSamePlacement, materialOf, toWorldNormal } from "./placement.js";
import { childrenOf } from "./shape.js";
import { flatNormal } from "./triangle.js";
import type { Intersection, Placement, Shape } from "./types.js";

// In the book, rounding decides which of two surfaces in one place is seen, and does so anew for each ray. The rule:
// decals, then what is opaque, then glass; then one that faces the ray before one seen from behind; then the one listed
// first.

export const TIE_RANK = { decal: 0, opaque: 2, glass: 4 } as const;

/** A decal is any opaque material that may be only partly there. */
export function tieRankOf(material: Material): number {
  if (letsLightThrough(material)) return TIE_RANK.glass;
  const { opacity, opacityCutoff, maps } = material;
  return (opacity ?? opacityCutoff ?? maps?.opacity) === undefined ? TIE_RANK.opaque : TIE_RANK.decal;
}

export function isPhysicalGlass(material: Material): boolean {
  return material.physical !== undefined && letsLightThrough(material);
}

/**
 * A file's float32 leaves a decal a little off its wall, and a drink off its glass. Such surfaces are in one place if
 * they are within `EPSILON`, which a ray that leaves one would step over.
 */
function tieLoosely(a: Intersection, b: Intersection, ray: Ray): boolean {
  if (Math.abs(a.t - b.t) * magnitude(ray.direction) > EPSILON || isSamePlacement(a, b)) return false;
  const materials = [materialOf(a), materialOf(b)];
  return materials.some(isPhysicalGlass) || materials.filter((each) => tieRankOf(each) === TIE_RANK.decal).length === 1;
}

/** Of sorted intersections with `objects`, gives those that coincide one t, and puts the one that is seen first. */
export function settleTies(sorted: Intersection[], objects: readonly Shape[], ray: Ray): Intersection[] {
  let settled = sorted;
  for (let start = 0, end = 1; start < sorted.length; start = end++) {
    while (end < sorted.length && (coincide(sorted[start], sorted[end]) || tieLoosely(sorted[start], sorted[end], ray)))
      end++;
    if (end - start === 1) continue;

    const tied = sorted.slice(start, end).map((hit, i) => ({ hit, leaves: leaves(sorted, start + i, ray) }));
    const rank = ({ hit, leaves }: (typeof tied)[0]): number => tieRankOf(materialOf(hit)) + +leaves;
    const [seen, ...hidden] = tied.sort((a, b) => rank(a) - rank(b) || byListing(a.hit, b.hit, objects));
    const other = hidden.find(({ hit }) => !isSamePlacement(hit, seen.hit));
    const alongside = other && { object: other.hit.object, parents: other.hit.parents, leaves: other.leaves };
    if (settled === sorted) settled = [...sorted];
    settled[start] = alongside ? { ...seen.hit, alongside } : seen.hit;
    hidden.forEach(({ hit }, i) => (settled[start + 1 + i] = { ...hit, t: seen.hit.t }));
  }
  return settled;
}

/** Whether the ray leaves a solid there, or sees a triangle from behind: with its corners running clockwise. */
function leaves(sorted: readonly Intersection[], index: number, ray: Ray): boolean {
  const { object } = sorted[index];
  const solid = outermostOf(sorted[index]);
  if (solid.object.kind === "csg" || isClosed(object)) {
    return sorted.slice(0, index).filter((each) => isSamePlacement(outermostOf(each), solid)).length % 2 === 1;
  }
  const corners = cornersAt(sorted[index]);
  // The book's normal is on the clockwise side.
  return corners !== undefined && dot(toWorldNormal(sorted[index], flatNormal(...corners)), ray.direction) < 0;
}

/** The outermost CSG shape that a shape is in, or else the shape itself. */
function outermostOf(placement: Placement): Placement {
  const { parents } = placement;
  const depth = parents.findIndex(({ kind }) => kind === "csg");
  return depth < 0 ? placement : { object: parents[depth], parents: parents.slice(0, depth) };
}

function byListing(a: Intersection, b: Intersection, objects: readonly Shape[]): number {
  const [first, second] = [a, b].map(({ object, parents }) => [...parents, object]);
  const depth = first.findIndex((shape, i) => shape !== second[i]);
  if (depth < 0) return (a.face ?? 0) - (b.face ?? 0);
  const siblings = depth === 0 ? objects : childrenOf(a.parents[depth - 1]);
  return siblings.indexOf(first[depth]) - siblings.indexOf(second[depth]);
}
