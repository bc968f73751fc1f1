import * as book from "../../book/errors.js";
import { checkFinite } from "../../book/errors.js";
import { ArgumentError, LimitError } from "./errors.js";
import { LIMITS } from "./limits.js";

export { checkChoice, checkFinite, checkNumber, checkOptions, checkPositive } from "../../book/errors.js";

export function checkNotNegative(name: string, value: number): number {
  if (checkFinite(name, value) < 0) throw new ArgumentError(name, `must be 0 or more, not ${value}`);
  return value;
}

/** A number from 0 to 1. */
export function checkShare(name: string, value: number): number {
  if (checkNotNegative(name, value) > 1) throw new ArgumentError(name, `must be 1 or less, not ${value}`);
  return value;
}

export function checkFlag(name: string, value: boolean): boolean {
  if (typeof value !== "boolean") throw new ArgumentError(name, "must be true or false");
  return value;
}

export function checkWhole(name: string, value: number, least: number, limit?: keyof typeof LIMITS): number {
  book.checkWhole(name, value, least);
  return limit ? checkLimit(name, value, limit) : value;
}

export function checkLimit(name: string, value: number, limit: keyof typeof LIMITS): number {
  if (value > LIMITS[limit]) {
    throw new LimitError(name, `is ${value}, past the limit of ${LIMITS[limit]} (LIMITS.${limit})`);
  }
  return value;
}
