import { renderTileInBundles } from "./bundle/render";
import { setTime } from "./motion";
import { renderPassTile } from "./passes";
import { renderPathTile } from "./path/render";
import { Integrator } from "./records.generated";
import { work } from "./state";

/** Fills `work.texels` with a run of `work.frame`'s pixels, each the mean of a run of its samples. */
export function renderTile(firstPixel: i32, pixelCount: i32, firstSample: i32, sampleCount: i32): void {
  setTime(0);
  if (work.frame.integrator === Integrator.path) renderPathTile(firstPixel, pixelCount, firstSample, sampleCount);
  else if (work.frame.integrator === Integrator.pass) renderPassTile(firstPixel, pixelCount, firstSample, sampleCount);
  else renderTileInBundles(firstPixel, pixelCount, firstSample, sampleCount);
  work.counts.camera += <f64>pixelCount * <f64>sampleCount;
}
