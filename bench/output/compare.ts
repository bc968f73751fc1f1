import { BenchError } from "../harness/errors.js";
import type { Figure, Results, Series } from "../harness/results.js";
import { mannWhitney, median } from "../harness/statistics.js";
import { summary } from "./suite-text.js";
import { table } from "./table.js";

const SIGNIFICANT = 0.05;

/** With fewer runs on both sides, not even sets that do not overlap reach that significance. */
const ENOUGH_RUNS = 4;

/** Each measurement that two results share, with its change. A change that chance may explain is shown as "~". */
export function compare(before: Results, after: Results): string {
  if (before.smoke !== after.smoke) throw new BenchError("a --smoke run cannot be compared with a full one");
  const [old, current] = [before, after].map(measurements);
  const pairs = [...old].flatMap(([name, a]) => {
    const b = current.get(name);
    return b ? [{ name, a, b }] : [];
  });
  if (pairs.length === 0) throw new BenchError("the two results have no measurement in common");

  const rows = pairs.map(({ name, a, b }) => {
    const p = mannWhitney(a.values, b.values);
    const runs = `${a.values.length}+${b.values.length}`;
    return [name, summary(a), summary(b), p < SIGNIFICANT ? change(a.values, b.values) : "~", p.toFixed(3), runs];
  });
  const notes = [`~ is no significant change (Mann-Whitney U, p ≥ ${SIGNIFICANT}).`];
  if (pairs.some(({ a, b }) => Math.min(a.values.length, b.values.length) < ENOUGH_RUNS)) {
    notes.push(`Use --runs ${ENOUGH_RUNS} or more on both sides; fewer can hardly show a change.`);
  }
  if (before.machine !== after.machine) notes.push(`The machines differ: ${before.machine}, and ${after.machine}.`);
  const unpaired = old.size + current.size - 2 * pairs.length;
  if (unpaired > 0) notes.push(`Measurements left out, because only one result has them: ${unpaired}.`);
  return `${table([["Measurement", "Before", "After", "Change", "p", "Runs"], ...rows])}\n\n${notes.join("\n")}`;
}

function measurements({ suites }: Results): Map<string, Series | Figure> {
  return new Map<string, Series | Figure>(
    suites.flatMap(({ name, series, figures }) => [
      ...series.map((each) => [`${name}: ${each.contender}: ${each.metric}`, each] as const),
      ...figures.map((each) => [`${name}: ${each.name}`, each] as const),
    ]),
  );
}

function change(before: readonly number[], after: readonly number[]): string {
  if (median(before) === 0) return "from 0";
  const percent = (100 * (median(after) - median(before))) / Math.abs(median(before));
  return `${percent > 0 ? "+" : ""}${percent.toFixed(1)}%`;
}
