/**
 * Renders on many machines, through a queue in Redis. It needs Node, and the packages bullmq and ioredis.
 * @module raylight/farm
 */
export { FarmError } from "./error.js";
export type { FarmRenderStatus, FarmWorker, FarmWorkerStatus } from "./members.js";
export type { FarmPool } from "./queue/pool.js";
export { renderFramesOnFarm, renderOnFarm, type FarmOptions, type FarmSceneOptions } from "./render.js";
export { farmStatus, type FarmStatus } from "./status.js";
export { startFarmWorker, type FarmWorkerOptions } from "./work/start-worker.js";
