// A worker's program. The build bundles it into a string, and the pool defines `port` ahead of it.
import { atOnce } from "../../library/core/pause.js";
import { castAt, type Query, type RaycastHits } from "../cast.js";
import { denoiseBlock } from "../denoise/block.js";
import { instantiate } from "../kernel-exports.js";
import { roundUp, sizeOf } from "../layout/layout.js";
import { createMemory, PAGE, collectYoungGarbage } from "../layout/memory.js";
import { NO_RAYS } from "../iteration.js";
import { callOutFor, runImport, surviving } from "./guests.js";
import type { CopiedJob, DenoiseJob, Job, Reply, SharedJob, TilesTask } from "./messages.js";
import { clearWorkspace, takeTiles, traceTiles, type Station } from "./tiles.js";

declare const port: MessagePort;

/** A picture stays in memory until every thread that was lent it has collected its garbage, and a worker makes little. */
const MOST_PICTURE_BYTES = 2 ** 24;
let pictureBytes = 0;

function dropPictures(): void {
  pictureBytes = 0;
  collectYoungGarbage();
}

function stationFor({ module, memory, scene, workspace, sources }: SharedJob): Station {
  return { kernel: instantiate(module, memory, callOutFor(sources, memory)), memory, scene, workspace };
}

function runQuery(station: Station, query: Query): void {
  let hits: RaycastHits | undefined;
  try {
    hits = castAt(station, query);
  } catch {
    // An error would lose its class on the way back, so the calling thread casts these rays again.
    clearWorkspace(station);
  }
  const buffers = Object.values<ArrayBufferView>({ ...hits }).map(({ buffer }) => buffer);
  port.postMessage({ pixelCount: 0, rays: NO_RAYS, overflowed: false, hits } satisfies Reply, buffers);
}

function runTiles(station: Station, { frame, iteration, counter }: TilesTask): void {
  port.postMessage(surviving(station, () => takeTiles(station, frame, iteration, counter)));
  pictureBytes += iteration.pixels.byteLength;
  if (pictureBytes > MOST_PICTURE_BYTES) setTimeout(dropPictures);
}

const slots: Omit<Station, "scene">[] = [];

/** A slot keeps its memory if that is large enough: each one reserves gigabytes of the page's addresses. */
function fill(slot: number, { module, pieces }: NonNullable<CopiedJob["copy"]>, sources: CopiedJob["sources"]): void {
  const { start, bytes } = pieces[pieces.length - 1];
  const workspace = roundUp(start + bytes.length, PAGE);
  // As in a Heap, a page follows the last record, so that a vector load may reach past it.
  const size = workspace + sizeOf("Workspace") + PAGE;
  const old = slots.at(slot)?.memory;
  const memory = old && old.buffer.byteLength >= size ? old : createMemory(size);
  const all = new Uint8Array(memory.buffer);
  for (const piece of pieces) all.set(piece.bytes, piece.start);
  if (memory === old) all.fill(0, workspace, size);
  slots[slot] = { kernel: instantiate(module, memory, callOutFor(sources, memory)), memory, workspace };
}

function runCopied({ slot, copy, scene, frame, iteration, firstPixel, pixelCount, sources }: CopiedJob): void {
  if (copy) fill(slot, copy, sources);
  const means = new Float32Array(iteration.channels * pixelCount);
  let tile = 0;
  const station = { ...slots[slot], scene };
  const tally = surviving(station, () =>
    traceTiles(station, frame, iteration, {
      end: firstPixel + pixelCount,
      next: () => firstPixel + iteration.tileSize * tile++,
      isWanted: iteration.wanted && ((pixel) => iteration.wanted?.[pixel - firstPixel] !== 0),
      done: (texels, first) => means.set(texels, iteration.channels * (first - firstPixel)),
    }),
  );
  port.postMessage({ ...tally, means } satisfies Reply, [means.buffer]);
}

function runDenoise({ module, block }: DenoiseJob): void {
  const means = atOnce(denoiseBlock(module, block));
  port.postMessage({ pixelCount: means.length / 3, rays: NO_RAYS, overflowed: false, means } satisfies Reply, [
    means.buffer,
  ]);
}

/** The job in hand, and those that wait while it imports a module. */
const jobs: Job[] = [];

function serve(): void {
  for (; jobs.length > 0; jobs.shift()) {
    const [job] = jobs;
    if ("url" in job) return void runImport(job).then((reply) => setTimeout(resume, 0, reply));
    if ("block" in job) runDenoise(job);
    else if ("query" in job) runQuery(stationFor(job), job.query);
    else if ("memory" in job) runTiles(stationFor(job), job);
    else runCopied(job);
  }
}

/** It runs outside any promise, so that an error in a later job reaches the pool. */
function resume(reply: Reply): void {
  port.postMessage(reply);
  jobs.shift();
  serve();
}

port.onmessage = ({ data: job }: MessageEvent<Job>) => jobs.push(job) === 1 && serve();
