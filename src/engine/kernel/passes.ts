import { cameraRay, columnOf, rowOf } from "./camera";
import { findNearest } from "./query";
import { deriveSeed } from "./random";
import { Pass, Placement, Ray } from "./records.generated";
import { scene, work } from "./state";
import { prepareSurface } from "./surface";
import { addColor, setColor, setTexel } from "./vector";

// @inline
function addChannels(red: f64, green: f64, blue: f64): void {
  setColor(work.sum.red + red, work.sum.green + green, work.sum.blue + blue, work.sum);
}

// @inline
function addGrey(value: f64): void {
  addChannels(value, value, value);
}

/** Adds to `work.sum` what a camera ray meets. */
function addPass(pass: i32, ray: Ray): void {
  const hit = work.hit;
  const surface = work.surface;
  if (!findNearest(ray, 0, Infinity, hit)) return;
  if (pass === Pass.alpha) return addGrey(1);
  if (pass === Pass.object)
    return addGrey(<f64>((hit.placement.address - scene.placements.address) / Placement.SIZE + 1));
  prepareSurface(hit, ray, true, surface);
  const ahead = work.frame.ahead;
  const p = surface.point;
  if (pass === Pass.depth) addGrey(ahead.x * p.x + ahead.y * p.y + ahead.z * p.z + ahead.w);
  else if (pass === Pass.normal) addChannels(surface.normal.x, surface.normal.y, surface.normal.z);
  else addColor(surface.albedo, 1, work.sum);
}

/** As `renderTile`, for a pass. */
export function renderPassTile(firstPixel: i32, pixelCount: i32, firstSample: i32, sampleCount: i32): void {
  const frame = work.frame;
  for (let i = 0; i < pixelCount; i++) {
    const x = columnOf(frame, firstPixel + i);
    const y = rowOf(frame, firstPixel + i);
    const seed = deriveSeed(frame.seed, y * frame.width + x);
    setColor(0, 0, 0, work.sum);
    for (let sample = firstSample; sample < firstSample + sampleCount; sample++) {
      cameraRay(frame, x, y, seed, sample, work.current.ray);
      addPass(frame.pass, work.current.ray);
    }
    setTexel(work.sum, 1 / <f64>sampleCount, work.texels.at(i));
  }
}
