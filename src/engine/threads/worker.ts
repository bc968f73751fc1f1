// A worker's program. The build bundles it into a string, and the pool defines `port` ahead of it.
import { instantiate } from "../kernel-exports.js";
import { createMemory } from "../layout/arena.js";
import type { CopiedJob, Job, Reply, SharedJob } from "./messages.js";
import { takeTiles, traceTiles, type Station } from "./tiles.js";

declare const port: MessagePort;

function runShared({ module, memory, scene, workspace, frame, pass, counter }: SharedJob): void {
  const station = { kernel: instantiate(module, memory), memory, scene, workspace };
  port.postMessage(takeTiles(station, frame, pass, counter) satisfies Reply);
}

let copiedStation: Station;

function runCopied({ module, image, scene, workspace, frame, pass, firstPixel, pixelCount }: CopiedJob): void {
  if (image) {
    const memory = createMemory(image.length);
    new Uint8Array(memory.buffer).set(image);
    copiedStation = { kernel: instantiate(module, memory), memory, scene, workspace };
  }
  const means = new Float32Array(3 * pixelCount);
  let tile = 0;
  const tally = traceTiles(copiedStation, frame, pass, {
    end: firstPixel + pixelCount,
    next: () => firstPixel + pass.tileSize * tile++,
    done: (texels, first) => means.set(texels, 3 * (first - firstPixel)),
  });
  port.postMessage({ ...tally, means } satisfies Reply, [means.buffer]);
}

port.onmessage = ({ data: job }: MessageEvent<Job>) => ("memory" in job ? runShared(job) : runCopied(job));
