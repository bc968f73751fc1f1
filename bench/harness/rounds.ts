import type { Unit } from "../output/units.js";
import type { Figure, Series } from "./results.js";

/** Every metric, with its unit. */
const METRICS = {
  Time: "seconds",
  "CPU time": "seconds",
  Efficiency: "rate",
  "Squared error, in millionths": "rate",
  "Trace time": "seconds",
  "Build time": "seconds",
  "Time to build again": "seconds",
  "Rays a second": "rate",
  "Tasks a second": "rate",
  "Bytes a second": "bytes",
  "Submitter's CPU for a task": "seconds",
  "Redis's CPU for a task": "seconds",
  "Samples a second": "rate",
  Allocated: "bytes",
  "Heap for each ray": "bytes",
  "Growth for each ray": "bytes",
  "Memory added": "bytes",
  "Peak memory": "bytes",
  "Early memory": "bytes",
  "Late memory": "bytes",
} as const satisfies Record<string, Unit>;

type Metric = keyof typeof METRICS;

export type Sample = Partial<Record<Metric, number>>;

/** One of the things that a suite compares. */
export interface Contender {
  readonly name: string;
  /** Set for one so slow that it runs in the first round only. */
  readonly once?: boolean;
  /** Does the work once. It throws if the answer is wrong. */
  run(): Sample | Promise<Sample>;
}

/**
 * Runs every contender once in each round, so that a slow spell of the machine falls on all alike. Every other round
 * is in reverse, so that none always follows the same one.
 */
export async function interleave(contenders: readonly Contender[], rounds: number): Promise<Series[]> {
  const series: Series[] = [];
  for (let round = 0; round < rounds; round++) {
    for (const { name, once, run } of round % 2 === 0 ? contenders : contenders.toReversed()) {
      if (once && round > 0) continue;
      for (const [metric, value] of Object.entries(await run()) as [Metric, number | undefined][]) {
        if (value === undefined) continue;
        if (!Number.isFinite(value)) throw new RangeError(`${name} gave ${value} for ${metric}.`);
        if (round === 0) series.push({ contender: name, metric, unit: METRICS[metric], values: [] });
        valuesOf(series, name, metric).push(value);
      }
    }
  }
  return series;
}

/** No values, if the contender was not there or has no such metric. */
export function valuesOf(series: readonly Series[], contender: string, metric: Metric): number[] {
  return series.find((each) => each.contender === contender && each.metric === metric)?.values ?? [];
}

/** The figure, or none if it has no values. */
export function figure(name: string, unit: Unit, values: number[]): Figure[] {
  return values.length > 0 ? [{ name, unit, values }] : [];
}

/** The ratio of one contender's metric to another's, taken within each round; none if either was not measured. */
export function ratio(
  name: string,
  series: readonly Series[],
  metric: Metric,
  [over, under]: readonly [string, string],
): Figure[] {
  const [tops, bottoms] = [valuesOf(series, over, metric), valuesOf(series, under, metric)];
  return figure(name, "ratio", tops.map((top, round) => top / bottoms[round]).filter(Number.isFinite));
}
