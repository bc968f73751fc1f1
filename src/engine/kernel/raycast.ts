import { plainChart } from "./charts";
import { inverseOf } from "./motion";
import { normalAt } from "./normals";
import { findNearestTogether } from "./packet/query";
import { findNearest } from "./query";
import { Hit, PACKET_RAYS, Placement, Ray, ShapeKind, Uv, Vec3 } from "./records.generated";
import { hasTriangles } from "./shapes/traits";
import { scene, work } from "./state";
import { clearnessAlong } from "./alpha-hits";
import { addScaled, copyRay, set, transformPoint } from "./vector";

/** Answers each of the first `count` of `work.rays` with its nearest hit. */
export function castRays(count: i32, tMin: f64, tMax: f64, withNormals: bool, withUvs: bool): void {
  for (let first = 0; first < count; first += PACKET_RAYS) {
    const size = min(PACKET_RAYS, count - first);
    const members = work.packet.rays;
    for (let i = 0; i < size; i++) copyRay(work.rays.at(first + i), members.at(i).ray);
    findNearestTogether(size, tMin, tMax);
    for (let i = 0; i < size; i++) describe(members.at(i).ray, members.at(i).hit, withNormals, withUvs, first + i);
  }
}

/** As `castRays` for one ray, which needs no packet. It returns its `placement`. */
export function castRay(x: f64, y: f64, z: f64, dx: f64, dy: f64, dz: f64, tMin: f64, tMax: f64): i32 {
  const ray = work.rays;
  set(x, y, z, ray.origin);
  set(dx, dy, dz, ray.direction);
  findNearest(ray, tMin, tMax, work.hit);
  describe(ray, work.hit, true, true, 0);
  return work.answers.placementAt(0);
}

/** As `castShadowRays` for one ray. */
export function castShadowRay(x: f64, y: f64, z: f64, dx: f64, dy: f64, dz: f64, tMin: f64, tMax: f64): bool {
  set(x, y, z, work.rays.origin);
  set(dx, dy, dz, work.rays.direction);
  return clearnessAlong(work.rays, tMin, tMax) < 1;
}

// @inline
function describe(ray: Ray, hit: Hit, withNormals: bool, withUvs: bool, number: i32): void {
  const answers = work.answers;
  const found = hit.placement.exists;
  const onTriangle = found && hasTriangles(hit.placement);
  answers.tSet(number, found ? hit.t : Infinity);
  answers.uSet(number, onTriangle ? hit.u : 0);
  answers.vSet(number, onTriangle ? hit.v : 0);
  answers.placementSet(number, found ? <i32>((hit.placement.address - scene.placements.address) / Placement.SIZE) : -1);
  answers.faceSet(number, found && hit.placement.kind === ShapeKind.mesh ? hit.face.number : -1);
  if (withUvs) uvAtHit(ray, hit, answers.uvs.at(number));
  if (!withNormals) return;
  if (found) normalAtHit(ray, hit, answers.normals.at(number));
  else set(0, 0, 0, answers.normals.at(number));
}

function normalAtHit(ray: Ray, hit: Hit, out: Vec3): void {
  addScaled(ray.origin, ray.direction, hit.t, out);
  normalAt(hit, out, out);
}

function uvAtHit(ray: Ray, hit: Hit, out: Uv): void {
  out.u = out.v = 0;
  if (!hit.placement.exists) return;
  const point = work.objectPoint;
  addScaled(ray.origin, ray.direction, hit.t, point);
  transformPoint(inverseOf(hit.placement), point.x, point.y, point.z, point);
  plainChart(hit.placement.mapping, 0, hit, point, false, work.chart);
  out.u = work.chart.uv.u;
  out.v = work.chart.uv.v;
}

/** Answers each ray with 1 for its `placement` if it is blocked, or else 0. */
export function castShadowRays(count: i32, tMin: f64, tMax: f64): void {
  for (let i = 0; i < count; i++) work.answers.placementSet(i, clearnessAlong(work.rays.at(i), tMin, tMax) < 1 ? 1 : 0);
}

/** Whether all the numbers of the first `count` of `work.rays` are finite. */
export function areRaysFinite(count: i32): bool {
  let areFinite = i64x2.splat(-1);
  for (let at = work.rays.address, end = work.rays.at(count).address; at < end; at += 16) {
    areFinite = v128.and(areFinite, f64x2.eq(f64x2.sub(v128.load(at), v128.load(at)), f64x2.splat(0)));
  }
  return i64x2.all_true(areFinite);
}
