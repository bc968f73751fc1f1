import { approach, approachMesh, blocks, findNearest, isBlocked, meshBlocks } from "../query";
import { LEAF, Placement, RayPair, ShapeKind, TIE } from "../records.generated";
import { missesTube } from "../shapes/cylinder";
import { isConvex } from "../shapes/traits";
import { scene, work } from "../state";
import { coincide } from "../ties";
import { candidate, findCandidates, furthest } from "./cull";
import { narrowMesh } from "./narrow";
import { both, choose, mul, numberOf, readHit, readRay, writeHit } from "./pair";
import { visitSpans } from "./spans";

// The queries of ../query.ts for the pairs from `first` up to `end`. `skip` is a shape that the rays are known to miss.

// @inline
function isAheadAndWithin(t: v128, limit: v128): v128 {
  return v128.and(f64x2.ge(t, both(0)), f64x2.lt(t, limit));
}

// @inline
function firstAhead(entry: v128, exit: v128): v128 {
  return choose(f64x2.ge(entry, both(0)), entry, exit);
}

/** A ray that meets two surfaces in one place gets NaN for its placement, and so is traced again by itself. */
@final
@unmanaged
class Nearest {
  // @inline
  cares(rays: RayPair, t: v128): bool {
    return v128.any_true(isAheadAndWithin(t, mul(rays.t, both(1 + TIE))));
  }

  // @inline
  visit(shape: Placement, rays: RayPair, meets: v128, entry: v128, exit: v128): void {
    const t = firstAhead(entry, exit);
    const mayBeSeen = v128.and(meets, isAheadAndWithin(t, mul(rays.t, both(1 + TIE))));
    // A mask of all ones is a NaN.
    const number = v128.or(both(numberOf(shape)), f64x2.gt(t, mul(rays.t, both(1 - TIE))));
    rays.t = choose(mayBeSeen, t, rays.t);
    rays.placement = choose(mayBeSeen, number, rays.placement);
  }
}

/** A blocked ray gets a negative t, and so cares about nothing more. */
@final
@unmanaged
class Any {
  // @inline
  cares(rays: RayPair, t: v128): bool {
    return v128.any_true(isAheadAndWithin(t, rays.t));
  }

  // @inline
  visit(_shape: Placement, rays: RayPair, meets: v128, entry: v128, exit: v128): void {
    rays.t = choose(v128.and(meets, isAheadAndWithin(firstAhead(entry, exit), rays.t)), both(-1), rays.t);
  }
}

/** Where the rays start their walks if the shape is a mesh, or else 0. */
// @inline
function meshStart(shape: Placement, first: RayPair, end: RayPair): u32 {
  return shape.exists && shape.kind === ShapeKind.mesh ? narrowMesh(shape, first, end, furthest(first, end)) : 0;
}

// @inline
function surelyMisses(shape: Placement, rays: RayPair): bool {
  return shape.exists && shape.kind === ShapeKind.cylinder && missesTube(shape, rays);
}

/** Tests the rays singly against one shape or, with none, against the whole world. */
function approachSingly(shape: Placement, first: RayPair, end: RayPair): void {
  const ray = work.current.ray;
  const hit = work.hit;
  const start = meshStart(shape, first, end);
  if (start === LEAF) return;
  for (let rays = first; rays !== end; rays = rays.at(1)) {
    if (surelyMisses(shape, rays)) continue;
    for (let lane = 0; lane < 2; lane++) {
      readRay(rays, lane, ray);
      readHit(rays, lane, hit);
      const tiedAt = isNaN(rays.placementAt(lane)) ? hit.t : NaN;
      if (!isNaN(tiedAt)) hit.placement = Placement.NONE;
      hit.alongside = Placement.NONE;
      if (start) approachMesh(shape, start, ray, hit);
      else if (shape.exists) approach(shape, ray, hit);
      else findNearest(ray, 0, Infinity, hit);
      writeHit(hit, lane, rays);
      if (hit.alongside.exists || coincide(tiedAt, hit.t)) rays.placementSet(lane, NaN);
    }
  }
}

function blockSingly(shape: Placement, first: RayPair, end: RayPair): void {
  const ray = work.shadowRay;
  work.shadowHit.tMin = 0;
  work.shadowHit.t = 1;
  const start = meshStart(shape, first, end);
  if (start === LEAF) return;
  for (let rays = first; rays !== end; rays = rays.at(1)) {
    if (surelyMisses(shape, rays)) continue;
    for (let lane = 0; lane < 2; lane++) {
      if (rays.tAt(lane) < 0) continue;
      readRay(rays, lane, ray);
      let isHidden: bool;
      if (start) isHidden = meshBlocks(shape, start, ray, work.shadowHit);
      else isHidden = shape.exists ? blocks(shape, ray, work.shadowHit) : isBlocked(ray, 0, 1);
      if (isHidden) rays.tSet(lane, -1);
    }
  }
}

function approachAll(shape: Placement, first: RayPair, end: RayPair): void {
  if (isConvex(shape)) visitSpans(shape, first, end, changetype<Nearest>(0));
  else approachSingly(shape, first, end);
}

function blockAll(shape: Placement, first: RayPair, end: RayPair): void {
  if (!shape.castsShadow) return;
  if (isConvex(shape)) visitSpans(shape, first, end, changetype<Any>(0));
  else blockSingly(shape, first, end);
}

/** Planes first, then the other shapes that no box can hold. */
// @inline
export function endlessShape(i: i32): Placement {
  return changetype<Placement>(
    (i < scene.planeCount ? scene.planes.at(i) : scene.endless.at(i - scene.planeCount)).value,
  );
}

/** Gives each ray its nearest hit. The rays come with t = ∞ and no placement. */
export function findAllNearest(first: RayPair, end: RayPair, skip: Placement): void {
  for (let i = 0; i < scene.planeCount + scene.endlessCount; i++) {
    if (endlessShape(i) !== skip) approachAll(endlessShape(i), first, end);
  }
  const count = findCandidates(first, end, furthest(first, end), false, skip);
  if (count < 0) approachSingly(Placement.NONE, first, end);
  for (let i = 0; i < count; i++) {
    if (i > 0 && work.candidates.at(i).entry > furthest(first, end)) break;
    approachAll(candidate(i), first, end);
  }
}

/** Makes t negative for each ray that is blocked. The rays come with t = 1. */
export function findAllBlocked(first: RayPair, end: RayPair, skip: Placement): void {
  const count = findCandidates(first, end, 1, false, skip);
  if (count < 0) {
    blockSingly(Placement.NONE, first, end);
    return;
  }
  for (let i = 0; i < count; i++) {
    blockAll(candidate(i), first, end);
    if (furthest(first, end) < 0) return;
  }
  for (let i = 0; i < scene.planeCount + scene.endlessCount; i++) {
    if (endlessShape(i) !== skip) blockAll(endlessShape(i), first, end);
  }
}
