import { coverageOf, findBeyond, justBeyond } from "../alpha-hits";
import { findNearest } from "../query";
import { isInSight } from "../camera";
import { deriveSeed } from "../random";
import { BRIGHTEST, DrawFor, Hit, Ray, RayUse, Receiver, Rgb, SAFE_BOUNCES, WORTH_KEEPING } from "../records.generated";
import { equivalentLight } from "../equivalent-light";
import { scene, work } from "../state";
import { addColor, copyColor, copyRay, greater, lesser, setColor } from "../vector";
import { noteBackdrop } from "./backdrop";
import { linearize, multiplyColors, scaleColor } from "./color";
import { balanceHeuristic, gather, gatherEmitter, gatherLamp, gatherSky, powerHeuristic } from "./direct";
import { draw, drawForVertex } from "./draw";
import { leafAt, lightPdf } from "./emitters";
import { skyLightFrom } from "./environment";
import { absorbIn, mediumAt } from "./glass";
import { chanceOfCluster } from "./light-tree";
import { noteGuide } from "./guide";
import { scatter } from "./scatter";
import { beyondPane } from "./shadows";
import { emissionOf, prepareVertex, showsHiddenBack } from "./vertex";

// The library's path/trace.ts, which draws the same numbers. The path in hand is `work.path`.

/** Russian roulette: ends dim paths at random, and makes the survivors brighter by as much as was lost. */
// @inline
function survivesRoulette(): bool {
  const throughput = work.path.throughput;
  const squares =
    throughput.red * throughput.red + throughput.green * throughput.green + throughput.blue * throughput.blue;
  const survival = lesser(sqrt(squares * (1 / (3 * WORTH_KEEPING * WORTH_KEEPING))), 1);
  if (work.path.roulette.u >= survival) return false;
  scaleColor(throughput, 1 / survival, throughput);
  return true;
}

/** Whether the vertex before may have found the light that the path has reached, by sampling it. */
// @inline
function wasSampled(): bool {
  return work.frame.lightSampling !== 0 && work.path.pdf < Infinity;
}

// @inline
function gatherEnvironment(): void {
  if (!scene.environment.exists) return;
  const pdfOfLight = skyLightFrom(work.path.ray.direction, work.vertex.light);
  gather(work.vertex.light, wasSampled() ? balanceHeuristic(work.path.pdf, pdfOfLight) : 1);
}

function gatherEmission(): void {
  const path = work.path;
  emissionOf(work.surface, path.ray, work.vertex.light);
  const leaf = leafAt(work.hit);
  const pdfOfLight = wasSampled() && leaf.exists ? chanceOfCluster(leaf) * lightPdf(leaf, path.ray, work.hit) : 0;
  gather(work.vertex.light, powerHeuristic(path.pdf, pdfOfLight));
}

// @inline
function isBlack(color: Rgb): bool {
  return color.red === 0 && color.green === 0 && color.blue === 0;
}

/** A surface that is only ambient gives off the light that makes it look as it does in the book. */
function gatherGlow(glow: f64): void {
  const light = work.vertex.share;
  setColor(0, 0, 0, light);
  for (let i = 0; i < scene.lightCount; i++) {
    addColor(equivalentLight(scene.lights.at(i), work.surface.overPoint).intensity, 1, light);
  }
  multiplyColors(work.surface.color, light, glow, light);
  linearize(light);
  gather(light, 1);
}

/** Moves a hit on, so that the path stops at each alpha surface as often as that is there. False if it then has none. */
function passByChance(ray: Ray, hit: Hit): bool {
  let coverage = coverageOf(hit, ray);
  if (coverage === 1) return true;
  let choice = draw(DrawFor.alpha, work.path.alphaChoice).u;
  while (coverage < 1 && choice >= coverage) {
    choice = (choice - coverage) / (1 - coverage);
    if (!findBeyond(ray, justBeyond(hit.t), hit, work.path.start)) return false;
    coverage = coverageOf(hit, ray);
  }
  return true;
}

// @inline
function findByChance(ray: Ray, hit: Hit): bool {
  return findNearest(ray, work.path.start, Infinity, hit) && (!hit.placement.hasGaps || passByChance(ray, hit));
}

/** Gathers what emitters and the sky give the vertex, and turns the path. It says whether the path goes on. */
function bounce(): bool {
  const path = work.path;
  if (work.frame.lightSampling && work.vertex.isRough && path.bounces < work.frame.depth) {
    if (scene.lightTree.exists) gatherEmitter(path.choices.v, path.onLight);
    if (scene.skyChances.exists) gatherSky(path.onLight);
  }
  path.start = 0;
  path.bounces += 1;
  if (!scatter(path.choices.u)) return false;
  if (!path.wasRefracted || path.pdf < Infinity) path.rayUse = RayUse.light;
  return true;
}

