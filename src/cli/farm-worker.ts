import { describePool } from "../farm/queue/pool.js";
import { parseAddress } from "../farm/queue/address.js";
import { startFarmWorker, type FarmWorkerOptions } from "../farm/work/start-worker.js";
import { say } from "./terminal.js";

export interface WorkerFlags extends Omit<FarmWorkerOptions, "cacheBytes" | "lockSeconds" | "onMessage"> {
  /** In megabytes. */
  readonly cache?: number;
  readonly lock?: number;
  readonly quiet?: boolean;
}

export async function workerCommand({ cache, lock, quiet, ...options }: WorkerFlags): Promise<void> {
  const log = (message: string): void => void (quiet || say(`${new Date().toISOString().slice(0, 19)}Z ${message}`));
  const { shown } = parseAddress(options.redis);
  const worker = await startFarmWorker({
    ...options,
    cacheBytes: cache && cache * 1e6,
    lockSeconds: lock,
    onMessage: log,
  });
  // A second Ctrl-C finds no handler, and ends it at once.
  const told = new Promise((resolve) => ["SIGINT", "SIGTERM"].forEach((signal) => process.once(signal, resolve)));
  const status = worker.status();
  const threads = status.threads === 1 ? "1 thread" : `${status.threads} threads`;
  log(`${status.name} is taking tasks from ${shown} (${describePool(status)}, ${threads})`);
  await told;
  await worker.stop();
  log(`stopped; tasks done: ${worker.status().tasksDone}`);
  // If Redis is away, BullMQ is still waiting for it.
  process.exit(0);
}
