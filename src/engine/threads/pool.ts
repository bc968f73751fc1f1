import { RaylightError } from "../../library/core/errors.js";
import type { Source } from "../call-outs/sources.js";
import type { Heap } from "../layout/heap.js";
import { coreCount, roomForWorkers } from "./capacity.js";
import type { Job, Reply } from "./messages.js";
import { spawner, type Spawn, type Thread, type WorkerUrl } from "./spawn.js";

// A worker makes almost no garbage, so it might never let go of the memories that it was lent. It is therefore
// dismissed when it has been idle for a while, or has seen many.
const IDLE_MILLISECONDS = 5000;
/** In memories other than the latest. Worlds take turns in the same few, so that a steady load wears no worker out. */
const MOST_BYTES_SEEN = 2 ** 27;
/** A worker drops most pictures by itself, but not one that it held for so long that V8 took it for a lasting thing. */
const MOST_PICTURE_BYTES_SEEN = 2 ** 29;
/** However small a memory is, it reserves gigabytes of addresses, and a page has room for about a hundred. */
const MOST_MEMORIES_SEEN = 24;

/** Which scenes one worker holds copies of, where memory cannot be shared. Each copy lies in a numbered slot. */
class Copies {
  /** The least recently used comes first. */
  private readonly slots = new Map<symbol, number>();

  /** The slot for a scene, and whether the scene must be sent to fill it. `room` is how many are in use at once. */
  claim(scene: symbol, room: number): { slot: number; isNew: boolean } {
    const held = this.slots.get(scene);
    const slot = held ?? (this.slots.size < room ? this.slots.size : this.evict());
    this.slots.delete(scene);
    this.slots.set(scene, slot);
    return { slot, isNew: held === undefined };
  }

  private evict(): number {
    const [[scene, slot]] = this.slots;
    this.slots.delete(scene);
    return slot;
  }
}

/** A worker thread with the jobs that it has yet to answer. */
export class PoolWorker {
  isAlive = true;
  private readonly copies = new Copies();
  private readonly thread: Thread;
  private readonly waiting: { resolve(reply: Reply): void; reject(error: Error): void }[] = [];
  /** Those who wait until it has no job. */
  private readonly queue = new Set<() => void>();
  private renders = 0;
  private readonly seen = new WeakMap<object, number>();
  private memoriesSeen = 0;
  private bytesSeen = 0;
  private pictureBytesSeen = 0;
  private latestBytes = 0;
  private causeOfDeath = "";
  private dismissal?: ReturnType<typeof setTimeout>;

  constructor(spawn: Spawn) {
    this.thread = spawn({
      onReply: (reply) => {
        this.waiting.shift()?.resolve(reply);
        this.serveQueue();
        this.rest();
      },
      onDeath: (reason) => this.end(reason),
    });
    this.rest();
  }

  /** Keeps the worker, and the process, alive until `release`. */
  retain(): void {
    clearTimeout(this.dismissal);
    this.renders++;
    this.thread.keepAlive(true);
  }

  release(): void {
    this.renders--;
    this.rest();
  }

  /** Counts the memory and the picture that a job shares with the worker. */
  lend(heap: Heap, picture?: ArrayBufferLike): void {
    if (picture && !this.seen.has(picture)) this.pictureBytesSeen += picture.byteLength;
    if (picture) this.seen.set(picture, picture.byteLength);
    if (!this.seen.has(heap)) this.memoriesSeen++;
    const before = this.seen.get(heap) ?? 0;
    this.latestBytes = Math.max(heap.usedBytes, before);
    this.bytesSeen += this.latestBytes - before;
    this.seen.set(heap, this.latestBytes);
  }

  /** A worn worker finishes the renders that it has, and takes no more. */
  get isWorn(): boolean {
    return (
      this.bytesSeen - this.latestBytes > MOST_BYTES_SEEN ||
      this.memoriesSeen > MOST_MEMORIES_SEEN ||
      this.pictureBytesSeen > MOST_PICTURE_BYTES_SEEN
    );
  }

