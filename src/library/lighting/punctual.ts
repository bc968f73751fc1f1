import { checkFlag, checkOptions, checkPositive, checkShare } from "../core/check.js";
import { ArgumentError } from "../core/errors.js";
import { checkColor, type Color } from "../../book/02-colors.js";
import { checkPoint, checkVector, magnitude, negate, normalize, type Tuple } from "../../book/01-tuples.js";

// Lights with no size beyond the book's point light. glTF calls them punctual.

/** A light at a point, which falls off with the square of the distance. */
export interface BulbLight {
  readonly kind: "bulb";
  readonly position: Tuple;
  /** What a point light would need to be as bright as this one is from one unit away. */
  readonly intensity: Color;
  /** The distance at which it has faded to nothing. Absent if there is none. */
  readonly range?: number;
  /** Whether it fades toward its range more gently, as in three.js; false by default. */
  readonly smoothFade?: boolean;
}

/** A light at a point, which shines within a cone. */
export interface SpotLight {
  readonly kind: "spot";
  readonly position: Tuple;
  /** The cone's axis, as a unit vector. */
  readonly direction: Tuple;
  /** From the axis to the edge. */
  readonly angle: number;
  readonly intensity: Color;
  /** The outer share of the angle over which the light fades: from 0, the default, for a hard edge, to 1. */
  readonly softness: number;
  /** Whether it falls off with the square of the distance, as a bulb does; false by default. */
  readonly falloff: boolean;
  /** With `falloff`, the distance at which it has faded to nothing. */
  readonly range?: number;
  /** Whether it fades toward its edge and its range by the curves of three.js, and not of glTF; false by default. */
  readonly smoothFade?: boolean;
}

/** A light so far off that its rays are parallel, like the sun's. */
export interface DirectionalLight {
  readonly kind: "directional";
  /** The way that its light travels, as a unit vector. */
  readonly direction: Tuple;
  /** A point at infinity is a vector: this one points to the light. */
  readonly position: Tuple;
  readonly intensity: Color;
}

/** A bulb, a spotlight or a directional light. */
export type PunctualLight = BulbLight | SpotLight | DirectionalLight;

export function isPunctual(light: { readonly kind: string }): light is PunctualLight {
  return light?.kind === "bulb" || light?.kind === "spot" || light?.kind === "directional";
}

/** A point light that falls off with the square of the distance. With a `range` it fades to nothing there. */
export function bulbLight(
  position: Tuple,
  intensity: Color,
  options: Pick<BulbLight, "range" | "smoothFade"> = {},
): BulbLight {
  checkOptions(options, ["range", "smoothFade"]);
  return {
    kind: "bulb",
    position: checkPoint("position", position),
    intensity: checkColor("intensity", intensity),
    ...fadeOf(options),
  };
}

/** A light that shines along `direction`, and up to `angle` away from it. A `range` turns `falloff` on. */
export function spotLight(
  position: Tuple,
  direction: Tuple,
  angle: number,
  intensity: Color,
  options: Partial<Pick<SpotLight, "softness" | "falloff" | "range" | "smoothFade">> = {},
): SpotLight {
  checkOptions(options, ["softness", "falloff", "range", "smoothFade"]);
  const { softness = 0, range, falloff = range !== undefined } = options;
  if (checkPositive("angle", angle) > Math.PI) {
    throw new ArgumentError("angle", `must be in radians, from the axis to the edge, and π at most, not ${angle}`);
  }
  if (!checkFlag("falloff", falloff) && range !== undefined)
    throw new ArgumentError("range", "needs falloff to be true");
  return {
    kind: "spot",
    position: checkPoint("position", position),
    direction: unitDirection(direction),
    angle,
    intensity: checkColor("intensity", intensity),
    softness: checkShare("softness", softness),
    falloff,
    ...fadeOf(options),
  };
}

/** A light that travels along `direction` everywhere, and is as strong everywhere. */
export function directionalLight(direction: Tuple, intensity: Color): DirectionalLight {
  const unit = unitDirection(direction);
  return {
    kind: "directional",
    direction: unit,
    position: negate(unit),
    intensity: checkColor("intensity", intensity),
  };
}

type Fade = Pick<BulbLight, "range" | "smoothFade">;

function fadeOf({ range = Infinity, smoothFade = false }: Fade): Fade {
  checkFlag("smoothFade", smoothFade);
  return { ...(range !== Infinity && { range: checkPositive("range", range) }), ...(smoothFade && { smoothFade }) };
}

function unitDirection(direction: Tuple): Tuple {
  const length = magnitude(checkVector("direction", direction));
  if (length === 0 || length === Infinity) throw new ArgumentError("direction", "must have a finite length above 0");
  return normalize(direction);
}
