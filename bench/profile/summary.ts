import type { HeapProfiler, Profiler, Runtime } from "node:inspector";
import { relative } from "node:path";
import { fileURLToPath } from "node:url";
import { ROOT } from "../harness/paths.js";
import { table } from "../output/table.js";
import { format, type Unit } from "../output/units.js";

/** What a function cost by itself, without the functions that it called. */
export interface Cost {
  readonly name: string;
  readonly place: string;
  readonly amount: number;
}

/** Seconds in each function, the most first. */
export function timeByFunction({ nodes, samples = [], timeDeltas = [] }: Profiler.Profile): Cost[] {
  const seconds = new Map<number, number>();
  samples.forEach((id, i) => seconds.set(id, (seconds.get(id) ?? 0) + timeDeltas[i] / 1e6));
  return merge(nodes.map(({ id, callFrame }) => costOf(callFrame, seconds.get(id) ?? 0)));
}

/** Bytes that each function allocated, the most first. */
export function bytesByFunction({ head }: HeapProfiler.SamplingHeapProfile): Cost[] {
  const below = ({ callFrame, selfSize, children }: HeapProfiler.SamplingHeapProfileNode): Cost[] => [
    costOf(callFrame, selfSize),
    ...children.flatMap(below),
  ];
  return merge(below(head));
}

export function formatCosts(costs: readonly Cost[], unit: Unit, top: number): string {
  const total = costs.reduce((sum, { amount }) => sum + amount, 0);
  const row = (name: string, place: string, amount: number): string[] => [
    name,
    place,
    format(amount, unit),
    `${((100 * amount) / total).toFixed(1)}%`,
  ];
  const rows = costs.slice(0, top).map(({ name, place, amount }) => row(name, place, amount));
  return table([["Function", "Place", "Self", "Share"], ...rows, row("All", "", total)], 2);
}

function costOf({ functionName, url, lineNumber }: Runtime.CallFrame, amount: number): Cost {
  if (url.startsWith("wasm:")) {
    // AssemblyScript names a function by its file and then its own name.
    const parts = functionName.replace(/^\$/, "").split("/");
    return { name: parts[parts.length - 1], place: parts.slice(0, -1).join("/") || "kernel", amount };
  }
  const file = url.startsWith("file:") ? relative(ROOT, fileURLToPath(url)) : url;
  return { name: functionName || "(anonymous)", place: file && `${file}:${lineNumber + 1}`, amount };
}

/** A function has a node in the profile for each chain of calls that reached it. */
function merge(costs: readonly Cost[]): Cost[] {
  const merged = new Map<string, Cost>();
  for (const cost of costs) {
    const key = `${cost.name} ${cost.place}`;
    merged.set(key, { ...cost, amount: cost.amount + (merged.get(key)?.amount ?? 0) });
  }
  return [...merged.values()].filter(({ amount }) => amount > 0).sort((a, b) => b.amount - a.amount);
}
