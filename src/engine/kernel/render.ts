import { rayThrough, sampleRay } from "./camera";
import { deriveSeed } from "./random";
import { SeedFor, Texel } from "./records.generated";
import { work } from "./state";
import { setColor } from "./vector";
import { addColorAlong, cameraRay } from "./whitted";

function renderPixel(x: i32, y: i32, firstSample: i32, sampleCount: i32, out: Texel): void {
  const frame = work.frame;
  const seed = deriveSeed(frame.seed, y * frame.width + x);
  setColor(0, 0, 0, work.sum);
  for (let sample = firstSample; sample < firstSample + sampleCount; sample++) {
    if (frame.samples === 1) rayThrough(frame, <f64>x + 0.5, <f64>y + 0.5, 0, 0, cameraRay());
    else sampleRay(frame, x, y, seed, sample, cameraRay());
    addColorAlong(frame.depth, deriveSeed(deriveSeed(seed, SeedFor.lights), sample));
  }
  const share = 1 / <f64>sampleCount;
  out.red = <f32>(work.sum.red * share);
  out.green = <f32>(work.sum.green * share);
  out.blue = <f32>(work.sum.blue * share);
}

/** Fills `work.texels` with a run of `work.frame`'s pixels, each the mean of a run of its samples. */
export function renderTile(firstPixel: i32, pixelCount: i32, firstSample: i32, sampleCount: i32): void {
  const width = work.frame.width;
  let x = firstPixel % width;
  let y = firstPixel / width;
  for (let i = 0; i < pixelCount; i++) {
    renderPixel(x, y, firstSample, sampleCount, work.texels.at(i));
    if (++x === width) {
      x = 0;
      y++;
    }
  }
  work.counts.camera += <f64>pixelCount * <f64>sampleCount;
}
