// An exposure or a tone curve changes every pixel, but keeps the order of their brightness. That is enough to find it.
import { append } from "../../library/core/maps.js";
import type { Variant } from "../mistakes/variant.js";
import { tracePixel } from "../steps/assemble.js";
import { spread, type Inquiry } from "./inquiry.js";
import { levelsAt, TOLERANCE } from "./model.js";

/** A channel as it is traced, and its level in the picture. */
type Pair = readonly [value: number, level: number];

const UNSCALED: Variant = { id: "", function: "", summary: "", cure: "", plant: () => ({ level: (value) => value }) };
/** Fewer levels than this can be put in order by chance. */
const LEAST_LEVELS = 16;
/** The least number of levels between the knots of a curve. */
const KNOT_SPACING = 3;

async function pairsOf(inquiry: Inquiry, variants: readonly Variant[], pixels: readonly number[]): Promise<Pair[]> {
  const model = await inquiry.model([...variants, UNSCALED]);
  const pairs = new Map<string, Pair>();
  for (const pixel of pixels) {
    const levels = levelsAt(inquiry.picture, pixel);
    tracePixel(model.tracer, model.spotOf(pixel)).forEach((value, i) => {
      // A flat colour counts once, however much of the picture it fills.
      if (value >= 0) pairs.set(`${value.toFixed(4)} ${levels[i]}`, [value, Math.round(levels[i])]);
    });
  }
  const byLevel = new Map<number, Pair[]>();
  for (const pair of [...pairs.values()].sort((a, b) => a[0] - b[0])) append(byLevel, pair[1], pair);
  // Nor may one level count for much: acne gives many values the level of a shadow.
  const kept = [...byLevel.values()].flatMap(([first, ...rest]) => [first, ...spread(rest, 2 + pairs.size / 128)]);
  // Among equal values the levels fall, so that only one of them can be part of a rise.
  return kept.sort((a, b) => a[0] - b[0] || b[1] - a[1]);
}

/** The longest run of the pairs in which the level never falls. Pixels that a mistake has spoiled drop out of it. */
function longestRise(pairs: readonly Pair[]): Pair[] {
  const ends: number[] = [];
  const before = pairs.map(([, level], i) => {
    const length = ends.findLastIndex((end) => pairs[end][1] <= level) + 1;
    ends[length] = i;
    return ends[length - 1];
  });
  const rise: Pair[] = [];
  for (let i = ends.at(-1); i !== undefined; i = before[i]) rise.push(pairs[i]);
  return rise.reverse();
}

/** For every few levels, the middle of the values that have it. The highest level may be a clamp, so it gives its first. */
function knotsOf(rise: readonly Pair[]): Pair[] {
  const top = rise[rise.length - 1][1];
  const knots: Pair[] = [];
  for (const level of new Set(rise.map(([, each]) => each))) {
    const run = rise.filter(([, each]) => each === level);
    if (level === top) knots.push(run[0]);
    else if (knots.length === 0 || level >= knots[knots.length - 1][1] + KNOT_SPACING) knots.push(run[run.length >> 1]);
  }
  return knots[0][0] > 0 ? [[0, 0], ...knots] : knots;
}

function levelOn(knots: readonly Pair[], value: number): number {
  const next = knots.findIndex(([each]) => each > value);
  if (next <= 0) return knots[next === 0 || !(value > 0) ? 0 : knots.length - 1][1];
  const [[from, low], [to, high]] = [knots[next - 1], knots[next]];
  return low + ((high - low) * (value - from)) / (to - from);
}

/** The rising curve that takes what these variants trace to the picture, if most of it has one, and not the book's. */
export async function fitTone(inquiry: Inquiry, variants: readonly Variant[]): Promise<Variant | undefined> {
  const pairs = await pairsOf(inquiry, variants, spread(inquiry.sample, 3000 * inquiry.effort));
  const rise = longestRise(pairs);
  const bent = rise.filter(([value, level]) => Math.abs(255 * Math.min(value, 1) - level) > 2 * TOLERANCE);
  if (rise.length < 0.4 * pairs.length || bent.length < 0.4 * rise.length) return undefined;
  if (new Set(bent.map(([, level]) => level)).size < LEAST_LEVELS) return undefined;
  const knots = knotsOf(rise);
  const examples = [0.25, 0.5, 0.75].map((share) => {
    const value = Number(bent[Math.floor(share * bent.length)][0].toPrecision(2));
    return `${value} is written as ${Math.round(levelOn(knots, value))} and not ${Math.round(255 * Math.min(value, 1))}`;
  });
  return {
    id: "tone-curve",
    kind: "tone",
    function: "canvas_to_ppm",
    summary: `Every channel goes through one rising curve, such as an exposure or a tone map: ${examples.join(", ")}.`,
    cure: "If you meant that, there is nothing to mend. The book writes 255 times each channel, and adds each light once.",
    plant: () => ({ level: (value) => levelOn(knots, value) }),
  };
}

/** A mistake that moves most of the picture hides the curve. This finds the one under which brightness keeps its order. */
export async function mistakeUnderTone(
  inquiry: Inquiry,
  start: readonly Variant[],
  variants: readonly Variant[],
): Promise<Variant | undefined> {
  const lit = inquiry.sample.filter((pixel) => Math.max(...levelsAt(inquiry.picture, pixel)) > 0);
  const pixels = spread(lit, 32);
  let best: { variant?: Variant; share: number } = { share: 0.9 };
  for (const variant of [undefined, ...variants.filter(({ speckles, kind }) => !speckles && kind !== "habit")]) {
    const pairs = await pairsOf(inquiry, variant ? [...start, variant] : start, pixels);
    const rise = longestRise(pairs);
    const share = new Set(rise.map(([, level]) => level)).size < LEAST_LEVELS ? 0 : rise.length / pairs.length;
    if (share > best.share) best = { variant, share };
  }
  return best.variant;
}
