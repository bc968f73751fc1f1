// Public types, kept apart from whatever names bullmq or ioredis so that they compile where those are not installed.
import type { FarmPool } from "./queue/pool.js";

/** A worker, as it last described itself. Rates are over the last half minute or so. */
export interface FarmWorkerStatus extends FarmPool {
  readonly name: string;
  /** For OpenCL, the device's compute units. */
  readonly threads: number;
  /** The name of the render that it is tracing for, if any. */
  readonly render?: string;
  readonly tasksDone: number;
  readonly tasksFailed: number;
  /** Bytes of scenes' files that it has taken from Redis. */
  readonly bytesFetched: number;
  /** Bytes of files and compiled scenes that it keeps. */
  readonly bytesCached: number;
  readonly tasksPerSecond: number;
  readonly pixelsPerSecond: number;
}

/** A render whose submitter is running. */
export interface FarmRenderStatus extends FarmPool {
  /** The scene's file name. */
  readonly name: string;
  /** The machine and the process that submitted it. */
  readonly host: string;
  readonly pid: number;
  readonly pictures: number;
  /** The share of its pixels that has been collected, from 0 to 1. */
  readonly progress: number;
  /** Tasks that are waiting or being traced. */
  readonly tasksQueued: number;
  readonly tasksDone: number;
  readonly tasksPerSecond: number;
  readonly pixelsPerSecond: number;
}

/** A worker that is taking tasks. */
export interface FarmWorker {
  /** What `farmStatus` would say of it now. */
  status(): FarmWorkerStatus;
  /** Hands the task in hand back to the queue, and leaves the farm. */
  stop(): Promise<void>;
}
