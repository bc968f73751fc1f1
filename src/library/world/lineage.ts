import type { Absorption } from "../materials/extras.js";
import { schlick } from "../../book/11-refraction.js";
import { isSurface } from "./surface.js";
import type { Computations } from "./types.js";

// What a ray inherits from those before it. The book passes `remaining` alone.

/** Where a ray stands among those traced for one sample of a pixel. */
export interface Lineage {
  /** Fixes the jitter of area lights. */
  readonly seed: number;
  /** Bounces since the camera. */
  readonly bounces: number;
  /** The share of this ray's colour that reaches the pixel. */
  readonly weight: number;
}

/** A lineage, with what only the library itself hands down. */
export interface Trail extends Lineage {
  /** That of the medium that the ray runs in. */
  readonly within?: Absorption;
  /** Set on a camera ray that is to bring back nothing of the environment. Bounces do not inherit it. */
  readonly transparent?: boolean;
}

export type Way = "reflected" | "refracted";

export const FROM_CAMERA: Lineage = { seed: 0, bounces: 0, weight: 1 };

export const SURE_BOUNCES = 8;
export const FAINT = 1 / 1024;

/** Glass doubles the rays at each bounce, so a great depth would never finish. Past the first bounces, faint rays end. */
export function isFaint({ bounces, weight }: Lineage): boolean {
  return bounces > SURE_BOUNCES && weight < FAINT;
}

/** Schlick's share of reflected light, where a surface both reflects and lets through. */
export function reflectanceOf(comps: Computations): number | undefined {
  return comps.material.reflective > 0 && comps.material.transparency > 0 ? schlick(comps) : undefined;
}

/** How strongly a surface sends a ray one way, and the share of the light that Fresnel's effect leaves to that way. */
export function factorOf(comps: Computations, way: Way): { strength: number; share: number } {
  const reflectance = reflectanceOf(comps);
  return way === "reflected"
    ? { strength: comps.material.reflective, share: reflectance ?? 1 }
    : { strength: comps.material.transparency, share: 1 - (reflectance ?? 0) };
}

/** The lineage of a ray that leaves a surface; none if it is too faint to trace. */
export function descend(trail: Trail, comps: Computations, way: Way, factor = factorOf(comps, way)): Trail | undefined {
  const { seed, bounces, weight } = trail;
  const staysWithin = way === "reflected" || (isSurface(comps) && comps.isThin);
  const next = {
    seed,
    bounces: bounces + 1,
    weight: weight * factor.share * Math.min(factor.strength, 1),
    within: staysWithin ? trail.within : comps.absorption,
  };
  return isFaint(next) ? undefined : next;
}
