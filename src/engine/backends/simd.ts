import { isNode } from "../../platform/node.js";
import type { PackedWorld } from "../compile/packed-world.js";
import { kernelModule } from "../kernel-module.js";
import type { Fields } from "../layout/arena.js";
import { offsetOf, sizeOf } from "../layout/layout.js";
import {
  addRayCounts,
  foldIn,
  NO_RAYS,
  SLICE_MILLISECONDS,
  yieldToEvents,
  type Backend,
  type Sweep,
  type SweepControl,
  type RayCounts,
} from "../sweep.js";
import { workers, type PoolWorker } from "../threads/pool.js";
import { takeTiles, tooManyCrossings, type Station, type Tally } from "../threads/tiles.js";

/** Where pixels travel by message, a worker is sent up to this many tiles at once, and has two such jobs in hand. */
const TILES_IN_JOB = 4;
const JOBS_IN_HAND = 2;

const PROGRESS_MILLISECONDS = 50;

/** Browsers share memory between threads only on cross-origin isolated pages. */
export function canShareMemory(): boolean {
  return typeof SharedArrayBuffer === "function" && (isNode() || globalThis.crossOriginIsolated);
}

export function stationOf({ kernel, arena, scene, workspace }: PackedWorld): Station {
  return { kernel, memory: arena.memory, scene, workspace };
}

export function frameBytes({ arena, workspace }: PackedWorld, frame: Fields<"Frame">): Uint8Array {
  const address = workspace + offsetOf("Workspace", "frame");
  arena.write("Frame", address, frame);
  return arena.bytes(address, sizeOf("Frame")).slice();
}

/** What the threads of one sweep have in common. */
interface Effort {
  readonly sweep: Sweep;
  /** The first pixel that no thread has taken. */
  readonly counter: Int32Array;
  hasTilesLeft(): boolean;
  report(tally: Tally): void;
  showProgress(): void;
}

/** Traces on the SIMD kernel. In Node this thread is one of the `threads`; in a browser it stays free for the page. */
export async function simdBackend(
  packed: PackedWorld,
  fields: Fields<"Frame">,
  threads: number,
  pixelBytes: number,
): Promise<Backend> {
  const tracesHere = isNode() || typeof Worker === "undefined";
  const frame = frameBytes(packed, fields);
  const module = kernelModule();
  const common = { scene: packed.scene, frame };
  const crew = isNode() || !tracesHere ? await workers(tracesHere ? threads - 1 : threads) : [];
  if (canShareMemory()) {
    for (const worker of crew) worker.lend(packed.identity, packed.end + sizeOf("Workspace") * threads, pixelBytes);
  }

  async function traceHere({ sweep, counter, hasTilesLeft, report, showProgress }: Effort): Promise<void> {
    while (hasTilesLeft()) {
      report(takeTiles(stationOf(packed), frame, sweep, counter, performance.now() + SLICE_MILLISECONDS));
      showProgress();
      await yieldToEvents();
    }
  }

  async function traceShared({ sweep, counter, report }: Effort, worker: PoolWorker, number: number): Promise<void> {
    const workspace = packed.workspaceOf(number);
    report(await worker.run({ ...common, module, memory: packed.arena.memory, workspace, sweep, counter }));
  }

  async function traceCopied({ sweep, counter, hasTilesLeft, report }: Effort, worker: PoolWorker): Promise<void> {
    const { pixels, ...settings } = sweep;
    // The jobs of a small picture are smaller, or the first workers would take them all.
    const fairShare = Math.floor(pixels.length / 3 / sweep.tileSize / (crew.length * JOBS_IN_HAND));
    const jobSize = sweep.tileSize * Math.min(Math.max(fairShare, 1), TILES_IN_JOB);
    while (hasTilesLeft()) {
      const firstPixel = Atomics.add(counter, 0, jobSize);
      const pixelCount = Math.min(jobSize, pixels.length / 3 - firstPixel);
      const { slot, isNew } = worker.claimSlot(packed.identity);
      const copy = isNew ? { module, bytes: packed.arena.bytes(0, packed.end).slice() } : undefined;
      const job = { ...common, slot, copy, workspace: packed.workspace, sweep: settings, firstPixel, pixelCount };
      const { means, ...tally } = await worker.run(job);
      if (means) foldIn(means, firstPixel, sweep);
      report(tally);
    }
  }

  function start(effort: Effort): Promise<void>[] {
    const elsewhere = canShareMemory()
      ? crew.map((worker, number) => traceShared(effort, worker, number))
      : Array.from({ length: JOBS_IN_HAND }).flatMap(() => crew.map((worker) => traceCopied(effort, worker)));
    return tracesHere ? [...elsewhere, traceHere(effort)] : elsewhere;
  }

  return {
    threads: crew.length + (tracesHere ? 1 : 0),
    traceSweep: (sweep, control) => runSweep(sweep, control, start),
    release: () => crew.forEach((worker) => worker.release()),
  };
}

/** Settles once every pixel is reported. It does not wait for a worker that started too late to get a tile. */
async function runSweep(
  sweep: Sweep,
  control: SweepControl,
  start: (effort: Effort) => Promise<void>[],
): Promise<RayCounts> {
  const total = sweep.pixels.length / 3;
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
      for (const work of start({ sweep, counter, hasTilesLeft, report, showProgress })) work.catch(reject);
    });
  } finally {
    // With no tiles left, every thread stops after the one in hand.
    Atomics.store(counter, 0, total);
    clearInterval(ticker);
    finished.abort();
  }
}
