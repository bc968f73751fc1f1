import { SLICE_MILLISECONDS, untilAborted, yieldToEvents } from "../../library/core/pause.js";
import { isNode } from "../platform/node.js";
import type { PackedWorld } from "../compile/packed-world.js";
import { kernelModule } from "../kernel-module.js";
import type { Fields } from "../layout/arena.js";
import { weigh } from "../layout/memory.js";
import {
  addRayCounts,
  foldIn,
  NO_RAYS,
  type Backend,
  type Iteration,
  type IterationControl,
  type RayCounts,
} from "../iteration.js";
import type { Piece, Reply, StoreTask } from "../threads/messages.js";
import { importOn, workers, type PoolWorker } from "../threads/pool.js";
import type { WorkerUrl } from "../threads/spawn.js";
import { takeTiles, tooManyCrossings, type Tally } from "../threads/tiles.js";

/** Where pixels travel by message, a worker is sent up to this many tiles at once, and has two such jobs in hand. */
const TILES_IN_JOB = 4;
const JOBS_IN_HAND = 2;

const PROGRESS_MILLISECONDS = 50;

/** Browsers share memory between threads only on cross-origin isolated pages. */
export function canShareMemory(): boolean {
  return typeof SharedArrayBuffer === "function" && (isNode() || globalThis.crossOriginIsolated);
}

/** Room that every thread can write to, where threads can share any. */
export function sharedBuffer(bytes: number): ArrayBufferLike {
  if (!canShareMemory()) return new ArrayBuffer(bytes);
  const buffer = new SharedArrayBuffer(bytes);
  weigh(buffer, bytes);
  return buffer;
}

function piecesOf({ arena }: PackedWorld): Piece[] {
  return arena.allExtents.map(({ start, end }) => ({ start, bytes: arena.bytes(start, end - start).slice() }));
}

/** Which threads trace. */
export interface Staffing {
  readonly threads: number;
  /** Whether the calling thread is one of them. */
  readonly tracesHere: boolean;
  readonly workerUrl?: WorkerUrl;
}

/** What the threads of one iteration have in common. */
interface Effort {
  readonly iteration: Iteration;
  /** The first pixel that no thread has taken. */
  readonly counter: Int32Array;
  /** Aborted when the iteration has ended, however it did. */
  readonly ended: AbortSignal;
  hasTilesLeft(): boolean;
  report(tally: Tally): void;
  showProgress(): void;
}

/** The workers for a world, retained, with its custom shapes and patterns imported. */
export async function crewFor(
  { callOuts: { sources } }: PackedWorld,
  { threads, tracesHere, workerUrl }: Staffing,
  signal?: AbortSignal,
): Promise<PoolWorker[]> {
  const crew = await workers(tracesHere ? threads - 1 : threads, workerUrl);
  try {
    if (sources.length > 0) await untilAborted(signal, () => Promise.all(crew.map((each) => importOn(each, sources))));
    return crew;
  } catch (error) {
    for (const worker of crew) worker.release();
    throw error;
  }
}

/** A job owns a Workspace and holds the world until its worker answers, even if the caller has given up by then. */
export async function runInStore(packed: PackedWorld, worker: PoolWorker, task: StoreTask): Promise<Reply> {
  const { store, scene, callOuts } = packed;
  const workspace = store.heap.takeWorkspace();
  packed.hold();
  worker.lend(store.heap, "iteration" in task ? task.iteration.pixels.buffer : undefined);
  const place = { module: kernelModule(), memory: store.heap.memory, workspace, scene, sources: callOuts.sources };
  const reply = await worker.run({ ...place, ...task }).catch((error: unknown) => {
    // A thread that was told to stop may run on for a moment, so what it had is never handed out again.
    store.isRetired = true;
    throw error;
  });
  store.heap.giveWorkspace(workspace);
  packed.letGo();
  return reply;
}

