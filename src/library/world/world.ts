import { snapshotOf, type Snapshot } from "../cache/snapshot.js";
import { checkLimit, checkOptions } from "../core/check.js";
import { ArgumentError } from "../core/errors.js";
import { checkLight, pointLight, type Light } from "../lighting/light.js";
import { material } from "../materials/material.js";
import { paintAt } from "../materials/pattern-at.js";
import { checkPaint, type Paint } from "../materials/pattern.js";
import { BLACK, color, WHITE, type Color } from "../../book/02-colors.js";
import type { Ray } from "../../book/05-rays.js";
import { scaling } from "../../book/04-transformations.js";
import { point, type Tuple } from "../../book/01-tuples.js";
import { FEW_SHAPES, intersectAll } from "../shapes/intersect.js";
import { moves } from "../shapes/placement.js";
import { checkShapes, countPlacements, isContainer } from "../shapes/shape.js";
import { sphere } from "../shapes/sphere.js";
import { settleTies } from "../shapes/ties.js";
import type { Intersection, Shape } from "../shapes/types.js";
import type { CameraRay } from "./lens.js";

/** Everything that there is to see. */
export interface World {
  readonly objects: readonly Shape[];
  readonly lights: readonly Light[];
  /** What a ray sees when it hits nothing; black by default. A pattern is read as on a far-off cube or sphere. */
  readonly environment: Paint;
}

/** A world; empty and dark unless the options fill it. */
export function world(options: Partial<World> = {}): World {
  checkOptions(options, ["objects", "lights", "environment"]);
  const { lights = [], environment = BLACK } = options;
  const objects = checkShapes("objects", options.objects ?? []);
  checkLimit("the number of shapes", countPlacements(objects), "placements");
  if (!Array.isArray(lights)) throw new ArgumentError("lights", "must be an array of lights");
  return {
    objects,
    lights: Array.from(lights, (light: Light, i) => checkLight(`lights[${i}]`, light)),
    environment: checkPaint("environment", environment),
  };
}

export function checkWorld(name: string, value: World): World {
  if (!value?.objects || !value.lights || !value.environment) {
    throw new ArgumentError(name, "must be a world, as made by world({ objects, lights })");
  }
  return value;
}

/** The book's test world: one sphere inside another, lit from the upper left. */
export function defaultWorld(): World {
  return world({
    objects: [
      sphere({ material: material({ color: color(0.8, 1, 0.6), diffuse: 0.7, specular: 0.2 }) }),
      sphere({ transform: scaling(0.5, 0.5, 0.5) }),
    ],
    lights: [pointLight(point(-10, 10, -10), WHITE)],
  });
}

/** A world as one sample of a picture sees it: at one time, and with no edits to look for. */
interface Moment extends World {
  readonly time: number;
  readonly snapshot: Snapshot;
}

/** The world for many rays, between which nothing is edited. `time` runs from 0, as the shutter opens, to 1. */
export function momentOf(world: World, time = 0): Moment {
  const { objects, lights, environment, snapshot } = world as Moment;
  if (snapshot?.source === objects && (world as Moment).time === time) return world as Moment;
  // A spread of the world would cost a tenth of a lone ray.
  return {
    objects,
    lights,
    environment,
    time,
    snapshot: snapshot?.source === objects ? snapshot : snapshotOf(objects),
  };
}

/** The world for one ray and all that it leads to. A few plain shapes are traced as they are, with nothing to look for. */
export function heldStill(world: World): World {
  const { objects, time } = world as Moment;
  return objects.length > FEW_SHAPES || objects.some(isContainer) ? momentOf(world, time) : world;
}

/** Everywhere that the ray's line meets the world's objects, in order of t. */
export function intersectWorld(world: World, ray: Ray): Intersection[] {
  const { time = 0, snapshot } = world as Partial<Moment>;
  const { end } = ray as CameraRay;
  const all = intersectAll(world.objects, ray, time, snapshot?.source === world.objects ? snapshot : undefined);
  const found = end === undefined ? all : all.filter(({ t }) => t <= end);
  return settleTies(
    time > 0 ? found.map((each) => (moves(each) ? { ...each, time } : each)) : found,
    world.objects,
    ray,
  );
}

/** The environment in a direction: its colour where that direction meets the unit cube, as a skybox needs. */
export function environmentAt({ environment }: Pick<World, "environment">, { x, y, z }: Tuple): Color {
  const reach = Math.max(Math.abs(x), Math.abs(y), Math.abs(z)) || 1;
  return paintAt(environment, { x: x / reach, y: y / reach, z: z / reach, w: 1 });
}
