import type { EASES } from "../clock-schema.js";

/** One number's values at rising times. */
export interface Curve {
  readonly times: readonly number[];
  readonly values: readonly number[];
}

export type Ease = (typeof EASES)[number];

/** The value at a time between key `i` and the next. */
export function valueBetween(curve: Curve, ease: Ease, i: number, time: number): number {
  const { times, values } = curve;
  const span = times[i + 1] - times[i];
  const t = (time - times[i]) / span;
  const [from, to] = [values[i], values[i + 1]];
  if (ease === "step") return from;
  if (ease === "linear") return from + (to - from) * t;

  // Hermite's cubic. `smooth` is the one that is level at both ends.
  const [leaving, arriving] = ease === "smooth" ? [0, 0] : [slopeAt(curve, i), slopeAt(curve, i + 1)];
  const value = from + (to - from) * t * t * (3 - 2 * t) + span * t * (1 - t) * (leaving * (1 - t) - arriving * t);
  return Math.min(Math.max(value, Math.min(from, to)), Math.max(from, to));
}

/** The slope from the key before to the key after, held down so that the curve never overshoots a key. */
function slopeAt({ times, values }: Curve, i: number): number {
  const slope = (a: number, b: number): number => (values[b] - values[a]) / (times[b] - times[a]);
  if (i === 0) return slope(0, 1);
  if (i === times.length - 1) return slope(i - 1, i);
  const [before, across, after] = [slope(i - 1, i), slope(i - 1, i + 1), slope(i, i + 1)];
  if (before * after <= 0) return 0;
  return Math.sign(across) * Math.min(Math.abs(across), 3 * Math.abs(before), 3 * Math.abs(after));
}
