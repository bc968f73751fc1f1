import { cameraRay, columnOf, rowOf } from "../camera";
import { deriveSeed } from "../random";
import { SeedFor } from "../records.generated";
import { work } from "../state";
import { setColor, setTexel } from "../vector";
import { addGuidedSample, finishGuidedPixel, startGuide } from "./guide";
import { tracePath } from "./trace";

function tracePixel(pixel: i32, firstSample: i32, sampleCount: i32): void {
  const frame = work.frame;
  const x = columnOf(frame, pixel);
  const y = rowOf(frame, pixel);
  const seed = deriveSeed(frame.seed, y * frame.width + x);
  setColor(0, 0, 0, work.sum);
  for (let sample = firstSample; sample < firstSample + sampleCount; sample++) {
    cameraRay(frame, x, y, seed, sample, work.path.ray);
    if (frame.isGuided) startGuide();
    tracePath(deriveSeed(seed, SeedFor.path), sample);
    if (frame.isGuided) addGuidedSample();
  }
}

/** As `renderTile`, with paths. */
export function renderPathTile(firstPixel: i32, pixelCount: i32, firstSample: i32, sampleCount: i32): void {
  for (let i = 0; i < pixelCount; i++) {
    tracePixel(firstPixel + i, firstSample, sampleCount);
    if (work.frame.isGuided) finishGuidedPixel(i, sampleCount);
    else setTexel(work.sum, 1 / <f64>sampleCount, work.texels.at(i));
  }
}
