import { normalAt } from "./normals";
import { findNearest } from "./query";
import { Hit, Placement, Ray, ShapeKind, Vec3 } from "./records.generated";
import { hasTriangles } from "./shapes/traits";
import { scene, work } from "./state";
import { clearnessAlong } from "./veils";
import { addScaled, set } from "./vector";

/** Answers each of the first `count` of `work.rays` with its nearest hit. */
export function castRays(count: i32, tMin: f64, tMax: f64, withNormals: bool): void {
  const hit = work.hit;
  for (let i = 0; i < count; i++) {
    const answer = work.answers.at(i);
    const found = findNearest(work.rays.at(i), tMin, tMax, hit);
    const onTriangle = found && hasTriangles(hit.placement);
    answer.t = found ? hit.t : Infinity;
    answer.u = onTriangle ? hit.u : 0;
    answer.v = onTriangle ? hit.v : 0;
    answer.placement = found ? <i32>((hit.placement.address - scene.placements.address) / Placement.SIZE) : -1;
    answer.face = found && hit.placement.kind === ShapeKind.mesh ? hit.face.number : -1;
    if (!withNormals) continue;
    if (found) normalAtHit(work.rays.at(i), hit, answer.normal);
    else set(0, 0, 0, answer.normal);
  }
}

function normalAtHit(ray: Ray, hit: Hit, out: Vec3): void {
  addScaled(ray.origin, ray.direction, hit.t, out);
  normalAt(hit, out, out);
}

/** Answers each ray with 1 for its `placement` if it is blocked, or else 0. */
export function castShadowRays(count: i32, tMin: f64, tMax: f64): void {
  for (let i = 0; i < count; i++)
    work.answers.at(i).placement = clearnessAlong(work.rays.at(i), tMin, tMax) < 1 ? 1 : 0;
}
