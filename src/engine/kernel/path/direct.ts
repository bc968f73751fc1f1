import { isShadowed } from "../lighting";
import { findNearest } from "../query";
import { EPSILON, Light, Rgb, ShapeKind, Uv } from "../records.generated";
import { beamAt, standIn } from "../stand-in";
import { work } from "../state";
import { addScaled, copy, dot, setColor, setNormalized, subtract } from "../vector";
import { multiplyColors } from "./color";
import { sampleLight, lightPdf, chooseEmitter } from "./emitters";
import { bsdf } from "./scatter";

/** Of two ways that could both have found a light, the share that is credited to the one that did. */
// @inline
export function powerHeuristic(pdf: f64, otherPdf: f64): f64 {
  const ratio = otherPdf / pdf;
  return 1 / (1 + ratio * ratio);
}

/** Adds what gets back along the path of light × scale at its end. */
// @inline
export function gather(light: Rgb, scale: f64): void {
  const throughput = work.path.throughput;
  const sum = work.path.sum;
  setColor(
    sum.red + throughput.red * light.red * scale,
    sum.green + throughput.green * light.green * scale,
    sum.blue + throughput.blue * light.blue * scale,
    sum,
  );
}

/** Gathers light from the direction that `bsdf` was last asked about. */
// @inline
function gatherScattered(light: Rgb, scale: f64): void {
  multiplyColors(work.vertex.share, light, scale, work.vertex.share);
  gather(work.vertex.share, 1);
}

/** Gathers what one of the world's lights gives the vertex. */
// @inline
export function gatherLamp(lamp: Light, uv: Uv): void {
  const beam = lamp.punctual.exists ? beamAt(lamp, work.surface.overPoint) : 1;
  if (beam === 0) return;
  const light = standIn(lamp, work.surface.overPoint);
  const target = work.lightPoint;
  const direction = work.shadowRay.direction;
  addScaled(light.corner, light.uvec, uv.u * <f64>light.usteps, target);
  addScaled(target, light.vvec, uv.v * <f64>light.vsteps, target);
  subtract(target, work.surface.overPoint, direction);
  setNormalized(direction.x, direction.y, direction.z, direction);
  if (bsdf(direction) > 0 && !isShadowed(target, work.surface.overPoint))
    gatherScattered(light.intensity, Math.PI * beam);
}

/** Gathers an estimate of what all emitters give the vertex, less the share that bounces find. */
export function gatherEmitter(choice: f64, uv: Uv): void {
  const emitter = chooseEmitter(choice);
  const ray = work.shadowRay;
  const direction = ray.direction;
  copy(work.surface.overPoint, ray.origin);
  if (!sampleLight(emitter, ray.origin, uv, direction)) return;
  const distance = sqrt(dot(direction, direction));
  setNormalized(direction.x, direction.y, direction.z, direction);
  const pdf = bsdf(direction);
  if (!(pdf > 0)) return;

  // The ray must reach the very place that it was aimed at, and not, say, another side of the same cube.
  const hit = work.shadowHit;
  const kind = emitter.placement.kind;
  work.counts.shadow += 1;
  if (!findNearest(ray, 0, Infinity, hit) || hit.placement !== emitter.placement) return;
  if (kind === ShapeKind.mesh && hit.face.number !== emitter.face) return;
  if (kind === ShapeKind.cube && abs(hit.t - distance) > EPSILON) return;

  const pdfOfLight = lightPdf(ray, hit);
  gatherScattered(emitter.placement.material.look.emission, powerHeuristic(pdfOfLight, pdf) / pdfOfLight);
}
