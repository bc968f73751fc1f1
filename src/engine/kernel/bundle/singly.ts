import { approach, blocks, findNearest, isBlocked } from "../query";
import { Hit, Placement, RayPair, ShapeKind } from "../records.generated";
import { missesTube } from "../shapes/cylinder";
import { work } from "../state";
import { coincide } from "../ties";
import { readHit, readRay, writeHit } from "./pair";

// Where a shape has no test for pairs, a bundle's rays ask ../query.ts one at a time.

/** Makes a query of a lane's nearest hit so far. */
// @inline
export function resumeHit(rays: RayPair, lane: i32, out: Hit): void {
  readHit(rays, lane, out);
  if (isNaN(rays.placementAt(lane))) out.placement = Placement.NONE;
  out.alongside = Placement.NONE;
}

/** Puts a query's answer back in its lane. A tie, new or still standing, leaves NaN for the placement. */
// @inline
export function saveHit(hit: Hit, lane: i32, rays: RayPair): void {
  const isTied = hit.alongside.exists || (isNaN(rays.placementAt(lane)) && coincide(rays.tAt(lane), hit.t));
  writeHit(hit, lane, rays);
  if (isTied) rays.placementSet(lane, NaN);
}

// @inline
function surelyMisses(shape: Placement, rays: RayPair): bool {
  return shape.exists && shape.kind === ShapeKind.cylinder && missesTube(shape, rays);
}

/** Tests the rays against one shape or, with none, against the whole world. */
export function approachSingly(shape: Placement, first: RayPair, end: RayPair): void {
  const ray = work.current.ray;
  const hit = work.hit;
  for (let rays = first; rays !== end; rays = rays.at(1)) {
    if (surelyMisses(shape, rays)) continue;
    for (let lane = 0; lane < 2; lane++) {
      readRay(rays, lane, ray);
      resumeHit(rays, lane, hit);
      if (shape.exists) approach(shape, ray, hit);
      else findNearest(ray, 0, Infinity, hit);
      saveHit(hit, lane, rays);
    }
  }
}

export function blockSingly(shape: Placement, first: RayPair, end: RayPair): void {
  const ray = work.shadowRay;
  work.shadowHit.tMin = 0;
  work.shadowHit.t = 1;
  for (let rays = first; rays !== end; rays = rays.at(1)) {
    if (surelyMisses(shape, rays)) continue;
    for (let lane = 0; lane < 2; lane++) {
      if (rays.tAt(lane) < 0) continue;
      readRay(rays, lane, ray);
      if (shape.exists ? blocks(shape, ray, work.shadowHit) : isBlocked(ray, 0, 1)) rays.tSet(lane, -1);
    }
  }
}
