import { trueNormalAt } from "../surface";
import { Cluster, Emitter, Hit, Placement, Ray, ShapeKind, Uv, Vec3 } from "../records.generated";
import { work } from "../state";
import { addScaled, dot, set, setNormalized, transformPoint, transformVector } from "../vector";
import { brightest } from "./color";
import { around } from "./directions";
import { closeSolidAngle, directionWithin, solidAngleOf } from "./solid-angle";

/** The emitter that a number from 0 up to 1 falls on, when each of a leaf's takes up as much room as it has power. */
// @inline
function chooseEmitter(leaf: Cluster, choice: f64): Emitter {
  const reached = choice * leaf.power;
  let found = leaf.emitters;
  // There is no branch to guess wrong.
  for (let left = leaf.emitterCount; left > 1; left -= left >> 1) {
    found = found.at((left >> 1) & -(<i32>(found.at((left >> 1) - 1).powerSoFar <= reached)));
  }
  return found;
}

/**
 * 1 − the cosine of the half angle of the cone that a sphere fills, seen from a point; 0 from within. The cone is in
 * the sphere's own space, where it is round, and the point in that space is left in `work.objectPoint`.
 */
// @inline
function coneDrop(sphere: Placement, from: Vec3): f64 {
  transformPoint(sphere.inverse, from.x, from.y, from.z, work.objectPoint);
  const sineSquared = 1 / dot(work.objectPoint, work.objectPoint);
  return sineSquared < 1 ? sineSquared / (1 + sqrt(1 - sineSquared)) : 0;
}

/** Adds a blend of an emitter's three corners or axes to `out`. */
// @inline
function addBlend(emitter: Emitter, a: f64, b: f64, c: f64, out: Vec3): void {
  addScaled(out, emitter.a, a, out);
  addScaled(out, emitter.b, b, out);
  addScaled(out, emitter.c, c, out);
}

/** The way from a point to a random one on an emitter, if there is one. Toward a sphere, only its direction counts. */
// @inline
function pointOnEmitter(emitter: Emitter, from: Vec3, u: f64, v: f64, out: Vec3): bool {
  if (emitter.placement.kind !== ShapeKind.sphere) {
    const reach = sqrt(u);
    set(-from.x, -from.y, -from.z, out);
    addBlend(emitter, 1 - reach, reach * (1 - v), reach * v, out);
    return true;
  }
  const drop = coneDrop(emitter.placement, from);
  if (drop === 0) return false;
  const local = work.objectPoint;
  setNormalized(-local.x, -local.y, -local.z, local);
  around(local, u * drop, v, local);
  set(0, 0, 0, out);
  addBlend(emitter, local.x, local.y, local.z, out);
  return true;
}

function sampleBySolidAngle(leaf: Cluster, from: Vec3, angle: f64, v: f64, out: Vec3): f64 {
  const ofFirst = solidAngleOf(leaf.emitters, from);
  const triangle = leaf.emitters.at(angle < ofFirst ? 0 : 1);
  directionWithin(triangle, from, angle < ofFirst ? angle : angle - ofFirst, v, out);
  work.vertex.emitter = triangle;
  return (dot(triangle.a, leaf.normal) - dot(from, leaf.normal)) / dot(out, leaf.normal);
}

/** Sets `out` to the unit vector toward a random point of a leaf, and returns how far that is: 0 if there is none. */
// @inline
export function sampleLight(leaf: Cluster, from: Vec3, uv: Uv, out: Vec3): f64 {
  const vertex = work.vertex;
  vertex.solidAngle = closeSolidAngle(leaf, from);
  if (vertex.solidAngle > 0) return sampleBySolidAngle(leaf, from, uv.u * vertex.solidAngle, uv.v, out);
  const emitter = chooseEmitter(leaf, uv.u);
  const before = select<f64>(0, emitter.at(-1).powerSoFar, emitter === leaf.emitters);
  vertex.emitter = emitter;
  if (!pointOnEmitter(emitter, from, (uv.u * leaf.power - before) / (emitter.powerSoFar - before), uv.v, out)) return 0;
  const distance = sqrt(dot(out, out));
  setNormalized(out.x, out.y, out.z, out);
  return distance;
}

// @inline
function spherePdf(sphere: Placement, ray: Ray, perArea: f64): f64 {
  const drop = coneDrop(sphere, ray.origin);
  if (drop === 0) return 0;
  const m = sphere.inverse;
  const shrinkage = abs(
    m.x.x * (m.y.y * m.z.z - m.y.z * m.z.y) +
      m.x.y * (m.y.z * m.z.x - m.y.x * m.z.z) +
      m.x.z * (m.y.x * m.z.y - m.y.y * m.z.x),
  );
  const local = work.objectPoint;
  transformVector(m, ray.direction.x, ray.direction.y, ray.direction.z, local);
  const lengthSquared = dot(local, local);
  // The sphere's area is 4π ÷ shrinkage^⅔, the cone's solid angle is 2π × drop, and the transform crowds directions
  // together by shrinkage ÷ length³.
  return (2 * perArea * Math.cbrt(shrinkage)) / (drop * lengthSquared * sqrt(lengthSquared));
}

/** The leaf that a hit lies in, if it is on an emitter. */
// @inline
export function leafAt(hit: Hit): Cluster {
  const first = hit.placement.clusters;
  return first.exists && hit.placement.kind === ShapeKind.mesh ? first.at(hit.face.number / first.facesInLeaf) : first;
}

// @inline
function pdfPerArea(leaf: Cluster, shape: Placement): f64 {
  return brightest(shape.material.parameters.emission) / leaf.power;
}

/** `lightPdf` for the ray that `sampleLight` has just chosen toward a flat lamp, which needs no hit. */
// @inline
export function flatLightPdf(leaf: Cluster, direction: Vec3, distance: f64): f64 {
  if (work.vertex.solidAngle > 0) return 1 / work.vertex.solidAngle;
  return (pdfPerArea(leaf, leaf.emitters.placement) * distance * distance) / abs(dot(leaf.normal, direction));
}

/** How likely a ray that is aimed at a leaf is to be this one, which ends at `hit`, for each unit of solid angle. */
export function lightPdf(leaf: Cluster, ray: Ray, hit: Hit): f64 {
  const angle = closeSolidAngle(leaf, ray.origin);
  if (angle > 0) return 1 / angle;
  const perArea = pdfPerArea(leaf, hit.placement);
  if (hit.placement.kind === ShapeKind.sphere) return spherePdf(hit.placement, ray, perArea);
  trueNormalAt(hit, ray, work.emitterNormal);
  return (perArea * hit.t * hit.t) / abs(dot(work.emitterNormal, ray.direction));
}
