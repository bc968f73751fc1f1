import type { Camera, World } from "../../../index.js";
import { partsOf } from "../parts.js";
import { BOUNCES } from "./bounces.js";
import { GEOMETRY } from "./geometry.js";
import { LIGHTS } from "./lights.js";
import { PATTERNS } from "./patterns.js";
import type { Run, Spot, Steps, Tracer } from "./tracer.js";
import { VIEW } from "./view.js";

/** Gives the steps to replace. It is handed those in force, so that two mistakes in one step can both act. */
export type Plant = (right: Steps) => Partial<Steps>;

const BOOK: Steps = { ...VIEW, ...GEOMETRY, ...PATTERNS, ...LIGHTS, ...BOUNCES };

export function assemble({ camera, world }: { camera: Camera; world: World }, plants: Plant[], run: Run): Tracer {
  const steps = plants.reduce((right, plant) => ({ ...right, ...plant(right) }), BOOK);
  const parts = partsOf(world.objects, steps.reshape);
  return { ...steps, camera, cameraToWorld: steps.eyeToWorld(camera), parts, lights: world.lights, run };
}

/** The levels that the tracer writes for a pixel of the file, if its ray is moved by (dx, dy) pixels. */
export function tracePixel(t: Tracer, pixel: Spot, dx = 0, dy = 0, tosses = 0): readonly number[] {
  t.run.work += 2;
  t.run.rays = t.run.tossed = 0;
  t.run.tosses = tosses;
  const { x, y, width, height } = t.pixelFor(pixel);
  const ray = t.rayForPixel(t, { x: x + dx, y: y + dy, width, height });
  return t.levels(t.colorAt(t, ray, { bounces: 0, weight: 1 }));
}
