import { columnOf, rayThrough, rowOf, sampleRay } from "../camera";
import { deriveSeed } from "../random";
import { SeedFor, Texel } from "../records.generated";
import { work } from "../state";
import { setColor } from "../vector";
import { tracePath } from "./trace";

function tracePixel(pixel: i32, firstSample: i32, sampleCount: i32, out: Texel): void {
  const frame = work.frame;
  const x = columnOf(frame, pixel);
  const y = rowOf(frame, pixel);
  const seed = deriveSeed(frame.seed, y * frame.width + x);
  setColor(0, 0, 0, work.sum);
  for (let sample = firstSample; sample < firstSample + sampleCount; sample++) {
    if (frame.samples === 1) rayThrough(frame, <f64>x + 0.5, <f64>y + 0.5, 0, 0, work.path.ray);
    else sampleRay(frame, x, y, seed, sample, work.path.ray);
    tracePath(deriveSeed(seed, SeedFor.path), sample);
  }
  const share = 1 / <f64>sampleCount;
  out.red = <f32>(work.sum.red * share);
  out.green = <f32>(work.sum.green * share);
  out.blue = <f32>(work.sum.blue * share);
}

/** As `renderTile`, with paths. */
export function renderPathTile(firstPixel: i32, pixelCount: i32, firstSample: i32, sampleCount: i32): void {
  for (let i = 0; i < pixelCount; i++) tracePixel(firstPixel + i, firstSample, sampleCount, work.texels.at(i));
}
