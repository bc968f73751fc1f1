// Many workers in one process, which do all that a worker does but trace. It runs until it is killed.
import { connect } from "../../src/farm/queue/connection.js";
import { ownVersion } from "../../src/farm/queue/pool.js";
import { packPixels } from "../../src/farm/queue/result.js";
import { LOCK_SECONDS } from "../../src/farm/timing.js";
import { Cache } from "../../src/farm/work/cache.js";
import { serve } from "../../src/farm/work/serve.js";
import type { TaskTracer } from "../../src/farm/work/tracer.js";
import { noiseRows } from "./support/noise-rows.js";

const [url, count] = process.argv.slice(2);
const made = new Map<string, Uint8Array>();

const tracer: TaskTracer = {
  async trace(_, { region: { y, width, height } }) {
    const key = `${width} ${y} ${height}`;
    const packed = made.get(key) ?? packPixels({ width, height, bytes: noiseRows(width, y, height) });
    made.set(key, packed);
    return { packed, threads: 1, traceSeconds: 0, setupSeconds: 0, warnings: [] };
  },
  close: async () => undefined,
};

const pool = { version: ownVersion(), backend: "simd", precision: "float64" } as const;
for (let i = 0; i < Number(count); i++) {
  const own = { connection: await connect(url), name: `idle-${i}`, cache: new Cache(0) };
  await serve({ ...own, pool, tracer, threads: 1, lockSeconds: LOCK_SECONDS, onMessage: () => undefined });
}
console.log("taking tasks");
