// The third rung: the book's tracer on raylight/fast. Every tuple is made before the first ray, and then overwritten.
import { canvas, EPSILON, type Camera, type Canvas, type World } from "raylight";
import {
  add,
  dot,
  fromMatrix,
  fromTuple,
  mat4,
  multiply,
  multiplyMatrixTuple,
  negate,
  normalize,
  position,
  ray4,
  reflect,
  subtract,
  vec4,
  type Vec4,
} from "raylight/fast";
import {
  crossings,
  findCrossings,
  flatShape,
  normalAt,
  plainColor,
  surfaceColor,
  toVec4,
  type FlatShape,
} from "./in-place-shapes.js";

const DEPTH = 5;

interface Scene {
  readonly shapes: readonly FlatShape[];
  readonly lights: readonly { readonly position: Vec4; readonly intensity: Vec4 }[];
  readonly environment: Vec4;
}

/** A ray and its hit. These must outlast the rays that they give rise to, so each level of recursion has its own. */
class Level {
  readonly ray = ray4();
  readonly point = vec4();
  readonly overPoint = vec4();
  readonly eyev = vec4();
  readonly normalv = vec4();
  readonly color = vec4();
  t = Infinity;
  n1 = NaN;
  n2 = NaN;
}

const levels = Array.from({ length: DEPTH + 1 }, () => new Level());
const shadowRay = ray4();
const scratch = vec4();

export function renderInPlace(camera: Camera, world: World): Canvas {
  const lights = world.lights.map((light) => {
    if (light.kind !== "point") throw new Error("This rung has only point lights.");
    return { position: fromTuple(light.position, vec4()), intensity: toVec4(light.intensity) };
  });
  const scene = { shapes: world.objects.map(flatShape), lights, environment: plainColor(world.environment) };
  const image = canvas(camera.hsize, camera.vsize);
  const toWorld = fromMatrix(camera.inverse, mat4());
  const { ray } = levels[0];
  multiplyMatrixTuple(toWorld, vec4(0, 0, 0, 1), ray.origin);
  const onCanvas = vec4(0, 0, -1, 0);
  for (let y = 0, at = 0; y < camera.vsize; y++) {
    for (let x = 0; x < camera.hsize; x++) {
      onCanvas[0] = camera.halfWidth - (x + 0.5) * camera.pixelSize;
      onCanvas[1] = camera.halfHeight - (y + 0.5) * camera.pixelSize;
      normalize(multiplyMatrixTuple(toWorld, onCanvas, ray.direction), ray.direction);
      const color = colorAt(scene, 0);
      for (let channel = 0; channel < 3; channel++) image.pixels[at++] = color[channel];
    }
  }
  return image;
}

/** The colour along the ray of one level. It is good until that level is traced again. */
function colorAt(scene: Scene, depth: number): Vec4 {
  const level = levels[depth];
  const shape = findHit(scene, level);
  if (!shape) return scene.environment;
  const { ray, point, overPoint, eyev, normalv, color } = level;
  position(ray, level.t, point);
  negate(ray.direction, eyev);
  if (dot(normalAt(shape, point, normalv), eyev) < 0) negate(normalv, normalv);
  add(point, multiply(normalv, EPSILON, scratch), overPoint);
  light(scene, shape, level);
  if (depth === DEPTH) return color;

  let { reflective: reflects, transparency: transmits } = shape.material;
  const next = levels[depth + 1].ray;
  if (transmits > 0) {
    findRefractiveIndices(scene, shape, level);
    const ratio = level.n1 / level.n2;
    const cosineIn = dot(eyev, normalv);
    const sineOutSquared = ratio * ratio * (1 - cosineIn * cosineIn);
    // Under total internal reflection, nothing is let through and Schlick's reflectance is 1.
    if (sineOutSquared <= 1) {
      const cosineOut = Math.sqrt(1 - sineOutSquared);
      if (reflects > 0) {
        const headOn = ((level.n1 - level.n2) / (level.n1 + level.n2)) ** 2;
        const reflectance = headOn + (1 - headOn) * (1 - (ratio > 1 ? cosineOut : cosineIn)) ** 5;
        reflects *= reflectance;
        transmits *= 1 - reflectance;
      }
      subtract(point, multiply(normalv, EPSILON, scratch), next.origin);
      multiply(normalv, ratio * cosineIn - cosineOut, next.direction);
      subtract(next.direction, multiply(eyev, ratio, scratch), next.direction);
      add(color, multiply(colorAt(scene, depth + 1), transmits, scratch), color);
    }
  }
  if (reflects > 0) {
    next.origin.set(overPoint);
    reflect(ray.direction, normalv, next.direction);
    add(color, multiply(colorAt(scene, depth + 1), reflects, scratch), color);
  }
  return color;
}

