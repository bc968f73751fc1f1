// A worker's program. The build bundles it into a string, and the pool defines `port` ahead of it.
import { instantiate } from "../kernel-exports.js";
import { createMemory } from "../layout/arena.js";
import type { CopiedJob, Job, Reply, SharedJob } from "./messages.js";
import { takeTiles, traceTiles, type Station } from "./tiles.js";

declare const port: MessagePort;

function runShared({ module, memory, scene, workspace, frame, sweep, counter }: SharedJob): void {
  const station = { kernel: instantiate(module, memory), memory, scene, workspace };
  port.postMessage(takeTiles(station, frame, sweep, counter) satisfies Reply);
}

/** As in an Arena, a page follows the last record, so that a vector load may reach past it. */
const SPARE_BYTES = 65_536;

const slots: Pick<Station, "kernel" | "memory">[] = [];

/** A slot keeps its memory if that is large enough: each one reserves gigabytes of the page's addresses. */
function fill(slot: number, { module, bytes }: NonNullable<CopiedJob["copy"]>): void {
  const old = slots.at(slot)?.memory;
  const size = bytes.length + SPARE_BYTES;
  const memory = old && old.buffer.byteLength >= size ? old : createMemory(size);
  new Uint8Array(memory.buffer).set(bytes);
  slots[slot] = { kernel: instantiate(module, memory), memory };
}

function runCopied({ slot, copy, scene, workspace, frame, sweep, firstPixel, pixelCount }: CopiedJob): void {
  if (copy) fill(slot, copy);
  const means = new Float32Array(3 * pixelCount);
  let tile = 0;
  const tally = traceTiles({ ...slots[slot], scene, workspace }, frame, sweep, {
    end: firstPixel + pixelCount,
    next: () => firstPixel + sweep.tileSize * tile++,
    done: (texels, first) => means.set(texels, 3 * (first - firstPixel)),
  });
  port.postMessage({ ...tally, means } satisfies Reply, [means.buffer]);
}

port.onmessage = ({ data: job }: MessageEvent<Job>) => ("memory" in job ? runShared(job) : runCopied(job));
