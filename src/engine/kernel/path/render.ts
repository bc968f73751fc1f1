import { cameraRay, columnOf, rowOf } from "../camera";
import { deriveSeed } from "../random";
import { SeedFor, Texel } from "../records.generated";
import { work } from "../state";
import { setColor, setTexel } from "../vector";
import { tracePath } from "./trace";

function tracePixel(pixel: i32, firstSample: i32, sampleCount: i32, out: Texel): void {
  const frame = work.frame;
  const x = columnOf(frame, pixel);
  const y = rowOf(frame, pixel);
  const seed = deriveSeed(frame.seed, y * frame.width + x);
  setColor(0, 0, 0, work.sum);
  for (let sample = firstSample; sample < firstSample + sampleCount; sample++) {
    cameraRay(frame, x, y, seed, sample, work.path.ray);
    tracePath(deriveSeed(seed, SeedFor.path), sample);
  }
  setTexel(work.sum, 1 / <f64>sampleCount, out);
}

/** As `renderTile`, with paths. */
export function renderPathTile(firstPixel: i32, pixelCount: i32, firstSample: i32, sampleCount: i32): void {
  for (let i = 0; i < pixelCount; i++) tracePixel(firstPixel + i, firstSample, sampleCount, work.texels.at(i));
}
