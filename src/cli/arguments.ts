import { InvalidArgumentError } from "commander";
import { LIMITS } from "../core/limits.js";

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
