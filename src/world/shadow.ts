import { pointsOnLight, type Light } from "../lighting/light.js";
import type { Random } from "../math/random.js";
import { subtract, type Tuple } from "../math/tuple.js";
import { castsShadow } from "../shapes/placement.js";
import { intersectWorld, type World } from "./world.js";

/** Whether something that casts shadows lies between a point and a light. */
export function isShadowed(world: World, lightPosition: Tuple, point: Tuple): boolean {
  // With this direction the light is at t = 1.
  const toLight = { origin: point, direction: subtract(lightPosition, point) };
  return intersectWorld(world, toLight).some((each) => each.t >= 0 && each.t < 1 && castsShadow(each));
}

/** The share of a light that reaches a point, from 0 to 1. */
export function intensityAt(light: Light, point: Tuple, world: World, random?: Random): number {
  const lightPoints = pointsOnLight(light, random);
  return lightPoints.filter((lightPoint) => !isShadowed(world, lightPoint, point)).length / lightPoints.length;
}
