import { InvalidArgumentError } from "commander";
import { LIMITS } from "../core/limits.js";
import { ANGLE, NOT_AN_ANGLE, radians } from "../io/scene/angle.js";
import { point, type Tuple } from "../math/tuple.js";
import type { Region } from "../render/region.js";

/** A parser for an option that is a whole number. `most` is a number or the name of one of the limits. */
export function wholeNumber(least: number, most: number | keyof typeof LIMITS = Infinity): (text: string) => number {
  return (text) => {
    const value = /^\+?\d+(e\d+)?$/i.test(text.trim()) ? Number(text) : NaN;
    if (!(value >= least)) throw new InvalidArgumentError(`It must be a whole number, ${least} or more.`);
    if (typeof most === "string" && value > LIMITS[most]) {
      throw new InvalidArgumentError(`It is past the limit of ${LIMITS[most]} (LIMITS.${most}).`);
    }
    if (typeof most === "number" && value > most) throw new InvalidArgumentError(`It must be ${most} or less.`);
    return value;
  };
}

/** A parser for an option that is any finite number. */
export function decimalNumber(text: string): number {
  if (/^-?\d+,\d+$/.test(text)) {
    throw new InvalidArgumentError(`That is a decimal comma; write ${text.replace(",", ".")}.`);
  }
  if (text.trim() === "" || !Number.isFinite(Number(text))) throw new InvalidArgumentError("It must be a number.");
  return Number(text);
}

/** The parts of a list such as 1,2,3, of which there must be as many as there are names. */
function partsOf(text: string, names: readonly string[]): string[] {
  const parts = text.split(",");
  if (parts.length === names.length) return parts;
  throw new InvalidArgumentError(`It must be ${names.length} numbers with commas between: ${names.join(",")}.`);
}

export function pixelRegion(text: string): Region {
  const [x, y, width, height] = partsOf(text, ["X", "Y", "WIDTH", "HEIGHT"]).map((part, i) =>
    wholeNumber(i < 2 ? 0 : 1)(part),
  );
  return { x, y, width, height };
}

export function pointInSpace(text: string): Tuple {
  const [x, y, z] = partsOf(text, ["X", "Y", "Z"]).map(decimalNumber);
  return point(x, y, z);
}

/** An angle as a scene gives it. */
export function anAngle(text: string): number {
  const value = ANGLE.test(text) ? radians(text) : text.trim() === "" ? NaN : Number(text);
  if (!Number.isFinite(value)) throw new InvalidArgumentError(`It ${NOT_AN_ANGLE}.`);
  return value;
}
