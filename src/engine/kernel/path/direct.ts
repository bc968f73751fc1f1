import { environmentLight } from "../environment-map";
import { clearnessBetween } from "../lighting";
import { Emitter, Hit, Light, Placement, Ray, RayUse, Rgb, Uv, Vec3 } from "../records.generated";
import { beamAt, equivalentLight } from "../equivalent-light";
import { scene, work } from "../state";
import { prepareSurface } from "../surface";
import { addScaled, copy, dot, setColor, setNormalized, subtract } from "../vector";
import { multiplyColors } from "./color";
import { flatLightPdf, lightPdf, sampleLight } from "./emitters";
import { sampleEnvironment } from "./environment";
import { absorbIn, mediumToward } from "./glass";
import { chooseLeaf } from "./light-tree";
import { transmits } from "./physical/layers";
import { bsdf } from "./scatter";
import { followShadowRay, Sight, sightAlong } from "./shadows";
import { emissionOf, originOf, showsHiddenBack } from "./vertex";

/** Of two ways that could both have found a light, the share that is credited to the one that did. */
// @inline
export function powerHeuristic(pdf: f64, otherPdf: f64): f64 {
  const ratio = otherPdf / pdf;
  return 1 / (1 + ratio * ratio);
}

// @inline
export function balanceHeuristic(pdf: f64, otherPdf: f64): f64 {
  return 1 / (1 + otherPdf / pdf);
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

/** Gathers the light that comes along the shadow ray, in the direction that `bsdf` was last asked about. */
// @inline
function gatherScattered(light: Rgb, scale: f64): void {
  multiplyColors(work.vertex.share, light, scale, work.vertex.share);
  multiplyColors(work.vertex.share, work.path.through, 1, work.vertex.share);
  gather(work.vertex.share, 1);
}

/** Begins `work.shadowRay`, which leaves the vertex in a unit direction. */
// @inline
function startShadowRay(): void {
  originOf(work.shadowRay.direction, work.shadowRay.origin);
  setColor(1, 1, 1, work.path.through);
  work.rayUse = RayUse.light;
}

/** If the medium's surface casts no shadow, the lamp may be anywhere outside it. */
function absorbOnTheWayTo(lamp: Vec3): void {
  const medium = mediumToward(work.shadowRay.direction);
  if (!medium.exists || !medium.castsShadow) return;
  subtract(lamp, work.shadowRay.origin, work.edges);
  absorbIn(medium, sqrt(dot(work.edges, work.edges)), work.path.through);
}

/** As `clearnessBetween`, in a world with panes. */
function reachesLamp(target: Vec3): bool {
  const direction = work.shadowRay.direction;
  subtract(target, work.shadowRay.origin, direction);
  const distance = sqrt(dot(direction, direction));
  setNormalized(direction.x, direction.y, direction.z, direction);
  work.counts.shadow += 1;
  work.rayUse = RayUse.lamp;
  return followShadowRay(work.shadowRay, distance, Emitter.NONE);
}

/** Gathers what one of the world's lights gives the vertex. */
// @inline
export function gatherLamp(lamp: Light, uv: Uv): void {
  const beam = lamp.punctual.exists ? beamAt(lamp, work.surface.overPoint) : 1;
  if (beam === 0) return;
  const light = equivalentLight(lamp, work.surface.overPoint);
  const target = work.lightPoint;
  const direction = work.shadowRay.direction;
  addScaled(light.corner, light.uvec, uv.u * <f64>light.usteps, target);
  addScaled(target, light.vvec, uv.v * <f64>light.vsteps, target);
  subtract(target, work.surface.overPoint, direction);
  setNormalized(direction.x, direction.y, direction.z, direction);
  if (!(bsdf(direction) > 0)) return;
  startShadowRay();
  if (scene.refracts) absorbOnTheWayTo(target);
  const clearness = scene.hasPanes ? <f64>reachesLamp(target) : clearnessBetween(target, work.shadowRay.origin);
  if (clearness > 0) gatherScattered(light.intensity, Math.PI * beam * clearness);
}

/** The light of an emitter that is not plain. */
function emissionAt(hit: Hit, ray: Ray): Rgb {
  prepareSurface(hit, ray, true, work.emitterSurface);
  emissionOf(work.emitterSurface, ray, work.vertex.light);
  if (showsHiddenBack(hit, work.emitterSurface)) setColor(0, 0, 0, work.vertex.light);
  return work.vertex.light;
}

/** Gathers an estimate of what all emitters give the vertex, less the share that bounces find. */
export function gatherEmitter(choice: f64, uv: Uv): void {
  const receiver = work.path.receiver;
  copy(work.surface.overPoint, receiver.point);
  copy(work.surface.normal, receiver.normal);
  receiver.isTwoSided = transmits(work.surface.parameters) ? 1 : 0;
  const leaf = chooseLeaf(choice);
  if (!leaf.exists) return;
  const ray = work.shadowRay;
  const direction = ray.direction;
  let distance = sampleLight(leaf, work.surface.overPoint, uv, direction);
  if (distance === 0) return;
  // Where a ray starts depends on the way that it leaves.
  startShadowRay();
  if (work.surface.isSmooth || receiver.isTwoSided) {
    const rise = dot(direction, receiver.normal);
    distance = sampleLight(leaf, ray.origin, uv, direction);
    // A lamp would see itself from its other side.
    if (distance === 0 || rise * dot(direction, receiver.normal) <= 0) return;
  }
  const pdf = bsdf(direction);
  if (!(pdf > 0)) return;

  const hit = work.shadowHit;
  const emitter = work.vertex.emitter;
  const shape = emitter.placement;
  work.counts.shadow += 1;
  const sight = leaf.isFlat && shape.isPlain ? sightAlong(ray, distance, shape) : Sight.unsure;
  if (sight === Sight.blocked || (sight === Sight.unsure && !followShadowRay(ray, distance, emitter))) return;

  const inLeaf = sight === Sight.clear ? flatLightPdf(leaf, direction, distance) : lightPdf(leaf, ray, hit);
  const pdfOfLight = work.vertex.leafChance * inLeaf;
  if (!(pdfOfLight > 0)) return;
  if (scene.refracts) absorbIn(mediumToward(direction), sight === Sight.clear ? distance : hit.t, work.path.through);
  const light = shape.isPlain ? shape.material.parameters.emission : emissionAt(hit, ray);
  gatherScattered(light, powerHeuristic(pdfOfLight, pdf) / pdfOfLight);
}

/** The same for an environment map, from one ray toward a bright part of it. */
export function gatherSky(uv: Uv): void {
  const ray = work.shadowRay;
  const place = work.uv;
  const pdfOfLight = sampleEnvironment(uv, place, ray.direction);
  if (work.path.isSeenThrough && dot(ray.direction, work.surface.normal) < 0) return;
  const pdf = bsdf(ray.direction);
  if (!(pdf > 0 && pdfOfLight > 0)) return;
  startShadowRay();
  work.counts.shadow += 1;
  const sight = sightAlong(ray, Infinity, Placement.NONE);
  if (sight === Sight.blocked || (sight === Sight.unsure && !followShadowRay(ray, Infinity, Emitter.NONE))) return;
  if (scene.refracts) absorbIn(mediumToward(ray.direction), Infinity, work.path.through);
  environmentLight(scene.environment, place.u, place.v, work.vertex.light);
  gatherScattered(work.vertex.light, balanceHeuristic(pdfOfLight, pdf) / pdfOfLight);
}
