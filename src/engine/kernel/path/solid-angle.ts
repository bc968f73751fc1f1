import { CLOSE_RADII, Cluster, Emitter, LEAST_SOLID_ANGLE, Vec3 } from "../records.generated";
import { work } from "../state";
import { addScaled, dot, greater, normalize, scale, subtract } from "../vector";
import { unitCircle } from "./directions";

/** Unit vectors toward a triangle's corners, as the first of three. */
function cornersSeen(triangle: Emitter, from: Vec3): Vec3 {
  const corners = work.vertex.cornersSeen;
  for (let i = 0; i < 3; i++) {
    subtract(triangle.a.at(i), from, corners.at(i));
    normalize(corners.at(i), corners.at(i));
  }
  return corners;
}

// @inline
function volumeBetween(a: Vec3, b: Vec3, c: Vec3): f64 {
  return abs(a.x * (b.y * c.z - b.z * c.y) + a.y * (b.z * c.x - b.x * c.z) + a.z * (b.x * c.y - b.y * c.x));
}

export function solidAngleOf(triangle: Emitter, from: Vec3): f64 {
  const a = cornersSeen(triangle, from);
  const b = a.at(1);
  const c = a.at(2);
  return 2 * Math.atan2(volumeBetween(a, b, c), 1 + dot(a, b) + dot(b, c) + dot(c, a));
}

/** The solid angle of a leaf if it is sampled by that from a point, and else 0. */
// @inline
export function closeSolidAngle(leaf: Cluster, from: Vec3): f64 {
  const x = leaf.center.x - from.x;
  const y = leaf.center.y - from.y;
  const z = leaf.center.z - from.z;
  const reach = CLOSE_RADII * leaf.radius;
  if (!leaf.isFlat || !(x * x + y * y + z * z < reach * reach)) return 0;
  let angle = 0.0;
  for (let i = 0; i < leaf.emitterCount; i++) angle += solidAngleOf(leaf.emitters.at(i), from);
  return angle > LEAST_SOLID_ANGLE ? angle : 0;
}

// @inline
function leadingFrom(axis: Vec3, other: Vec3, out: Vec3): void {
  addScaled(other, axis, -dot(axis, other), out);
  normalize(out, out);
}

/** Cuts a part with some solid angle off a triangle, and finds a direction `v` of the way along the cut. */
export function directionWithin(triangle: Emitter, from: Vec3, angle: f64, v: f64, out: Vec3): void {
  const a = cornersSeen(triangle, from);
  const b = a.at(1);
  const along = a.at(2);
  leadingFrom(a, along, along);
  const half = unitCircle(angle / (4 * Math.PI));
  const sine = f64x2.extract_lane(half, 1);
  const rise = sine * (1 + dot(a, b));
  const run = f64x2.extract_lane(half, 0) * volumeBetween(a, b, along) - sine * dot(b, along);
  scale(a, run * run - rise * rise, out);
  addScaled(out, along, 2 * run * rise, out);
  normalize(out, out);
  const drop = v * greater(1 - dot(b, out), 0);
  leadingFrom(b, out, out);
  scale(out, sqrt(drop * (2 - drop)), out);
  addScaled(out, b, 1 - drop, out);
}
