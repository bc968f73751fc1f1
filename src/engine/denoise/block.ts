import type { Steps } from "../../library/core/pause.js";
import { instantiate } from "../kernel-exports.js";
import { ENUMS } from "../layout/constants.js";
import { BORDER, PLANE_PITCH, PLANES, STEPS } from "../layout/denoise-planes.js";
import { roundUp } from "../layout/layout.js";
import { createMemory, PAGE } from "../layout/memory.js";

const { MeanOf, Plane } = ENUMS;

/** A rectangle of guided pixels. In place of `squaredUnseen` and `squared` they hold their mean's variance, and their samples. */
export interface Block {
  readonly width: number;
  readonly height: number;
  readonly channels: number;
  readonly pixels: Float32Array<ArrayBuffer>;
}

/** Added to the albedo before light is divided by it, or black would make noise endless. */
const DARKEST = 0.06;
/** Light is filtered up to this much, so that float32 holds its square. */
const BRIGHTEST_FILTERED = 1e9;
/** Samples are spread evenly, so noise falls faster than their variance says: by this power of their number over 16. */
const EVENNESS = -0.31;
/** How much the variance of two pixels' normals excuses a difference between them. */
const NORMAL_DOUBT = 320;

const ROW = PLANES.length * PLANE_PITCH;
const startOf = (y: number): number => (BORDER + y) * ROW + BORDER;

/** Memories that no block is in. Each reserves gigabytes of addresses, so they are used again. */
const spare: WebAssembly.Memory[] = [];

/** The red, green and blue of a block without their noise. */
export function* denoiseBlock(module: WebAssembly.Module, block: Block): Steps<Float32Array<ArrayBuffer>> {
  const { width, height } = block;
  const rowCount = height + 2 * BORDER;
  const bytes = PAGE + 4 * ROW * rowCount;
  const memory = spare.pop() ?? createMemory(bytes);
  try {
    if (memory.buffer.byteLength < bytes) memory.grow(Math.ceil((bytes - memory.buffer.byteLength) / PAGE));
    const planes = new Float32Array(memory.buffer, PAGE, ROW * rowCount);
    for (let y = 0; y < rowCount; y++) yield clearRow(planes, y, roundUp(width, 4) + 2 * BORDER);
    for (let y = 0; y < height; y++) yield spreadRow(block, y, planes);

    const kernel = instantiate(module, memory);
    function* eachRow(work: (start: number) => void): Steps {
      for (let y = 0; y < height; y++) yield work(PAGE + 4 * startOf(y));
    }
    let [from, to] = [Plane.red, Plane.nextRed];
    for (let step = 0; step < STEPS; step++) {
      yield* eachRow((start) => kernel.averageRow(start, width, from, step));
      yield* eachRow((start) => kernel.smoothRow(start, width, from, to, step));
      [from, to] = [to, from];
    }
    yield* eachRow((start) => kernel.separateRow(start, width, from));
    yield* eachRow((start) => kernel.fitRow(start, width, to));
    yield* eachRow((start) => kernel.restoreRow(start, width, to));

    const colors = new Float32Array(3 * width * height);
    for (let y = 0; y < height; y++) yield gatherRow(block, y, planes, colors);
    return colors;
  } finally {
    if (spare.length === 0) spare.push(memory);
  }
}

function clearRow(planes: Float32Array, row: number, length: number): void {
  for (let at = row * ROW; at < (row + 1) * ROW; at += PLANE_PITCH) planes.fill(0, at, at + length);
}

function spreadRow({ width, channels, pixels }: Block, y: number, planes: Float32Array): void {
  for (let x = 0, start = startOf(y); x < width; x++) spread(pixels, channels * (y * width + x), planes, start + x);
}

/** Puts back the light that is seen directly. */
function gatherRow({ width, channels, pixels }: Block, y: number, planes: Float32Array, out: Float32Array): void {
  for (let i = y * width, at = startOf(y) + Plane.localRed * PLANE_PITCH; i < (y + 1) * width; i++, at++) {
    for (let c = 0; c < 3; c++) out[3 * i + c] = pixels[channels * i + MeanOf.seen + c] + planes[at + c * PLANE_PITCH];
  }
}

/** Lays one guided pixel out over the planes. Light that is seen directly has no noise, and stays out of them. */
function spread(pixels: Float32Array, from: number, planes: Float32Array, to: number): void {
  let [squaredAlbedo, squaredNormal] = [0, 0];
  for (let c = 0; c < 3; c++) {
    const own = pixels[from + MeanOf.albedo + c] + DARKEST;
    const unseen = Math.max(pixels[from + MeanOf.light + c] - pixels[from + MeanOf.seen + c], 0);
    const light = Math.min(unseen / own, BRIGHTEST_FILTERED);
    planes[(Plane.red + c) * PLANE_PITCH + to] = planes[(Plane.rawRed + c) * PLANE_PITCH + to] = light;
    planes[(Plane.normalX + c) * PLANE_PITCH + to] = pixels[from + MeanOf.normal + c];
    planes[(Plane.albedoRed + c) * PLANE_PITCH + to] = own;
    squaredAlbedo += (own * own) / 3;
    squaredNormal += pixels[from + MeanOf.normal + c] ** 2;
  }
  const samples = pixels[from + MeanOf.squared];
  const variance = pixels[from + MeanOf.squaredUnseen] * (samples / 16) ** EVENNESS;
  planes[Plane.rawVariance * PLANE_PITCH + to] = variance;
  planes[Plane.variance * PLANE_PITCH + to] = variance / squaredAlbedo;
  planes[Plane.noiseLeft * PLANE_PITCH + to] = 1;
  // The mean of unit vectors is the shorter, the more they differ.
  planes[Plane.normalDoubt * PLANE_PITCH + to] = (NORMAL_DOUBT * Math.max(1 - squaredNormal, 0)) / samples;
  planes[Plane.distance * PLANE_PITCH + to] = Math.min(pixels[from + MeanOf.distance], 1e30);
  planes[Plane.isThere * PLANE_PITCH + to] = 1;
}
