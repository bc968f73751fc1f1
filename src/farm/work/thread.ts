// The thread on which a worker reads scenes and traces them, one task at a time.
import { parentPort, workerData } from "node:worker_threads";
import { compile, packedWorldOf, release, type CompiledWorld } from "../../engine/compile/compile.js";
import type { Capture } from "../../engine/capture.js";
import type { RenderStats } from "../../engine/render-image-options.js";
import { renderBitmap, renderCapture } from "../../engine/render-image.js";
import type { Moment, Scene } from "../../io/scene/scene.js";
import { shotAt } from "../../io/subject/shot.js";
import { buildSubject } from "../../io/subject/subject.js";
import { messageOf } from "../error.js";
import { filesFrom } from "../queue/pieces.js";
import { packPixels } from "../queue/result.js";
import type { FromThread, Machine, ToThread, Traced, TraceMessage } from "./thread-messages.js";

/** A scene, and the last moment of it that was traced. */
interface Kept {
  readonly scene: Scene;
  readonly fileBytes: number;
  shot?: Capture<Moment> & { readonly time: number; readonly compiled: CompiledWorld };
}

const machine = workerData as Machine;
const scenes = new Map<string, Kept>();
let current = new AbortController();

async function sceneFor({ scene: key, source }: TraceMessage): Promise<Kept> {
  if (source) {
    const fileBytes = [...source.pieces.values()].reduce((sum, piece) => sum + piece.length, 0);
    scenes.set(key, { scene: await buildSubject(source.recipe, filesFrom(source.files, source.pieces)), fileBytes });
  }
  const kept = scenes.get(key);
  if (!kept) throw new Error("the scene was not sent to the tracing thread");
  return kept;
}

async function shotFor(kept: Kept, time: number): Promise<NonNullable<Kept["shot"]>> {
  const last = kept.shot;
  if (last?.time === time) return last;
  const { camera, world, slicing } = await shotAt(kept.scene, time);
  // The last world goes only after this one is compiled, so that their meshes are built once.
  const compiled = last?.world === world ? last.compiled : compile(world);
  if (last && last.compiled !== compiled) release(last.compiled);
  return (kept.shot = { time, camera, world, slicing, compiled });
}

/** An estimate: the kernel's records, as much again for the library's values, and what the readers keep of the files. */
function sizeOf({ shot, fileBytes }: Kept): number {
  const extents = (shot && packedWorldOf(shot.compiled).arena.allExtents) ?? [];
  return fileBytes + 2 * extents.reduce((sum, { start, end }) => sum + end - start, 0);
}

async function trace(message: TraceMessage, signal: AbortSignal): Promise<Traced> {
  const { time, region, options, needsLight } = message;
  const kept = await sceneFor(message);
  const started = performance.now();
  const { camera, compiled, slicing } = await shotFor(kept, time);
  const posed = performance.now();
  const warnings: string[] = [];
  let stats: RenderStats | undefined;
  const picture = await (needsLight ? renderCapture : renderBitmap)(
    { camera, world: compiled, slicing },
    {
      ...{ ...options, ...machine, region, signal },
      onWarning: (warning) => warnings.push(warning),
      onStats: (given) => (stats = given),
    },
  );
  const packed = packPixels(picture);
  const compiling = stats?.milliseconds.compile ?? 0;
  return {
    packed,
    warnings,
    threads: stats?.threads ?? 1,
    rays: stats?.rays,
    traceSeconds: Math.max(performance.now() - posed - compiling, 0) / 1000,
    // What only a scene's first task pays is no reason to make the others larger.
    setupSeconds: message.source ? 0 : (posed - started + compiling) / 1000,
  };
}

async function answer(message: TraceMessage): Promise<void> {
  current = new AbortController();
  const outcome = await trace(message, current.signal).catch((error: unknown) => ({ failure: messageOf(error) }));
  const kept = scenes.get(message.scene);
  parentPort?.postMessage({ outcome, sceneBytes: kept && sizeOf(kept) } satisfies FromThread);
}

function forget(key: string): void {
  const compiled = scenes.get(key)?.shot?.compiled;
  if (compiled) release(compiled);
  scenes.delete(key);
}

parentPort?.on("message", (message: ToThread) => {
  if (message.kind === "trace") void answer(message);
  else if (message.kind === "forget") forget(message.scene);
  else current.abort();
});
