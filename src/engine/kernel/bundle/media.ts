import { findRefractiveIndices } from "../media";
import { Placement, RayPair, SurfacePair, TIE } from "../records.generated";
import { isClosed, isConvex } from "../shapes/traits";
import { scene, work } from "../state";
import { entryOrder } from "../ties";
import { candidate, findCandidates } from "./cull";
import { both, choose, mul, readRay, sub } from "./pair";
import { endlessShape } from "./query";
import { visitSpans } from "./spans";

// ../media.ts for pairs. A ray is inside a convex shape if it entered behind its origin and has yet to leave.

// @inline
function isLater(t: v128, order: v128, surfaces: SurfacePair): v128 {
  const isTie = f64x2.lt(f64x2.abs(sub(t, surfaces.enteredOther)), mul(both(TIE), f64x2.abs(t)));
  return choose(isTie, f64x2.gt(order, surfaces.other), f64x2.gt(t, surfaces.enteredOther));
}

@final
@unmanaged
class Around {
  // @inline
  cares(_rays: RayPair, t: v128): bool {
    return v128.any_true(f64x2.lt(t, both(0)));
  }

  // @inline
  visit(shape: Placement, rays: RayPair, meets: v128, entry: v128, exit: v128): void {
    const surfaces = rays.surface;
    const isInside = v128.and(meets, v128.and(f64x2.lt(entry, both(0)), f64x2.ge(exit, both(0))));
    if (shape === changetype<Placement>(this)) {
      surfaces.enteredHit = choose(isInside, entry, surfaces.enteredHit);
      return;
    }
    const order = both(entryOrder(shape));
    const isLast = v128.and(isInside, isLater(entry, order, surfaces));
    surfaces.enteredOther = choose(isLast, entry, surfaces.enteredOther);
    surfaces.other = choose(isLast, order, surfaces.other);
    surfaces.n1 = choose(isLast, both(shape.material.refractiveIndex), surfaces.n1);
  }
}

function lookBehind(shape: Placement, struck: Placement, first: RayPair, end: RayPair): void {
  if (shape.isMedium) visitSpans(shape, first, end, changetype<Around>(struck));
}

/** Notes what the rays are inside, with the index of the last other shape as n1. False if it takes single rays. */
function findMedia(struck: Placement, first: RayPair, end: RayPair): bool {
  const count = scene.endlessCount > 0 ? -1 : findCandidates(first, end, Infinity, true, Placement.NONE);
  for (let i = 0; i < count; i++) {
    const shape = candidate(i);
    if (!shape.isMedium) continue;
    // No ray can be inside a closed shape whose box holds none of the origins.
    if (isClosed(shape) && work.candidates.at(i).entry > 0) continue;
    if (!isConvex(shape)) return false;
    lookBehind(shape, struck, first, end);
  }
  if (count < 0) return false;
  for (let i = 0; i < scene.planeCount; i++) lookBehind(endlessShape(i), struck, first, end);
  return true;
}

/** Sets n1 and n2 for rays that all hit `struck`. */
export function findAllIndices(struck: Placement, first: RayPair, end: RayPair): void {
  for (let rays = first; rays !== end; rays = rays.at(1)) {
    const surfaces = rays.surface;
    surfaces.enteredHit = surfaces.enteredOther = both(-Infinity);
    surfaces.other = both(0);
    surfaces.n1 = surfaces.n2 = both(1);
  }
  if (!scene.refracts) return;

  const inPairs = findMedia(struck, first, end);
  for (let rays = first; rays !== end; rays = rays.at(1)) {
    const surfaces = rays.surface;
    if (inPairs) {
      const own = both(struck.material.refractiveIndex);
      const isLeaving = f64x2.gt(surfaces.enteredHit, both(-Infinity));
      surfaces.n2 = choose(isLeaving, surfaces.n1, own);
      const isLast = v128.and(isLeaving, isLater(surfaces.enteredHit, both(entryOrder(struck)), surfaces));
      surfaces.n1 = choose(isLast, own, surfaces.n1);
      continue;
    }
    for (let lane = 0; lane < 2; lane++) {
      readRay(rays, lane, work.current.ray);
      findRefractiveIndices(work.current.ray, struck, work.surface);
      surfaces.n1Set(lane, work.surface.n1);
      surfaces.n2Set(lane, work.surface.n2);
    }
  }
}
