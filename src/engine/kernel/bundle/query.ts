import { Placement, RayPair, ShapeKind, TIE } from "../records.generated";
import { isConvex } from "../shapes/traits";
import { scene, work } from "../state";
import { crossCsg } from "./csg";
import { candidate, findCandidates, furthest } from "./cull";
import { approachMeshWithAll, blockAllWithMesh } from "./meshes";
import { both, choose, mul, numberOf } from "./pair";
import { approachSingly, blockSingly } from "./singly";
import { takeIfNearer, visitSpans } from "./spans";

// The queries of ../query.ts for the pairs from `first` up to `end`. `skip` is a shape that the rays are known to miss.

// @inline
function isAheadAndWithin(t: v128, limit: v128): v128 {
  return v128.and(f64x2.ge(t, both(0)), f64x2.lt(t, limit));
}

// @inline
function firstAhead(entry: v128, exit: v128): v128 {
  return choose(f64x2.ge(entry, both(0)), entry, exit);
}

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
    takeIfNearer(rays, v128.and(meets, isAheadAndWithin(t, mul(rays.t, both(1 + TIE)))), t, both(numberOf(shape)));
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

function approachAll(shape: Placement, first: RayPair, end: RayPair): void {
  if (isConvex(shape)) visitSpans(shape, first, end, changetype<Nearest>(0));
  else if (shape.kind === ShapeKind.mesh) approachMeshWithAll(shape, first, end);
  else if (shape.kind === ShapeKind.csg) crossCsg(shape, first, end, false);
  else approachSingly(shape, first, end);
}

function blockAll(shape: Placement, first: RayPair, end: RayPair): void {
  if (!shape.castsShadow) return;
  if (isConvex(shape)) visitSpans(shape, first, end, changetype<Any>(0));
  else if (shape.kind === ShapeKind.mesh) blockAllWithMesh(shape, first, end);
  else if (shape.kind === ShapeKind.csg) crossCsg(shape, first, end, true);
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