/** As `bounce`, but going straight through is none. A shadow ray from the vertex before goes that way too. */
function bounceAtPane(): bool {
  const path = work.path;
  const pdf = path.pdf;
  copyRay(path.ray, work.aside.ray);
  memory.copy(work.aside.receiver.address, path.receiver.address, Receiver.SIZE);
  if (!bounce()) return false;
  if (!path.wasRefracted || path.pdf < Infinity) return path.bounces <= work.frame.depth;
  path.pdf = pdf;
  copyRay(work.aside.ray, path.ray);
  memory.copy(path.receiver.address, work.aside.receiver.address, Receiver.SIZE);
  path.start = beyondPane(work.hit.t);
  path.bounces -= 1;
  if (path.bounces === 1) path.hasDirect = 0;
  return true;
}

/** Gathers the light at the path's next vertex and turns the path there. It says whether the path goes on. */
// @inline
function extendPath(vertices: i32): bool {
  const path = work.path;
  work.rayUse = path.rayUse;
  const isFound = findByChance(path.ray, work.hit) && (path.bounces > 0 || isInSight(path.ray, work.hit));
  if (vertices > 0 && !path.wasRefracted) path.isSeenThrough = 0;
  absorbIn(mediumAt(path.mediumCount - 1), work.hit.t - path.start, path.throughput);
  if (work.frame.forBackdrop && noteBackdrop(vertices, isFound)) return false;
  if (!isFound) {
    if (!(vertices === 0 ? work.frame.transparent : path.isSeenThrough)) gatherEnvironment();
    if (work.guide.isWanted) noteGuide(vertices, false);
    return false;
  }
  prepareVertex(work.hit, path.ray);
  const material = work.surface.material;
  path.isSeenThrough &= material.letsLightThrough;
  if (!showsHiddenBack(work.hit, work.surface)) {
    if (!isBlack(work.surface.parameters.emission)) gatherEmission();
    if (material.lobes.glow > 0) gatherGlow(material.lobes.glow);
    if (material.unlit) gather(work.surface.albedo, 1);
  }
  if (work.guide.isWanted) noteGuide(vertices, true);
  if (work.vertex.scattered === 0) return false;
  if (path.bounces === 1) {
    copyColor(path.sum, path.direct);
    path.hasDirect = 1;
  }

  drawForVertex();
  if (work.vertex.isRough) {
    for (let i = 0; i < scene.lightCount; i++) gatherLamp(scene.lights.at(i), path.onLight);
  }
  return work.surface.isThin ? bounceAtPane() : path.bounces < work.frame.depth && bounce();
}

/** Holds the light that bounced twice or more to a limit. */
// @inline
function clampIndirect(limit: f64): void {
  const sum = work.path.sum;
  const direct = work.path.direct;
  const most = greater(sum.red - direct.red, greater(sum.green - direct.green, sum.blue - direct.blue));
  if (!(most > limit)) return;
  addColor(direct, -1, sum);
  scaleColor(sum, limit / most, sum);
  addColor(direct, 1, sum);
}

/** One sample that is not a number would spoil its whole pixel. */
// @inline
function tame(channel: f64): f64 {
  return channel > 0 ? lesser(channel, BRIGHTEST) : 0;
}

/** Adds to `work.sum` the light that comes back along `work.path.ray` by path number `sample` of those for `seed`. */
export function tracePath(seed: u32, sample: i32): void {
  const path = work.path;
  setColor(1, 1, 1, path.throughput);
  setColor(0, 0, 0, path.sum);
  path.pdf = Infinity;
  path.start = 0;
  path.bounces = 0;
  path.rayUse = RayUse.sight;
  path.mediumCount = work.frame.mediumCount;
  for (let i = 0; i < path.mediumCount; i++) path.mediaSet(i, work.frame.mediaAt(i));
  path.hasDirect = 0;
  path.spectrum.u = -1;
  path.isSeenThrough = work.frame.transparentGlass;
  path.seed = seed;
  path.sample = sample;
  path.vertexSeed = deriveSeed(seed, 0);

  let vertices = 0;
  while (extendPath(vertices)) {
    path.vertexSeed = deriveSeed(seed, ++vertices);
    if (vertices > SAFE_BOUNCES && !survivesRoulette()) break;
    if (path.wasRefracted) work.counts.refracted += 1;
    else work.counts.reflected += 1;
  }
  work.rayUse = RayUse.sight;
  if (path.hasDirect) clampIndirect(work.frame.clamp);
  setColor(tame(path.sum.red), tame(path.sum.green), tame(path.sum.blue), path.sum);
  addColor(path.sum, 1, work.sum);
}
