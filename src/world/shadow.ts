import { pointsOnLight, type Light } from "../lighting/light.js";
import { beamAt, standIn } from "../lighting/stand-in.js";
import type { Random } from "../math/random.js";
import { subtract, type Tuple } from "../math/tuple.js";
import { castsShadow } from "../shapes/placement.js";
import type { Intersection } from "../shapes/types.js";
import { intersectWorld, type World } from "./world.js";

/** A ray to one point of a light, and the first thing in its way. */
export interface ShadowTest {
  readonly lightPoint: Tuple;
  readonly blocker?: Intersection;
}

/** Whether something that casts shadows lies between a point and a light. */
export function isShadowed(world: World, lightPosition: Tuple, point: Tuple): boolean {
  return testShadow(world, lightPosition, point).blocker !== undefined;
}

function testShadow(world: World, lightPoint: Tuple, point: Tuple): ShadowTest {
  // With this direction the light is at t = 1.
  const toLight = { origin: point, direction: subtract(lightPoint, point) };
  const blocker = intersectWorld(world, toLight).find((each) => each.t >= 0 && each.t < 1 && castsShadow(each));
  return { lightPoint, blocker };
}

/** The share of a light that reaches a point, from 0 to 1. */
export function intensityAt(light: Light, point: Tuple, world: World, random?: Random): number {
  return beamAt(light, point) * shareOfLight(testShadows(world, light, point, random));
}

export function testShadows(world: World, light: Light, point: Tuple, random?: Random): ShadowTest[] {
  return pointsOnLight(standIn(light, point), random).map((lightPoint) => testShadow(world, lightPoint, point));
}

export function shareOfLight(tests: readonly ShadowTest[]): number {
  return tests.filter(({ blocker }) => !blocker).length / tests.length;
}
