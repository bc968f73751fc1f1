import { addEnvironment } from "../patterns";
import { findNearest } from "../query";
import { deriveSeed } from "../random";
import { BRIGHTEST, DrawFor, SAFE_BOUNCES } from "../records.generated";
import { standIn } from "../stand-in";
import { scene, work } from "../state";
import { addColor, lesser, setColor } from "../vector";
import { brightest, linearize, multiplyColors, scaleColor } from "./color";
import { gather, gatherEmitter, gatherLamp, powerHeuristic } from "./direct";
import { draw } from "./draw";
import { lightPdf } from "./emitters";
import { scatter } from "./scatter";
import { prepareVertex } from "./vertex";

// The library's path/trace.ts, which draws the same numbers. The path in hand is `work.path`.

/** Russian roulette: ends dim paths at random, and makes the survivors brighter by as much as was lost. */
// @inline
function survivesRoulette(): bool {
  const throughput = work.path.throughput;
  const survival = brightest(throughput);
  if (survival >= 1) return true;
  if (draw(DrawFor.roulette, work.uv).u >= survival) return false;
  scaleColor(throughput, 1 / survival, throughput);
  return true;
}

// @inline
function gatherEnvironment(): void {
  if (!scene.environment.exists) return;
  const light = work.vertex.share;
  setColor(0, 0, 0, light);
  addEnvironment(work.path.ray.direction, 1, light);
  linearize(light);
  gather(light, 1);
}

/** The vertex before may have found this emission too, by aiming at it. */
// @inline
function gatherEmission(samplesLights: bool): void {
  const path = work.path;
  const emission = work.surface.look.emission;
  const wasSampled = samplesLights && path.pdf < Infinity && brightest(emission) > 0;
  gather(emission, wasSampled ? powerHeuristic(path.pdf, lightPdf(path.ray, work.hit)) : 1);
}

/** A surface that is only ambient gives off the light that makes it look as it does in the book. */
function gatherGlow(glow: f64): void {
  const light = work.vertex.share;
  setColor(0, 0, 0, light);
  for (let i = 0; i < scene.lightCount; i++) {
    addColor(standIn(scene.lights.at(i), work.surface.overPoint).intensity, 1, light);
  }
  multiplyColors(work.surface.color, light, glow, light);
  linearize(light);
  gather(light, 1);
}

/** Gathers the light at the path's next vertex and turns the path there. It says whether the path goes on. */
// @inline
function extendPath(isLast: bool): bool {
  const path = work.path;
  if (!findNearest(path.ray, 0, Infinity, work.hit)) {
    gatherEnvironment();
    return false;
  }
  prepareVertex(work.hit, path.ray);
  const finish = work.surface.material.finish;
  const samplesLights = work.frame.lightSampling !== 0 && scene.emittedPower > 0;
  gatherEmission(samplesLights);
  if (finish.glow > 0) gatherGlow(finish.glow);
  if (work.vertex.scattered === 0) return false;

  const takesDirectLight = finish.matte + finish.gloss > 0;
  if (takesDirectLight) {
    draw(DrawFor.light, path.onLight);
    for (let i = 0; i < scene.lightCount; i++) gatherLamp(scene.lights.at(i), path.onLight);
  }
  if (isLast) return false;

  const choices = draw(DrawFor.choices, path.choices);
  if (samplesLights && takesDirectLight) gatherEmitter(choices.v, path.onLight);
  return scatter(work.hit.placement, choices.u);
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
  path.mediumCount = 0;
  path.sample = sample;
  path.vertexSeed = deriveSeed(seed, 0);

  let bounces = 0;
  while (extendPath(bounces === work.frame.depth)) {
    path.vertexSeed = deriveSeed(seed, ++bounces);
    if (bounces > SAFE_BOUNCES && !survivesRoulette()) break;
    if (path.wasRefracted) work.counts.refracted += 1;
    else work.counts.reflected += 1;
  }
  setColor(tame(path.sum.red), tame(path.sum.green), tame(path.sum.blue), path.sum);
  addColor(path.sum, 1, work.sum);
}
