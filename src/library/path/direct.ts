import type { Light } from "../lighting/light.js";
import { beamAt, equivalentLight } from "../lighting/equivalent-light.js";
import { BLACK, multiplyColors, scaleColor, type Color } from "../../book/02-colors.js";
import { EPSILON } from "../math/constants.js";
import type { UV } from "../math/sampling.js";
import { add, dot, magnitude, multiply, normalize, subtract } from "../../book/01-tuples.js";
import { castsShadow, isSamePlacement } from "../shapes/placement.js";
import type { Intersection } from "../shapes/types.js";
import { prepareSurface } from "../world/computations.js";
import { survivingIn } from "../world/media.js";
import { intersectWorld, type World } from "../world/world.js";
import { sampleEnvironment } from "./environment.js";
import { emittersIn, type FullLeaf } from "./leaves.js";
import { chooseLeaf } from "./light-tree.js";
import { lightPdf, sampleLight } from "./sample-light.js";
import { bsdf } from "./scatter.js";
import { followShadowRay } from "./shadows.js";
import { emissionOf, mediumToward, originOf, receiverOf, type Vertex } from "./vertex.js";

/**
 * Where two ways of choosing a direction could both have found a light, the share of it that is credited to the one
 * that did. The two shares add up to 1, and the likelier way gets the most: multiple importance sampling.
 */
export function powerHeuristic(density: number, otherDensity: number): number {
  return 1 / (1 + (otherDensity / density) ** 2);
}

/** The same for the sky. Its table leaves the dim parts to bounces, and with that these shares make less noise. */
export function balanceHeuristic(density: number, otherDensity: number): number {
  return 1 / (1 + otherDensity / density);
}

/** What one of the world's lights gives a vertex. */
export function lightFromLamp(world: World, vertex: Vertex, lamp: Light, [u, v]: UV): Color {
  const light = equivalentLight(lamp, vertex.overPoint);
  const beam = beamAt(lamp, vertex.overPoint);
  const target =
    light.kind === "point"
      ? light.position
      : add(add(light.corner, multiply(light.uvec, u * light.usteps)), multiply(light.vvec, v * light.vsteps));
  const lightv = normalize(subtract(target, vertex.overPoint));
  const { share, pdf } = bsdf(vertex, lightv);
  if (!(pdf > 0) || beam === 0) return BLACK;
  const origin = originOf(vertex, lightv);
  const toTarget = subtract(target, origin);
  const ray = { origin, direction: normalize(toTarget) };
  const inTheWay = intersectWorld(world, ray).filter((each) => each.t < magnitude(toTarget) && castsShadow(each));
  const { through } = followShadowRay(inTheWay, ray);
  // If its surface casts no shadow, the lamp may be anywhere outside the medium.
  const medium = mediumToward(vertex, ray.direction);
  const surviving = survivingIn(medium && castsShadow(medium) ? medium : undefined, magnitude(toTarget));
  // With this π, a matte surface is as bright as Phong makes it.
  return scaleColor([share, through, surviving, light.intensity].reduce(multiplyColors), Math.PI * beam);
}

/** An estimate of what all emitters give a vertex, from one ray to one of them, less the share that bounces find. */
export function lightFromEmitter(world: World, vertex: Vertex, choice: number, uv: UV): Color {
  const { root } = emittersIn(world);
  const receiver = receiverOf(vertex);
  const leaf = root && chooseLeaf(root, receiver, choice);
  const roughly = leaf && sampleLight(leaf as FullLeaf, vertex.overPoint, uv);
  if (!roughly) return BLACK;
  // Where a ray starts depends on the way that it leaves.
  const origin = originOf(vertex, normalize(roughly[1]));
  const [emitter, toTarget] = sampleLight(leaf as FullLeaf, origin, uv) ?? [];
  // A lamp would see itself from its other side.
  if (!emitter || !toTarget || dot(toTarget, vertex.normalv) * dot(roughly[1], vertex.normalv) <= 0) return BLACK;
  const ray = { origin, direction: normalize(toTarget) };
  const { share, pdf } = bsdf(vertex, ray.direction);
  if (!(pdf > 0)) return BLACK;

  // The ray must reach the very place that it was aimed at, and not, say, another side of the same cube.
  const isAimedAt = (hit: Intersection): boolean =>
    isSamePlacement(hit, emitter) &&
    (hit.face ?? emitter.face) === emitter.face &&
    (emitter.object.kind !== "cube" || Math.abs(hit.t - magnitude(toTarget)) <= EPSILON);
  const { through, reached } = followShadowRay(intersectWorld(world, ray), ray, isAimedAt);
  if (!reached) return BLACK;

  const struck = prepareSurface(reached, ray, true);
  const pdfOfLight = lightPdf(world, receiver, ray, struck);
  if (!(pdfOfLight > 0)) return BLACK;
  const surviving = survivingIn(mediumToward(vertex, ray.direction), reached.t);
  const light = [share, through, surviving, emissionOf(struck)].reduce(multiplyColors);
  return scaleColor(light, powerHeuristic(pdfOfLight, pdf) / pdfOfLight);
}

/** The same for an environment map, from one ray toward a bright part of it. Glass that `isSeenThrough` has none behind it. */
export function lightFromSky(world: World, vertex: Vertex, uv: UV, isSeenThrough = false): Color {
  const sky = sampleEnvironment(world, uv);
  if (!sky || !(sky.pdf > 0) || (isSeenThrough && dot(sky.direction, vertex.normalv) < 0)) return BLACK;
  const { direction, light } = sky;
  const { share, pdf } = bsdf(vertex, direction);
  const ray = { origin: originOf(vertex, direction), direction };
  if (!(pdf > 0)) return BLACK;
  const { through } = followShadowRay(intersectWorld(world, ray), ray);
  const surviving = survivingIn(mediumToward(vertex, direction), Infinity);
  return scaleColor(
    [share, through, surviving, light].reduce(multiplyColors),
    balanceHeuristic(sky.pdf, pdf) / sky.pdf,
  );
}
