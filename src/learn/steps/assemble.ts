import { BLACK, cubeUv, cylindricalMap, faceFromPoint, multiplyMatrixTuple, normalize } from "../../book/index.js";
import { planarMap, sphericalMap, subtract } from "../../book/index.js";
import { ArgumentError, patternAt, uvPatternAt, type Camera, type World } from "../../index.js";
import { BOUNCES } from "./bounces.js";
import { GEOMETRY } from "./geometry.js";
import { LIGHTS } from "./lights.js";
import { partsOf } from "./parts.js";
import type { PatternSteps, Run, Spot, Steps, Tracer, ViewSteps } from "./tracer.js";

/** Gives the steps to replace. It is handed those in force, so that two mistakes in one step can both act. */
export type Plant = (right: Steps) => Partial<Steps>;

export function clamp(channel: number): number {
  return channel > 0 ? Math.min(channel, 1) : 0;
}

const VIEW: ViewSteps = {
  pixelFor: (pixel) => pixel,
  frame(halfView, width, height) {
    const pixelSize = (2 * halfView) / Math.max(width, height);
    return [(pixelSize * width) / 2, (pixelSize * height) / 2, pixelSize, pixelSize];
  },
  halfView: (fieldOfView) => Math.tan(fieldOfView / 2),
  centre: 0.5,
  eyeToWorld: (camera) => camera.inverse,
  aim: normalize,
  rayForPixel(t, spot) {
    const [halfWidth, halfHeight, across, down] = t.frame(t.halfView(t.camera.fieldOfView), spot.width, spot.height);
    const [x, y] = [halfWidth - (spot.x + t.centre) * across, halfHeight - (spot.y + t.centre) * down];
    const origin = multiplyMatrixTuple(t.cameraToWorld, { x: 0, y: 0, z: 0, w: 1 });
    const pixel = multiplyMatrixTuple(t.cameraToWorld, { x, y, z: -1, w: 1 });
    return { origin, direction: t.aim(subtract(pixel, origin)) };
  },
  channels: ({ red, green, blue }) => [red, green, blue],
  level: (channel) => 255 * clamp(channel),
};

const PATTERNS: PatternSteps = {
  surfaceColor: (t, { material: { pattern, color }, part, overPoint }) =>
    pattern ? t.patternAt(t, pattern, t.patternPoint(t, pattern, part, overPoint)) : color,
  patternPoint: (t, pattern, part, point) => multiplyMatrixTuple(pattern.inverse, t.worldToObject(part, point)),
  patternAt(t, pattern, point) {
    if (pattern.kind === "texture-map") return t.uvPatternAt(pattern.uvPattern, ...t.map(pattern.mapping, point));
    if (pattern.kind !== "cube-map") return patternAt(pattern, point);
    const face = faceFromPoint(point);
    return t.uvPatternAt(pattern.faces[face], ...t.cubeUv(face, point));
  },
  map: (mapping, point) =>
    mapping === "spherical" ? sphericalMap(point) : mapping === "planar" ? planarMap(point) : cylindricalMap(point),
  cubeUv,
  uvPatternAt,
};

const BOOK: Steps = { ...VIEW, ...GEOMETRY, ...PATTERNS, ...LIGHTS, ...BOUNCES };

export interface Stage {
  readonly camera: Camera;
  readonly world: Pick<World, "objects" | "lights">;
}

export function assemble({ camera, world }: Stage, plants: readonly Plant[], run: Run): Tracer {
  const steps = plants.reduce((right, plant) => ({ ...right, ...plant(right) }), BOOK);
  const parts = partsOf(world.objects, steps.reshape);
  return { ...steps, camera, cameraToWorld: steps.eyeToWorld(camera), parts, lights: world.lights, run };
}

/** The levels that the tracer writes for a pixel of the file, if its ray is moved by (dx, dy) pixels. */
export function tracePixel(t: Tracer, pixel: Spot, dx = 0, dy = 0, tosses = 0): readonly number[] {
  t.run.work += 2;
  t.run.rays = t.run.tossed = 0;
  t.run.tosses = tosses;
  const spot = t.pixelFor(pixel);
  const ray = spot && t.rayForPixel(t, { ...spot, x: spot.x + dx, y: spot.y + dy });
  try {
    return t.channels(ray ? t.colorAt(t, ray, { bounces: 0, weight: 1 }) : BLACK).map(t.level);
  } catch (error) {
    // A mistake can lead to NaN, which our constructors refuse. Most readers' tracers write it as black.
    if (error instanceof ArgumentError) return t.channels(BLACK).map(t.level);
    throw error;
  }
}
