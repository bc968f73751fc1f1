import { RaylightError } from "../../core/errors.js";
import type { Job, Reply } from "./messages.js";
import { spawner, type Spawn, type Thread } from "./spawn.js";

// A worker makes almost no garbage, so it might never let go of the scenes and pictures that it was lent. It is
// therefore dismissed when it has been idle for a while, or has seen a good deal of memory.
const IDLE_MILLISECONDS = 5000;
const MOST_BYTES_SEEN = 2 ** 29;

/** A worker thread with the jobs that it has yet to answer. */
export class PoolWorker {
  isAlive = true;
  /** Stands for the scene that it holds a copy of. */
  holds?: symbol;
  private readonly thread: Thread;
  private readonly waiting: { resolve(reply: Reply): void; reject(error: Error): void }[] = [];
  private renders = 0;
  private bytesSeen = 0;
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
  retain(bytes: number): void {
    clearTimeout(this.dismissal);
    this.renders++;
    this.bytesSeen += bytes;
    this.thread.keepAlive(true);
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
    if (this.bytesSeen > MOST_BYTES_SEEN) return this.end("it was dismissed");
    clearTimeout(this.dismissal);
    this.dismissal = setTimeout(() => this.end("it was dismissed"), IDLE_MILLISECONDS);
    if (typeof this.dismissal === "object") this.dismissal.unref();
  }
}

const pool: PoolWorker[] = [];

/** The first `count` workers, started if need be. Renders share them: each works through its jobs in order. */
export async function workers(count: number): Promise<PoolWorker[]> {
  if (count === 0) return [];
  const spawn = await spawner();
  return Array.from({ length: count }, (_, i) => (pool[i]?.isAlive ? pool[i] : (pool[i] = new PoolWorker(spawn))));
}
