import type { Ray } from "../../book/05-rays.js";
import type { UV } from "../math/sampling.js";
import { brightest } from "../math/srgb.js";
import { add, dot, magnitude, multiply, normalize, ORIGIN, subtract, type Tuple } from "../../book/01-tuples.js";
import { worldToObject } from "../shapes/placement.js";
import { interpolate } from "../shapes/triangle.js";
import type { Placement } from "../shapes/types.js";
import type { Surface } from "../world/types.js";
import type { World } from "../world/world.js";
import { around } from "./directions.js";
import { axesOf, sphereArea, volumeOf, type Emitter } from "./emitters.js";
import { chooseEmitter, leafAt, type FullLeaf } from "./leaves.js";
import { chanceOfCluster, type Receiver } from "./light-tree.js";
import { closeSolidAngle, directionWithin, solidAngleOf } from "./solid-angle.js";

/** The cone that a sphere fills as seen from a point, in the sphere's own space, where it is round. None from within. */
function coneToward({ object, parents }: Placement, from: Tuple): { axis: Tuple; drop: number } | undefined {
  const toCenter = subtract(ORIGIN, worldToObject(object, from, parents));
  const sineSquared = 1 / dot(toCenter, toCenter);
  if (sineSquared >= 1) return undefined;
  return { axis: normalize(toCenter), drop: sineSquared / (1 + Math.sqrt(1 - sineSquared)) };
}

/** The way from a point to a random one on an emitter. Toward a sphere, only its direction has meaning. */
function pointOnEmitter(emitter: Emitter, from: Tuple, [u, v]: UV): Tuple | undefined {
  const [a, b, c] = emitter.frame;
  if (emitter.object.kind !== "sphere") {
    return subtract({ ...interpolate(a, b, c, Math.sqrt(u) * (1 - v), Math.sqrt(u) * v), w: 1 }, from);
  }
  const cone = coneToward(emitter, from);
  if (!cone) return undefined;
  const { x, y, z } = around(cone.axis, u * cone.drop, v);
  return add(add(multiply(a, x), multiply(b, y)), multiply(c, z));
}

/** One of a leaf's emitters, and the way from a point to a random one on it. */
export function sampleLight(leaf: FullLeaf, from: Tuple, [u, v]: UV): [Emitter, Tuple] | undefined {
  const angle = closeSolidAngle(leaf, from);
  if (angle === 0 || !leaf.normal) {
    const [emitter, across] = chooseEmitter(leaf, u);
    const way = pointOnEmitter(emitter, from, [across, v]);
    return way && [emitter, way];
  }
  const ofFirst = solidAngleOf(leaf.list[0], from);
  const isFirst = u * angle < ofFirst;
  const triangle = leaf.list[isFirst ? 0 : 1];
  const direction = directionWithin(triangle, from, [u * angle - (isFirst ? 0 : ofFirst), v]);
  const height = dot(subtract(triangle.frame[0], from), leaf.normal);
  return [triangle, multiply(direction, height / dot(direction, leaf.normal))];
}

/** How likely `lightFromEmitter` is to aim along a ray that ends at `struck`, for each unit of solid angle. */
export function lightPdf(world: World, receiver: Receiver, { origin, direction }: Ray, struck: Surface): number {
  const { object, parents, material, t, trueNormal } = struck;
  const leaf = leafAt(world, struck);
  if (!leaf) return 0;
  const angle = closeSolidAngle(leaf, origin);
  if (angle > 0) return chanceOfCluster(leaf, receiver) / angle;
  const perArea = (chanceOfCluster(leaf, receiver) * brightest(material.emission)) / leaf.power;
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
