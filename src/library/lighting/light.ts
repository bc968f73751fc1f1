import type { PointLight } from "../../book/06-lights.js";
import * as book from "../../book/bonus-area-lights.js";
import type { AreaLight } from "../../book/bonus-area-lights.js";
import { checkFlag, checkOptions, checkWhole } from "../core/check.js";
import { ArgumentError } from "../core/errors.js";
import type { Color } from "../../book/02-colors.js";
import { EPSILON } from "../math/constants.js";
import { magnitude, subtract, type Tuple } from "../../book/01-tuples.js";
import { isPunctual, type PunctualLight } from "./punctual.js";

export { pointLight } from "../../book/06-lights.js";
export { pointOnLight, pointsOnLight } from "../../book/bonus-area-lights.js";
export type { AreaLight, PointLight };

/** A source of light. It is not itself seen. */
export type Light = PointLight | AreaLight | PunctualLight;

/** A light that spans two whole edges from a corner, with `usteps` by `vsteps` cells. Jitter is off by default. */
export function areaLight(
  corner: Tuple,
  fullUvec: Tuple,
  usteps: number,
  fullVvec: Tuple,
  vsteps: number,
  intensity: Color,
  options: { readonly jitter?: boolean } = {},
): AreaLight {
  checkOptions(options, ["jitter"]);
  const { jitter = false } = options;
  checkFlag("jitter", jitter);
  checkWhole("usteps", usteps, 1, "lightSteps");
  checkWhole("vsteps", vsteps, 1, "lightSteps");
  const light = book.areaLight(corner, fullUvec, usteps, fullVvec, vsteps, intensity, options);
  centers.set(light.uvec, light.position);
  return light;
}

const centers = /* @__PURE__ */ new WeakMap<Tuple, Tuple>();

/** Whether a copy was given a `position` of its own, and that is not at its true centre. Shading would not read it. */
export function isCenterMoved({ uvec, position }: AreaLight, center: Tuple): boolean {
  const isOwn = (centers.get(uvec) ?? position) !== position;
  return isOwn && magnitude(subtract(position, center)) > EPSILON;
}

export function checkLight(name: string, value: Light): Light {
  if (value?.kind !== "point" && value?.kind !== "area" && !isPunctual(value)) {
    throw new ArgumentError(name, "must be a light, as made by pointLight(…) or areaLight(…)");
  }
  return value;
}
