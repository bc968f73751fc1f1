import { pointsOnLight, type Light } from "../lighting/light.js";
import { beamAt, equivalentLight } from "../lighting/equivalent-light.js";
import type { Random } from "../math/random.js";
import { dot, normalize, subtract, type Tuple } from "../../book/01-tuples.js";
import { castsShadow } from "../shapes/placement.js";
import type { Intersection } from "../shapes/types.js";
import { clearnessOf, coverageAt } from "./coverage.js";
import { originToward } from "./normals.js";
import type { Surface } from "./types.js";
import { intersectWorld, type World } from "./world.js";

/** A ray to one point of a light, the first thing in its way, and the share of the light that gets by. */
export interface ShadowTest {
  readonly lightPoint: Tuple;
  readonly blocker?: Intersection;
  readonly clearness: number;
}

/** Whether something that casts shadows lies between a point and a light. */
export function isShadowed(world: World, lightPosition: Tuple, point: Tuple): boolean {
  return testShadow(world, lightPosition, point).blocker !== undefined;
}

export function testShadow(world: World, lightPoint: Tuple, point: Tuple): ShadowTest {
  // With this direction the light is at t = 1.
  const ray = { origin: point, direction: subtract(lightPoint, point) };
  const intersections = intersectWorld(world, ray);
  const blocker = intersections.find((each) => isBetween(each) && coverageAt(each, ray, true) > 0);
  return { lightPoint, blocker, clearness: blocker ? clearnessOf(intersections.filter(isBetween), ray) : 1 };
}

function isBetween(intersection: Intersection): boolean {
  return intersection.t >= 0 && intersection.t < 1 && castsShadow(intersection);
}

/** A smooth or bumpy surface hides what is behind its normal, as a curved one would. */
export function testShadowOn(world: World, lightPoint: Tuple, surface: Surface): ShadowTest {
  const direction = normalize(subtract(lightPoint, surface.overPoint));
  if (dot(direction, surface.normalv) < 0) return { lightPoint, blocker: surface, clearness: 0 };
  return testShadow(world, lightPoint, originToward(surface, direction));
}

/** The share of a light that reaches a point, from 0 to 1. */
export function intensityAt(light: Light, point: Tuple, world: World, random?: Random): number {
  const tests = pointsOnLight(equivalentLight(light, point), random).map((lightPoint) =>
    testShadow(world, lightPoint, point),
  );
  return beamAt(light, point) * shareOfLight(tests);
}

export function shareOfLight(tests: readonly ShadowTest[]): number {
  return tests.reduce((sum, { clearness }) => sum + clearness, 0) / tests.length;
}
