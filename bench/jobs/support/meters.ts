import { GCProfiler, getHeapStatistics } from "node:v8";

export function startClock(): () => number {
  const started = performance.now();
  return () => (performance.now() - started) / 1000;
}

/** Counts the bytes allocated on this thread's heap: what the heap has gained, and all that collections took from it. */
export function startHeapMeter(): () => number {
  const profiler = new GCProfiler();
  profiler.start();
  const before = getHeapStatistics().used_heap_size;
  return () => {
    const gained = getHeapStatistics().used_heap_size - before;
    return profiler
      .stop()
      .statistics.reduce(
        (bytes, { beforeGC, afterGC }) =>
          bytes + beforeGC.heapStatistics.usedHeapSize - afterGC.heapStatistics.usedHeapSize,
        gained,
      );
  };
}

/** Does the work once, and again until the time is up. */
export async function repeat<T>(leastSeconds: number, work: () => T | Promise<T>): Promise<{ last: T; times: number }> {
  const elapsed = startClock();
  for (let times = 1; ; times++) {
    const last = await work();
    if (elapsed() >= leastSeconds) return { last, times };
  }
}