/** Traces on the SIMD kernel. The caller holds the world until the back end is released. */
export async function simdBackend(
  packed: PackedWorld,
  fields: Fields<"Frame">,
  staffing: Staffing,
  signal?: AbortSignal,
): Promise<Backend> {
  const { tracesHere } = staffing;
  const frame = packed.frameBytes(fields);
  const module = kernelModule();
  const common = { scene: packed.scene, frame, sources: packed.callOuts.sources };
  const crew = await crewFor(packed, staffing, signal);

  async function traceHere({ iteration, counter, hasTilesLeft, report, showProgress }: Effort): Promise<void> {
    while (hasTilesLeft()) {
      const deadline = performance.now() + SLICE_MILLISECONDS;
      report(packed.atStation((station) => takeTiles(station, frame, iteration, counter, deadline)));
      showProgress();
      await yieldToEvents();
    }
  }

  async function runJob({ iteration, counter, hasTilesLeft, report }: Effort, worker: PoolWorker): Promise<void> {
    if (!hasTilesLeft()) return;
    const tally = await runInStore(packed, worker, { frame, iteration, counter });
    if (tally.failure) packed.callOuts.raise(tally.failure);
    report(tally);
  }

  function traceShared(effort: Effort, worker: PoolWorker): Promise<void> {
    return new Promise((resolve) => worker.whenFree(effort.ended, () => resolve(runJob(effort, worker))));
  }

  async function traceCopied({ iteration, counter, hasTilesLeft, report }: Effort, worker: PoolWorker): Promise<void> {
    const { pixels, ...settings } = iteration;
    // The jobs of a small picture are smaller, or the first workers would take them all.
    const fairShare = Math.floor(
      pixels.length / iteration.channels / iteration.tileSize / (crew.length * JOBS_IN_HAND),
    );
    const jobSize = iteration.tileSize * Math.min(Math.max(fairShare, 1), TILES_IN_JOB);
    while (hasTilesLeft()) {
      const firstPixel = Atomics.add(counter, 0, jobSize);
      const pixelCount = Math.min(jobSize, pixels.length / iteration.channels - firstPixel);
      const { slot, isNew } = worker.claimSlot(packed.identity);
      const copy = isNew ? { module, pieces: piecesOf(packed) } : undefined;
      const wanted = iteration.wanted?.slice(firstPixel, firstPixel + pixelCount);
      const job = { ...common, slot, copy, iteration: { ...settings, wanted }, firstPixel, pixelCount };
      const { means, ...tally } = await worker.run(job);
      if (tally.failure) packed.callOuts.raise(tally.failure);
      if (means) foldIn(means, firstPixel, iteration);
      report(tally);
    }
  }

  function start(effort: Effort): Promise<void>[] {
    const elsewhere = canShareMemory()
      ? crew.map((worker) => traceShared(effort, worker))
      : Array.from({ length: JOBS_IN_HAND }).flatMap(() => crew.map((worker) => traceCopied(effort, worker)));
    return tracesHere ? [...elsewhere, traceHere(effort)] : elsewhere;
  }

  return {
    threads: crew.length + (tracesHere ? 1 : 0),
    traceIteration: (iteration, control) => runIteration(iteration, control, start),
    release: () => crew.forEach((worker) => worker.release()),
  };
}

/** Settles once every pixel is reported. It does not wait for a worker that started too late to get a tile. */
async function runIteration(
  iteration: Iteration,
  control: IterationControl,
  start: (effort: Effort) => Promise<void>[],
): Promise<RayCounts> {
  const total = iteration.pixels.length / iteration.channels;
  const counter = new Int32Array(canShareMemory() ? new SharedArrayBuffer(4) : new ArrayBuffer(4));
  const finished = new AbortController();
  let ticker: ReturnType<typeof setInterval> | undefined;
  try {
    return await new Promise<RayCounts>((resolve, reject) => {
      let reported = 0;
      let rays = NO_RAYS;
      const report = (tally: Tally): void => {
        rays = addRayCounts(rays, tally.rays);
        reported += tally.pixelCount;
        if (tally.overflowed) reject(tooManyCrossings());
        if (reported === total) resolve(rays);
      };
      const showProgress = (): void => {
        try {
          control.onProgress(Math.min(Atomics.load(counter, 0) / total, 1));
        } catch (error) {
          reject(error);
        }
      };
      ticker = setInterval(showProgress, PROGRESS_MILLISECONDS);
      control.signal?.addEventListener("abort", () => reject(control.signal?.reason), { signal: finished.signal });
      const hasTilesLeft = (): boolean => Atomics.load(counter, 0) < total;
      for (const work of start({ iteration, counter, ended: finished.signal, hasTilesLeft, report, showProgress }))
        work.catch(reject);
    });
  } finally {
    // With no tiles left, every thread stops after the one in hand.
    Atomics.store(counter, 0, total);
    clearInterval(ticker);
    finished.abort();
  }
}
