import { RaylightError } from "../../core/errors.js";
import { Copies } from "./copies.js";
import type { Job, Reply } from "./messages.js";
import { coreCount, spawner, type Spawn, type Thread } from "./spawn.js";

// A worker makes almost no garbage, so it might never let go of the scenes and pictures that it was lent. It is
// therefore dismissed when it has been idle for a while, or has seen a good deal of memory.
const IDLE_MILLISECONDS = 5000;
const MOST_BYTES_SEEN = 2 ** 29;
/** However small a scene is, its memory reserves gigabytes of addresses, and a page has room for about a hundred. */
const MOST_SCENES_SEEN = 48;

/** A worker thread with the jobs that it has yet to answer. */
export class PoolWorker {
  isAlive = true;
  private readonly copies = new Copies();
  private readonly thread: Thread;
  private readonly waiting: { resolve(reply: Reply): void; reject(error: Error): void }[] = [];
  private renders = 0;
  private bytesSeen = 0;
  private scenesSeen = 0;
  private lastScene?: symbol;
  private dismissal?: ReturnType<typeof setTimeout>;

  constructor(spawn: Spawn) {
    this.thread = spawn({
      onReply: (reply) => {
        this.waiting.shift()?.resolve(reply);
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

  /** Counts the memory that a render shares with the worker. Another view of the same scene adds only its picture. */
  lend(scene: symbol, sceneBytes: number, pictureBytes: number): void {
    this.bytesSeen += pictureBytes;
    if (scene === this.lastScene) return;
    this.bytesSeen += sceneBytes;
    this.scenesSeen++;
    this.lastScene = scene;
  }

  /** Where the worker keeps its copy of a scene. It has room for one for each render, so that none is sent twice. */
  claimSlot(scene: symbol): ReturnType<Copies["claim"]> {
    return this.copies.claim(scene, this.renders);
  }

  /** A worn worker finishes the renders that it has, and takes no more. */
  get isWorn(): boolean {
    return this.bytesSeen > MOST_BYTES_SEEN || this.scenesSeen > MOST_SCENES_SEEN;
  }

  release(): void {
    this.renders--;
    this.rest();
  }

  run(job: Job): Promise<Reply> {
    return new Promise((resolve, reject) => {
      if (!this.isAlive) throw new RaylightError("A render thread died.");
      this.thread.post(job);
      this.waiting.push({ resolve, reject });
    });
  }

  end(reason: string): void {
    this.isAlive = false;
    clearTimeout(this.dismissal);
    this.thread.terminate();
    for (const { reject } of this.waiting.splice(0)) reject(new RaylightError(`A render thread died: ${reason}`));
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

const pool: PoolWorker[] = [];

/** The first `count` workers, started if need be, and retained. Renders share them: each does its jobs in order. */
export async function workers(count: number): Promise<PoolWorker[]> {
  if (count === 0) return [];
  const spawn = await spawner();
  return Array.from({ length: count }, (_, i) => {
    if (!pool[i]?.isAlive || pool[i].isWorn) pool[i] = new PoolWorker(spawn);
    pool[i].retain();
    return pool[i];
  });
}

/** Starts the workers for a render on this many threads, so that they are up by the time that its scene is read. */
export async function startWorkersEarly(threads?: number): Promise<void> {
  for (const worker of await workers(Math.min(threads ?? Infinity, await coreCount()) - 1)) worker.release();
}
