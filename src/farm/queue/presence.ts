import type { Redis } from "ioredis";
import * as v from "valibot";
import { KEEP_MILLISECONDS } from "../timing.js";
import { atomically } from "./connection.js";
import { RENDERS, WORKERS } from "./keys.js";
import type { FarmRenderStatus, FarmWorkerStatus } from "../members.js";

const text = v.pipe(v.string(), v.maxLength(1024));
const amount = v.pipe(v.number(), v.finite(), v.minValue(0));
const common = {
  name: text,
  version: text,
  backend: v.picklist(["simd", "reference", "opencl"]),
  precision: v.picklist(["float64", "float32"]),
  tasksDone: amount,
  tasksPerSecond: amount,
  pixelsPerSecond: amount,
};
const WORKER = v.object({
  ...common,
  threads: amount,
  render: v.optional(text),
  tasksFailed: amount,
  bytesFetched: amount,
  bytesCached: amount,
});
export const RENDER = v.object({
  ...common,
  host: text,
  pid: amount,
  pictures: amount,
  progress: amount,
  tasksQueued: amount,
});

/** The value of a JSON text, if it is one and fits. */
export function readJson<Value>(schema: v.GenericSchema<unknown, Value>, json: string | null): Value | undefined {
  try {
    return v.parse(schema, JSON.parse(json ?? ""));
  } catch {
    return undefined;
  }
}

/** Says that a worker or a render is alive. Redis times it, so the machines' clocks need not agree. */
export async function announce(
  redis: Redis,
  set: string,
  id: string,
  status: FarmWorkerStatus | FarmRenderStatus,
  milliseconds: number,
  keysToKeep: readonly string[],
): Promise<void> {
  await atomically(redis, [
    ["set", `${set}:${id}`, JSON.stringify(status), "PX", Math.ceil(milliseconds)],
    ["sadd", set, id],
    ...[set, ...keysToKeep].map((key) => ["pexpire", key, KEEP_MILLISECONDS]),
  ]);
}

export async function retire(redis: Redis, set: string, id: string): Promise<void> {
  await Promise.all([redis.del(`${set}:${id}`), redis.srem(set, id)]);
}

async function living<Value>(
  redis: Redis,
  set: string,
  schema: v.GenericSchema<unknown, Value>,
): Promise<Map<string, Value>> {
  const ids = await redis.smembers(set);
  const texts = ids.length > 0 ? await redis.mget(ids.map((id) => `${set}:${id}`)) : [];
  const lapsed = ids.filter((_, i) => texts[i] === null);
  // A user who may only read can still look.
  if (lapsed.length > 0) await redis.srem(set, lapsed).catch(() => undefined);
  const statuses = texts.map((json) => readJson(schema, json));
  return new Map(statuses.flatMap((status, i) => (status === undefined ? [] : [[ids[i], status] as const])));
}

export function livingWorkers(redis: Redis): Promise<Map<string, FarmWorkerStatus>> {
  return living(redis, WORKERS, WORKER);
}

export function livingRenders(redis: Redis): Promise<Map<string, FarmRenderStatus>> {
  return living(redis, RENDERS, RENDER);
}
