import { randomUUID } from "node:crypto";
import { PREFIX, queueKeys, WORKERS } from "../queue/keys.js";
import { queueOf } from "../queue/pool.js";
import { announce, retire } from "../queue/presence.js";
import { BEATS_IN_LOCK, endsWithin, FAREWELL_MILLISECONDS, KEEP_MILLISECONDS, repeat } from "../timing.js";
import { Hand, type Post } from "./hand.js";
import type { FarmWorker, FarmWorkerStatus } from "../members.js";

export interface Service extends Omit<Post, "id" | "stopping"> {
  readonly threads: number;
  readonly lockSeconds: number;
}

/** A task is given up when more workers than this have been lost with it. */
const MOST_LOSSES = 4;

/** Takes tasks from the pool's queue until it is stopped. It then closes the connection and the tracer. */
export async function serve(service: Service): Promise<FarmWorker> {
  const { connection, name, pool, threads, cache, tracer, lockSeconds, onMessage } = service;
  const { redis, bullmq } = connection;
  const [id, stopping] = [randomUUID(), new AbortController()];
  const hand = new Hand({ ...service, id, stopping: stopping.signal });
  const lockDuration = Math.ceil(1000 * lockSeconds);
  const beatMilliseconds = Math.ceil(lockDuration / BEATS_IN_LOCK);

  function status(): FarmWorkerStatus {
    const { busyWith: render, tasksFailed, bytesFetched, meter } = hand;
    return { name, ...pool, threads, render, ...meter.read(), tasksFailed, bytesFetched, bytesCached: cache.bytes };
  }
  const beat = (): Promise<void> => announce(redis, WORKERS, id, status(), lockDuration, queueKeys(queueOf(pool)));

  const worker = new bullmq.Worker(queueOf(pool), (job, token) => hand.take(job, token), {
    connection: redis,
    prefix: PREFIX,
    autorun: false,
    lockDuration,
    lockRenewTime: beatMilliseconds,
    stalledInterval: beatMilliseconds,
    maxStalledCount: MOST_LOSSES,
    runRetryDelay: 500,
    removeOnComplete: { count: 0 },
    removeOnFail: { age: KEEP_MILLISECONDS / 1000 },
  });
  let lastComplaint = "";
  function complain(error: Error): void {
    // The connection tells of its own breaks.
    if (stopping.signal.aborted || redis.status !== "ready" || "syscall" in error) return;
    const isLock = /lock/i.test(error.message);
    const complaint = isLock
      ? "was silent for too long, and its task went to another worker"
      : connection.explain(error).message;
    if (complaint !== lastComplaint) onMessage((lastComplaint = complaint));
  }
  worker.on("error", complain);
  const stopBeating = repeat(Math.min(beatMilliseconds, 1000), beat);

  async function leave(): Promise<void> {
    stopBeating();
    // Closing comes first, or it would take again the task that it hands back.
    const closing = worker.close();
    stopping.abort();
    await endsWithin(2 * FAREWELL_MILLISECONDS, Promise.all([closing, retire(redis, WORKERS, id)]));
    connection.close();
    await Promise.all([tracer.close(), endsWithin(FAREWELL_MILLISECONDS, worker.disconnect())]);
  }
  let left: Promise<void> | undefined;
  const stop = (): Promise<void> => (left ??= leave());

  try {
    await worker.waitUntilReady();
    await beat();
  } catch (error) {
    await stop();
    throw connection.explain(error);
  }
  worker.run().catch(complain);
  return { status, stop };
}
