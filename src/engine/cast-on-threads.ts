import { checkSignal, untilAborted, yieldToEvents } from "../library/core/pause.js";
import { checkThreads, staffingFor } from "./backends/choose.js";
import { canShareMemory, crewFor, runInStore } from "./backends/simd.js";
import { castAt, emptyHits, type Query, type RaycastHits } from "./cast.js";
import type { PackedWorld } from "./compile/packed-world.js";
import type { RenderImageOptions } from "./render-image-options.js";
import type { PoolWorker } from "./threads/pool.js";

/** Some milliseconds' work: long beside a message, and short enough for threads to finish together. */
const RAYS_IN_JOB = 16_384;

/** A worker has its next job in hand while the calling thread is busy with one of its own. */
const JOBS_IN_HAND = 3;

/** Deals a query's rays out to threads, a run at a time. Where they cannot share the world, this thread casts them all. */
export async function castOnThreads(
  packed: PackedWorld,
  query: Query,
  options: Pick<RenderImageOptions, "threads" | "workerUrl" | "signal">,
): Promise<RaycastHits> {
  const { signal } = options;
  checkSignal(signal);
  checkThreads(options.threads);
  signal?.throwIfAborted();
  const hits = emptyHits(query);
  const count = hits.placement.length;
  let next = 0;

  async function work(worker?: PoolWorker): Promise<void> {
    while (next < count) {
      const first = next;
      next += RAYS_IN_JOB;
      const rays = query.rays.subarray(6 * first, 6 * next);
      // A message would take the whole buffer of a view with it.
      const reply = worker && (await runInStore(packed, worker, { query: { ...query, rays: rays.slice() } }));
      // What failed on a worker is done again here, where it throws its own error.
      const castHere = (): RaycastHits => packed.atStation((station) => castAt(station, { ...query, rays }, first));
      if (next === Infinity) return;
      putAt(first, reply?.hits ?? castHere(), hits);
      if (!worker) await yieldToEvents();
    }
  }

  let crew: PoolWorker[] = [];
  packed.hold();
  try {
    const staffing = await staffingFor(options);
    const isShared = canShareMemory() && !packed.callOuts.warning;
    const threads = Math.min(staffing.threads, Math.ceil(count / RAYS_IN_JOB));
    if (isShared && threads > 1) crew = await crewFor(packed, { ...staffing, threads }, signal);
    const elsewhere = Array.from({ length: JOBS_IN_HAND }, () => crew).flat();
    const hands = staffing.tracesHere || crew.length === 0 ? [...elsewhere, undefined] : elsewhere;
    await untilAborted(signal, () => Promise.all(hands.map(work)));
    return hits;
  } finally {
    next = Infinity;
    for (const worker of crew) worker.release();
    packed.letGo();
  }
}

function putAt(first: number, some: RaycastHits, all: RaycastHits): void {
  all.placement.set(some.placement, first);
  if (all.face.length === 0) return;
  for (const name of ["t", "u", "v", "face"] as const) all[name].set(some[name], first);
  if (some.normals) all.normals?.set(some.normals, 3 * first);
  if (some.uvs) all.uvs?.set(some.uvs, 2 * first);
}
