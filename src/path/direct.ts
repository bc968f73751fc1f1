import type { Light } from "../lighting/light.js";
import { beamAt, standIn } from "../lighting/stand-in.js";
import { BLACK, multiplyColors, scaleColor, type Color } from "../math/color.js";
import { EPSILON } from "../math/constants.js";
import type { Ray } from "../math/ray.js";
import type { UV } from "../math/sampling.js";
import { add, dot, magnitude, multiply, normalize, ORIGIN, subtract, type Tuple } from "../math/tuple.js";
import { hit } from "../shapes/intersection.js";
import { isSamePlacement, worldToObject } from "../shapes/placement.js";
import { interpolate } from "../shapes/triangle.js";
import type { Placement } from "../shapes/types.js";
import { isShadowed } from "../world/shadow.js";
import { intersectWorld, type World } from "../world/world.js";
import { around } from "./directions.js";
import { axesOf, chooseEmitter, emittersIn, sphereArea, volumeOf, type Emitter } from "./emitters.js";
import { bsdf } from "./scatter.js";
import { brightest } from "../math/srgb.js";
import { prepareVertex, type Vertex } from "./vertex.js";

/**
 * Where two ways of choosing a direction could both have found a light, the share of it that is credited to the one
 * that did. The two shares add up to 1, and the likelier way gets the most: multiple importance sampling.
 */
export function powerHeuristic(density: number, otherDensity: number): number {
  return 1 / (1 + (otherDensity / density) ** 2);
}

/** What one of the world's lights gives a vertex. */
export function lightFromLamp(world: World, vertex: Vertex, lamp: Light, [u, v]: UV): Color {
  const light = standIn(lamp, vertex.overPoint);
  const beam = beamAt(lamp, vertex.overPoint);
  const target =
    light.kind === "point"
      ? light.position
      : add(add(light.corner, multiply(light.uvec, u * light.usteps)), multiply(light.vvec, v * light.vsteps));
  const { share, pdf } = bsdf(vertex, normalize(subtract(target, vertex.overPoint)));
  if (pdf === 0 || beam === 0 || isShadowed(world, target, vertex.overPoint)) return BLACK;
  // With this π, a matte surface is as bright as Phong makes it.
  return scaleColor(multiplyColors(share, light.intensity), Math.PI * beam);
}

/** The cone that a sphere fills as seen from a point, in the sphere's own space, where it is round. None from within. */
function coneToward({ object, parents }: Placement, from: Tuple): { axis: Tuple; drop: number } | undefined {
  const toCenter = subtract(ORIGIN, worldToObject(object, from, parents));
  const sineSquared = 1 / dot(toCenter, toCenter);
  if (sineSquared >= 1) return undefined;
  return { axis: normalize(toCenter), drop: sineSquared / (1 + Math.sqrt(1 - sineSquared)) };
}

/** The way from a point to a random one on an emitter. Toward a sphere, only its direction has meaning. */
function sampleLight(emitter: Emitter, from: Tuple, [u, v]: UV): Tuple | undefined {
  const [a, b, c] = emitter.frame;
  if (emitter.object.kind !== "sphere") {
    return subtract({ ...interpolate(a, b, c, Math.sqrt(u) * (1 - v), Math.sqrt(u) * v), w: 1 }, from);
  }
  const cone = coneToward(emitter, from);
  if (!cone) return undefined;
  const { x, y, z } = around(cone.axis, u * cone.drop, v);
  return add(add(multiply(a, x), multiply(b, y)), multiply(c, z));
}

/** How likely `lightFromEmitter` is to aim along a ray that ends at `struck`, for each unit of solid angle. */
export function lightPdf(world: World, { origin, direction }: Ray, struck: Vertex): number {
  const { object, parents, material, t, trueNormal } = struck;
  if (brightest(material.emission) <= 0) return 0;
  const perArea = brightest(material.emission) / emittersIn(world).power;
  if (["cube", "triangle", "smooth-triangle", "mesh"].includes(object.kind)) {
    return (perArea * t * t) / Math.abs(dot(trueNormal, direction));
  }
  const cone = object.kind === "sphere" && coneToward(struck, origin);
  if (!cone) return 0;
  // A transform crowds directions together in some places and spreads them in others.
  const volume = volumeOf(axesOf(struck));
  const spread = volume * magnitude(worldToObject(object, direction, parents)) ** 3;
  return (perArea * sphereArea(volume)) / (2 * Math.PI * cone.drop * spread);
}

/** An estimate of what all emitters give a vertex, from one ray to one of them, less the share that bounces find. */
export function lightFromEmitter(world: World, vertex: Vertex, choice: number, uv: UV): Color {
  const emitters = emittersIn(world);
  const emitter = emitters.power > 0 && chooseEmitter(emitters, choice);
  const toTarget = emitter && sampleLight(emitter, vertex.overPoint, uv);
  if (!emitter || !toTarget) return BLACK;
  const ray = { origin: vertex.overPoint, direction: normalize(toTarget) };
  const { share, pdf } = bsdf(vertex, ray.direction);

  // The ray must reach the very place that it was aimed at, and not, say, another side of the same cube.
  const nearest = pdf > 0 && hit(intersectWorld(world, ray));
  if (!nearest || !isSamePlacement(nearest, emitter) || (nearest.face ?? emitter.face) !== emitter.face) return BLACK;
  if (emitter.object.kind === "cube" && Math.abs(nearest.t - magnitude(toTarget)) > EPSILON) return BLACK;

  const struck = prepareVertex(nearest, ray);
  const pdfOfLight = lightPdf(world, ray, struck);
  return scaleColor(multiplyColors(share, struck.material.emission), powerHeuristic(pdfOfLight, pdf) / pdfOfLight);
}