/** The nearest shape, with its distance in `level.t`. Keeping only the nearest takes the place of a sorted list. */
function findHit({ shapes }: Scene, level: Level): FlatShape | undefined {
  let nearest: FlatShape | undefined;
  level.t = Infinity;
  for (const shape of shapes) {
    findCrossings(shape, level.ray);
    for (let i = 0; i < crossings.count; i++) {
      if (crossings.t[i] < 0 || crossings.t[i] >= level.t) continue;
      level.t = crossings.t[i];
      nearest = shape;
    }
  }
  return nearest;
}

/** Whether anything lies along `shadowRay` before the light, which is at t = 1. */
function isShadowed({ shapes }: Scene): boolean {
  for (const shape of shapes) {
    if (!shape.shadow) continue;
    findCrossings(shape, shadowRay);
    for (let i = 0; i < crossings.count; i++) if (crossings.t[i] >= 0 && crossings.t[i] < 1) return true;
  }
  return false;
}

/** Phong's model for all the lights, into `color`. */
function light(scene: Scene, shape: FlatShape, { overPoint, eyev, normalv, color }: Level): void {
  const { material } = shape;
  const paint = surfaceColor(shape, overPoint);
  color.fill(0);
  shadowRay.origin.set(overPoint);
  for (const { position, intensity } of scene.lights) {
    const lightv = normalize(subtract(position, overPoint, shadowRay.direction), scratch);
    const lightDotNormal = dot(lightv, normalv);
    let matte = material.ambient;
    let highlight = 0;
    if (lightDotNormal >= 0 && !isShadowed(scene)) {
      matte += material.diffuse * lightDotNormal;
      const reflectDotEye = -dot(reflect(lightv, normalv, scratch), eyev);
      if (reflectDotEye > 0) highlight = material.specular * reflectDotEye ** material.shininess;
    }
    for (let i = 0; i < 3; i++) color[i] += intensity[i] * (paint[i] * matte + highlight);
  }
}

/** The ray is within each shape that it has crossed an odd number of times. The one entered last is its medium. */
function findRefractiveIndices({ shapes }: Scene, hit: FlatShape, level: Level): void {
  let latest = -Infinity;
  let latestOther = -Infinity;
  let isLeaving = false;
  level.n1 = level.n2 = 1;
  for (const shape of shapes) {
    findCrossings(shape, level.ray);
    let isWithin = false;
    let entered = -Infinity;
    for (let i = 0; i < crossings.count; i++) {
      if (crossings.t[i] >= level.t) continue;
      isWithin = !isWithin;
      entered = Math.max(entered, crossings.t[i]);
    }
    if (!isWithin) continue;
    if (entered > latest) {
      latest = entered;
      level.n1 = shape.material.refractiveIndex;
    }
    if (shape === hit) isLeaving = true;
    else if (entered > latestOther) {
      latestOther = entered;
      level.n2 = shape.material.refractiveIndex;
    }
  }
  if (!isLeaving) level.n2 = hit.material.refractiveIndex;
}
