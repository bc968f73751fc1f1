import type { Queue } from "bullmq";
import type { Redis } from "ioredis";
import { atomically, type Connection } from "../queue/connection.js";
import { keysOf, PREFIX, queueKeys, type RenderKeys } from "../queue/keys.js";
import type { Task } from "../queue/order.js";
import { queueOf, type FarmPool } from "../queue/pool.js";
import { KEEP_MILLISECONDS } from "../timing.js";

export const TRIES = 3;
const RETRY_MILLISECONDS = 500;
const PIECES_AT_ONCE = 8;
const RESULTS_AT_ONCE = 32;

/** All that one render has in Redis. */
export class Posting {
  private readonly redis: Redis;
  private readonly keys: RenderKeys;
  private readonly queue: Queue<Task>;

  constructor(
    { redis, bullmq }: Connection,
    pool: FarmPool,
    readonly render: string,
  ) {
    this.redis = redis;
    this.keys = keysOf(render);
    this.queue = new bullmq.Queue<Task>(queueOf(pool), {
      connection: redis,
      prefix: PREFIX,
      streams: { events: { maxLen: 10 } },
      defaultJobOptions: { attempts: TRIES, backoff: RETRY_MILLISECONDS, removeOnComplete: true, stackTraceLimit: 0 },
    });
    // The connection tells of its own breaks, and any other error also rejects a command.
    this.queue.on("error", () => undefined);
  }

  /** The keys that must not expire while these tasks are wanted. */
  keysInUse(tasks: Iterable<string>): string[] {
    const jobs = Array.from(tasks, (task) => this.queue.toKey(this.jobId(task)));
    return [...Object.values(this.keys), ...queueKeys(this.queue.name), ...jobs];
  }

  /** Sends the order and its files, unless Redis has them: from an earlier run, or still. */
  async publish(order: string, pieces: ReadonlyMap<string, Buffer>, signal: AbortSignal): Promise<void> {
    const { redis, keys } = this;
    if ((await redis.exists(keys.order)) && (await redis.hlen(keys.pieces)) >= pieces.size) return;
    const there = new Set(await redis.hkeys(keys.pieces));
    const missing = [...pieces].filter(([hash]) => !there.has(hash));
    for (let i = 0; i < missing.length; i += PIECES_AT_ONCE) {
      signal.throwIfAborted();
      const batch = missing.slice(i, i + PIECES_AT_ONCE).map((piece) => ["hset", keys.pieces, ...piece]);
      await atomically(redis, [...batch, ["pexpire", keys.pieces, KEEP_MILLISECONDS]]);
    }
    await redis.set(keys.order, order, "PX", KEEP_MILLISECONDS);
  }

  wantedTasks(): Promise<string[]> {
    return this.redis.smembers(this.keys.wanted);
  }

  /** Says that tasks are wanted. Workers drop all others. */
  async want(tasks: readonly string[]): Promise<void> {
    if (tasks.length === 0) return;
    const { wanted } = this.keys;
    await atomically(this.redis, [
      ["sadd", wanted, ...tasks],
      ["pexpire", wanted, KEEP_MILLISECONDS],
    ]);
  }

  async unwant(tasks: readonly string[]): Promise<void> {
    if (tasks.length > 0) await this.redis.srem(this.keys.wanted, ...tasks);
  }

  async add(tasks: readonly Task[]): Promise<void> {
    if (tasks.length === 0) return;
    const names = tasks.map(({ name }) => name);
    await this.want(names);
    await this.queue.addBulk(tasks.map((data) => ({ name: "trace", data, opts: { jobId: this.jobId(data.name) } })));
    await atomically(
      this.redis,
      this.keysInUse(names).map((key) => ["pexpire", key, KEEP_MILLISECONDS]),
    );
  }

  /** Whether BullMQ still has a task, and why it gave it up if it did. */
  async fateOf(task: string): Promise<{ isQueued: boolean; failure?: string }> {
    const state = await this.queue.getJobState(this.jobId(task));
    if (state !== "failed") return { isQueued: state !== "unknown" };
    return { isQueued: false, failure: (await this.queue.getJob(this.jobId(task)))?.failedReason };
  }

  /** A task that is being traced stays, until its worker sees that it is not wanted. */
  async remove(task: string): Promise<void> {
    await this.queue.remove(this.jobId(task));
  }

  resultsWaiting(): Promise<number> {
    return this.redis.llen(this.keys.results);
  }

  /** Takes some results out of Redis, and waits a moment if there are none. */
  async takeResults(): Promise<Buffer[]> {
    const { redis, keys } = this;
    const [first, others] = await Promise.all([
      redis.blpopBuffer(keys.results, 0.2),
      redis.lpopBuffer(keys.results, RESULTS_AT_ONCE - 1),
    ]);
    return [...(first ? [first[1]] : []), ...(others ?? [])];
  }

  async withdraw(tasks: Iterable<string>): Promise<void> {
    await this.redis.unlink(Object.values(this.keys));
    await Promise.all(Array.from(tasks, (task) => this.remove(task)));
    await this.queue.close();
  }

  private jobId(task: string): string {
    return `${this.render}-${task}`;
  }
}