  /** Where the worker keeps its copy of a scene. It has room for one for each render, so that none is sent twice. */
  claimSlot(scene: symbol): ReturnType<Copies["claim"]> {
    return this.copies.claim(scene, this.renders);
  }

  /**
   * Calls `start` when the worker has no job, unless the iteration has `ended` by then. A job that waited among the worker's
   * messages, behind a long render, would hold on to its world and its picture all that time.
   */
  whenFree(ended: AbortSignal, start: () => void): void {
    this.queue.add(start);
    ended.addEventListener("abort", () => this.queue.delete(start));
    this.serveQueue();
  }

  run(job: Job): Promise<Reply> {
    return new Promise((resolve, reject) => {
      if (!this.isAlive) throw this.death();
      this.thread.post(job);
      this.waiting.push({ resolve, reject });
    });
  }

  end(reason: string): void {
    if (!this.isAlive) return;
    this.isAlive = false;
    this.causeOfDeath = reason;
    clearTimeout(this.dismissal);
    this.thread.terminate();
    for (const { reject } of this.waiting.splice(0)) reject(this.death());
    this.serveQueue();
  }

  private death(): RaylightError {
    return new RaylightError(`A render thread died: ${this.causeOfDeath}`);
  }

  private serveQueue(): void {
    for (const start of this.queue) {
      if (this.waiting.length > 0) return;
      this.queue.delete(start);
      start();
    }
  }

  private rest(): void {
    if (this.renders > 0 || !this.isAlive) return;
    this.thread.keepAlive(false);
    if (this.waiting.length > 0) return;
    if (this.isWorn) return this.end("it was dismissed");
    clearTimeout(this.dismissal);
    this.dismissal = setTimeout(() => this.end("it was dismissed"), IDLE_MILLISECONDS);
    if (typeof this.dismissal === "object") this.dismissal.unref();
  }
}

/** A pool for each address that workers are started from. */
const pools = new Map<string, PoolWorker[]>();

/** The first `count` workers, started if need be and if there is room, and retained. Renders share them. */
export async function workers(count: number, url?: WorkerUrl): Promise<PoolWorker[]> {
  if (count === 0) return [];
  const spawn = await spawner(url);
  const pool = pools.get(String(url)) ?? [];
  pools.set(String(url), pool);
  const isFit = (worker?: PoolWorker): boolean => Boolean(worker?.isAlive && !worker.isWorn);
  const areAllFit = pool.length >= count && pool.slice(0, count).every(isFit);
  let room = areAllFit ? 0 : await roomForWorkers();
  for (let i = 0; i < count; i++) if (!isFit(pool[i]) && room-- > 0) pool[i] = new PoolWorker(spawn);
  const crew = pool.slice(0, count).filter(isFit);
  for (const worker of crew) worker.retain();
  return crew;
}

/** Starts the workers for a render on this many threads, so that they are up by the time that its scene is read. */
export async function startWorkersEarly(threads?: number): Promise<void> {
  for (const worker of await workers(Math.min(threads ?? Infinity, await coreCount()) - 1)) worker.release();
}

const imported = new WeakMap<PoolWorker, Set<string>>();

/** Has a worker import the modules that it lacks. */
export async function importOn(worker: PoolWorker, sources: readonly Source[]): Promise<void> {
  const urls = imported.get(worker) ?? new Set();
  imported.set(worker, urls);
  for (const { url } of sources) {
    if (urls.has(url)) continue;
    const { failure } = await worker.run({ url });
    if (failure) {
      throw new RaylightError(
        `A render thread could not import ${url} (${failure.message}). It must be JavaScript that needs no loader, ` +
          "import map or DOM. With threads: 1, no other thread imports it.",
      );
    }
    urls.add(url);
  }
}
