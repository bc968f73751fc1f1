import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { expect } from "chai";
import { Redis } from "ioredis";
import { connect } from "../../src/farm/queue/connection.js";
import { ownVersion, queueOf } from "../../src/farm/queue/pool.js";
import { Cache } from "../../src/farm/work/cache.js";
import { serve } from "../../src/farm/work/serve.js";
import { ThreadTracer } from "../../src/farm/work/tracer.js";
import { useFolder } from "../cli/command.js";
import { hasRedis, startRedis } from "./redis.js";

export const STILL = `
- { add: camera, width: 48, height: 32, field-of-view: 1, from: [0, 1.5, -5], to: [0, 0.5, 0], up: [0, 1, 0] }
- { add: light, at: [-4, 6, -5], intensity: [1, 1, 1] }
- { add: plane, transform: [[translate, 0, -1, 0]], material: { reflective: 0.3 } }
- { add: sphere, material: { color: [1, 0.4, 0.2] } }
`;

export const FILM = `${STILL}
- { add: animation, duration: 1, fps: 6 }
- { add: cube, transform: [[scale, 0.4, 0.4, 0.4], [translate, { keys: [[0, -2], [1, 2]] }, 0, -1.5]] }
`;

export const POOL = { version: ownVersion(), backend: "simd", precision: "float64" } as const;
export const QUEUE = `raylight:${queueOf(POOL)}`;

/** What a question first answers that is not false. */
export async function until(ask) {
  for (const deadline = Date.now() + 100_000; Date.now() < deadline; await setTimeout(10)) {
    const answer = await ask();
    if (answer) return answer;
  }
  expect.fail(`this never came true: ${ask}`);
}

export async function failureOf(promise) {
  return promise.then(
    () => expect.fail("it did not fail"),
    (error) => error,
  );
}

/** Skips the enclosing tests if there is no redis-server, or fails them if RAYLIGHT_REQUIRE lists redis. */
function needsRedis(): void {
  before(function () {
    if (hasRedis()) return;
    const required = (process.env.RAYLIGHT_REQUIRE ?? "").split(",").map((name) => name.trim());
    if (required.includes("redis")) throw new Error("RAYLIGHT_REQUIRE asks for redis. Put redis-server on PATH.");
    this.skip();
  });
}

/** Gives each test of the suite a server, a folder with still.yml and film.yml, and ways to start what it needs. */
export function useFarm(flags?: (port: number) => string[]) {
  needsRedis();
  let cleanups;
  // Before the folder's own hook, since no process may be left in it.
  afterEach(async () => {
    for (const cleanup of cleanups?.splice(0).reverse() ?? []) await cleanup();
  });
  const folder = useFolder();
  beforeEach(async () => {
    farm.server = await startRedis(flags);
    farm.redis = new Redis(farm.server.url, { lazyConnect: true, maxRetriesPerRequest: null });
    farm.redis.on("error", () => undefined);
    farm.options = {
      redis: farm.server.url,
      folder: folder.at("journal"),
      waitSeconds: 100,
      onWarning: () => undefined,
    };
    cleanups = [farm.server.remove, () => farm.redis.disconnect()];
    folder.write("still.yml", STILL);
    folder.write("film.yml", FILM);
  });

  const farm = {
    ...folder,
    server: undefined,
    /** The test's own line to the server. */
    redis: undefined,
    /** For `renderOnFarm`. */
    options: undefined,
    later: (cleanup) => void cleanups.push(cleanup),

    /** Starts the command. `printed()` is what it has said so far. */
    run(words, options = {}) {
      const env = { RAYLIGHT_REDIS: farm.server.url, RAYLIGHT_FARM_FOLDER: folder.at("journal"), ...options.env };
      const running = folder.run(words, { ...options, env });
      let printed = "";
      for (const stream of [running.child.stdout, running.child.stderr]) stream.on("data", (text) => (printed += text));
      cleanups.push(() => (running.child.kill("SIGKILL"), running));
      return Object.assign(running, { printed: () => printed });
    },

    /** A worker's process, once it has joined. It is wrapped, since awaiting it would wait for its end. */
    async workerCommand(words = [], options = {}) {
      const running = farm.run(["farm", "worker", "--threads", "1", ...words], { timeout: 600_000, ...options });
      await until(
        () =>
          running.printed().includes("is taking tasks") ||
          (running.child.exitCode !== null && expect.fail(running.printed())),
      );
      return { running, child: running.child };
    },

    /** A worker in this process. `meddle` is given each task, a function that traces it, and the task's signal. */
    async worker(
      meddle = (task, trace) => trace(),
      { name = "worker", pool = POOL, lockSeconds = 15, cacheBytes = 1e9 } = {},
    ) {
      const cache = new Cache(cacheBytes);
      const real = new ThreadTracer({ threads: 1 }, cache);
      const tracer = {
        trace: (order, task, fetch, signal) => meddle(task, () => real.trace(order, task, fetch, signal), signal),
        close: () => real.close(),
      };
      const connection = await connect(farm.server.url);
      const worker = await serve({
        connection,
        name,
        pool,
        threads: 1,
        cache,
        tracer,
        lockSeconds,
        onMessage: () => undefined,
      });
      cleanups.push(worker.stop);
      return worker;
    },

    /** The keys of renders and of their tasks. */
    leftovers: async () => (await farm.redis.keys("*")).filter((key) => /:render|[\da-f]{64}/.test(key)),

    /** The names of the tasks whose results are on disk. */
    collected() {
      const journals = existsSync(folder.at("journal")) ? readdirSync(folder.at("journal")) : [];
      return journals.flatMap((name) => readdirSync(join(folder.at("journal"), name)));
    },
  };
  return farm;
}

/** Lets so many tasks through, and holds the next until it is opened or the task is dropped. */
export function gate(passes: number) {
  let open;
  const opened = new Promise((resolve) => (open = resolve));
  const state = {
    open,
    traced: [],
    held: undefined,
    dropped: false,
    async meddle(task, trace, signal) {
      if (state.traced.length === passes) {
        state.held = task;
        await Promise.race([opened, new Promise((resolve) => signal.addEventListener("abort", resolve))]);
        state.dropped ||= signal.aborted;
        signal.throwIfAborted();
      }
      state.traced.push(task);
      return trace();
    },
  };
  return state;
}

export const rowsIn = (tasks) => tasks.reduce((rows, { region }) => rows + region.height, 0);
