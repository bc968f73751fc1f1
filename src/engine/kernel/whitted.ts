import { addLighting, directTerms, intensityAt } from "./lighting";
import { findIndexBeyond, findRefractiveIndices } from "./media";
import { addEnvironment } from "./patterns";
import { findNearest } from "./query";
import { deriveSeed } from "./random";
import { Bounce, FAINT, SURE_BOUNCES, Surface } from "./records.generated";
import { standIn } from "./stand-in";
import { scene, work } from "./state";
import { prepareSurface, refract, schlick } from "./surface";
import { addColor, copy, lesser } from "./vector";

// The book's recursion, as a loop. A colour is a weighted sum over a tree of rays, so each ray adds its own part to
// `work.sum`, and the rays that it spawns wait on the stack `work.bounces`.

/** Which of a pair of rays are too faint to trace. */
// @inline
export function areFaint(bounces: i32, weights: v128): v128 {
  return bounces > SURE_BOUNCES ? f64x2.lt(weights, f64x2.splat(FAINT)) : f64x2.splat(0);
}

/** The next free place on the stack. */
// @inline
function nextBounce(): Bounce {
  return work.bounces.at(work.bounceCount);
}

/** Stacks the ray that is in the next free place, unless it is too faint. */
// @inline
function pushBounce(parent: Bounce, share: f64, factor: f64): bool {
  const bounce = nextBounce();
  bounce.strength = parent.strength * share * factor;
  bounce.weight = parent.weight * share * lesser(factor, 1);
  bounce.bounces = parent.bounces + 1;
  if (v128.any_true(areFaint(bounce.bounces, f64x2.splat(bounce.weight)))) return false;
  work.bounceCount += 1;
  return true;
}

// @inline
export function spawnReflection(parent: Bounce, surface: Surface, share: f64): void {
  if (surface.material.reflective === 0) return;
  const ray = nextBounce().ray;
  copy(surface.overPoint, ray.origin);
  copy(surface.reflected, ray.direction);
  if (pushBounce(parent, share, surface.material.reflective)) work.counts.reflected += 1;
}

// @inline
export function spawnRefraction(parent: Bounce, surface: Surface, share: f64): void {
  if (surface.material.transparency === 0 || !refract(parent.ray, surface, nextBounce().ray)) return;
  if (pushBounce(parent, share, surface.material.transparency)) work.counts.refracted += 1;
}

/** Adds a surface's own light to the sum, and stacks the rays that leave it. */
// @inline
export function shadeSurface(current: Bounce, surface: Surface, depth: i32, seed: u32): void {
  const material = surface.material;
  addColor(surface.look.emission, current.strength, work.sum);
  for (let i = 0; i < scene.lightCount; i++) {
    const light = scene.lights.at(i);
    const lightSeed = deriveSeed(seed, i);
    const asSeen = standIn(light, surface.overPoint);
    const terms = directTerms(asSeen, surface, lightSeed);
    // Shadow rays are the costly part, and cannot matter where the light would add nothing.
    const matters = v128.any_true(f64x2.gt(terms, f64x2.splat(0)));
    const intensity = matters ? intensityAt(light, surface.overPoint, lightSeed) : 0;
    addLighting(asSeen, surface, terms, intensity, current.strength, work.sum);
  }

  if (current.bounces >= depth) return;
  const isGlassy = material.reflective > 0 && material.transparency > 0;
  const reflectance = isGlassy ? schlick(surface) : 1;
  spawnRefraction(current, surface, isGlassy ? 1 - reflectance : 1);
  spawnReflection(current, surface, reflectance);
}

// @inline
function popBounce(out: Bounce): void {
  work.bounceCount -= 1;
  const bounce = nextBounce();
  copy(bounce.ray.origin, out.ray.origin);
  copy(bounce.ray.direction, out.ray.direction);
  out.strength = bounce.strength;
  out.weight = bounce.weight;
  out.bounces = bounce.bounces;
}

/** Traces `work.current`, and stacks the rays that it spawns. */
export function traceCurrent(depth: i32, seed: u32): void {
  const current = work.current;
  const hit = work.hit;
  const surface = work.surface;
  if (!findNearest(current.ray, 0, Infinity, hit)) {
    addEnvironment(current.ray.direction, current.strength, work.sum);
    return;
  }
  prepareSurface(hit, current.ray, false, surface);
  if (surface.material.transparency > 0 && current.bounces < depth) {
    findRefractiveIndices(current.ray, hit.placement, surface);
    if (hit.alongside.exists) findIndexBeyond(current.ray, surface);
  }
  shadeSurface(current, surface, depth, seed);
}

// @inline
export function traceStacked(depth: i32, seed: u32): void {
  while (work.bounceCount > 0) {
    popBounce(work.current);
    traceCurrent(depth, seed);
  }
}
