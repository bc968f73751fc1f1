import { inSlices, pause } from "../../library/core/pause.js";
import { GUIDED_CHANNELS, MEAN_OF } from "../../library/render/guided.js";
import { grown, type Region } from "../../library/render/region.js";
import type { Staffing } from "../backends/simd.js";
import { kernelModule } from "../kernel-module.js";
import { REACH, WIDEST_BLOCK } from "../layout/denoise-planes.js";
import { samplesIn, varianceOfMean, type Estimate } from "../estimate.js";
import { workers, type PoolWorker } from "../threads/pool.js";
import { denoiseBlock, type Block } from "./block.js";

/** A block is filtered with a margin, so a smaller one is mostly margin. A larger one takes too much memory. */
const HEIGHTS = { least: 192, most: 576 };

/** The colours of a part of an estimate, without their noise. They do not depend on how the work is divided. */
export async function denoise(
  estimate: Estimate,
  part: Region,
  { threads, tracesHere, workerUrl }: Staffing,
  signal?: AbortSignal,
): Promise<Float32Array> {
  const colors = new Float32Array(3 * part.width * part.height);
  const waiting = blocksOf(part, threads);
  const module = kernelModule();

  async function work(worker?: PoolWorker): Promise<void> {
    for (let inner; (inner = waiting.pop());) {
      const outer = grown(inner, REACH, estimate);
      const block = await cutOut(estimate, outer, signal);
      const done = worker
        ? (await worker.run({ module, block })).means
        : await inSlices(denoiseBlock(module, block), signal);
      for (let y = inner.y; done && y < inner.y + inner.height; y++) {
        const start = 3 * ((y - outer.y) * outer.width + inner.x - outer.x);
        colors.set(done.subarray(start, start + 3 * inner.width), 3 * ((y - part.y) * part.width + inner.x - part.x));
      }
    }
  }

  const crew = await workers(Math.min(threads, waiting.length) - (tracesHere ? 1 : 0), workerUrl);
  try {
    await Promise.all([...crew.map(work), ...(tracesHere || crew.length === 0 ? [work()] : [])]);
  } finally {
    waiting.length = 0;
    for (const worker of crew) worker.release();
  }
  signal?.throwIfAborted();
  return colors;
}

function blocksOf({ x, y, width, height }: Region, threads: number): Region[] {
  const columns = Math.ceil(width / WIDEST_BLOCK);
  const fewest = Math.ceil(height / HEIGHTS.most);
  // As many rows as give each thread the same number of blocks.
  const even = Math.ceil((Math.ceil((fewest * columns) / threads) * threads) / columns);
  const rows = Math.max(fewest, Math.min(even, Math.floor(height / HEIGHTS.least)));
  return Array.from({ length: rows * columns }, (_, i) => {
    const [left, right] = [0, 1].map((edge) => Math.floor((((i % columns) + edge) * width) / columns));
    const [top, bottom] = [0, 1].map((edge) => Math.floor(((Math.floor(i / columns) + edge) * height) / rows));
    return { x: x + left, y: y + top, width: right - left, height: bottom - top };
  });
}

async function cutOut(estimate: Estimate, { x, y, width, height }: Region, signal?: AbortSignal): Promise<Block> {
  const channels = GUIDED_CHANNELS;
  const pixels = new Float32Array(channels * width * height);
  for (let row = 0; row < height; row++) {
    const first = (y + row) * estimate.width + x;
    pixels.set(estimate.pixels.subarray(channels * first, channels * (first + width)), channels * row * width);
    for (let i = 0; i < width; i++) {
      const at = channels * (row * width + i);
      pixels[at + MEAN_OF.squaredUnseen] = varianceOfMean(estimate, first + i, "unseen");
      pixels[at + MEAN_OF.squared] = samplesIn(estimate, first + i);
    }
    if (row % 16 === 0) await pause(signal);
  }
  return { width, height, channels, pixels };
}
