import { columnOf, rowOf, sampleRay } from "../camera";
import { deriveSeed } from "../random";
import { BUNDLE_PAIRS, Frame, Placement, RayPair, RgbPair, SeedFor } from "../records.generated";
import { work } from "../state";
import { add, both, mul, rowTimesVectors, setColors, setPair, setPairNormalized, sub, writeLane } from "./pair";
import { traceBundle } from "./whitted";

/** Rays through the centres of two pixels, whose columns and rows are in `u` and `v`. */
// @inline
function aimAtCenters(frame: Frame, rays: RayPair): void {
  const m = frame.inverse;
  const x = sub(both(frame.halfWidth), mul(add(rays.u, both(0.5)), both(frame.pixelSize)));
  const y = sub(both(frame.halfHeight), mul(add(rays.v, both(0.5)), both(frame.pixelSize)));
  const z = both(-1);
  if (frame.isOrthographic) {
    const none = both(0);
    setPair(
      add(rowTimesVectors(m.x, x, y, none), both(m.x.w)),
      add(rowTimesVectors(m.y, x, y, none), both(m.y.w)),
      add(rowTimesVectors(m.z, x, y, none), both(m.z.w)),
      rays.origin,
    );
    setPairNormalized(both(-m.x.z), both(-m.y.z), both(-m.z.z), rays.direction);
    return;
  }
  setPair(both(m.x.w), both(m.y.w), both(m.z.w), rays.origin);
  setPairNormalized(
    rowTimesVectors(m.x, x, y, z),
    rowTimesVectors(m.y, x, y, z),
    rowTimesVectors(m.z, x, y, z),
    rays.direction,
  );
}

/** Readies one lane of a pair for one sample of a pixel. */
// @inline
function setSample(frame: Frame, x: i32, y: i32, sample: i32, lane: i32, rays: RayPair): void {
  const seed = deriveSeed(frame.seed, y * frame.width + x);
  rays.seedSet(lane, deriveSeed(deriveSeed(seed, SeedFor.lights), sample));
  if (frame.samples === 1) {
    rays.uSet(lane, <f64>x);
    rays.vSet(lane, <f64>y);
  } else {
    sampleRay(frame, x, y, seed, sample, work.current.ray);
    writeLane(work.current.ray.origin, lane, rays.origin);
    writeLane(work.current.ray.direction, lane, rays.direction);
    rays.timeSet(lane, work.time);
  }
}

/** Traces the first `pairCount` of `work.rayPairs` as rays from the camera, into `work.sumPairs`. */
export function traceFromCamera(pairCount: i32): void {
  const end = work.rayPairs.at(pairCount);
  for (let rays = work.rayPairs, sum = work.sumPairs; rays !== end; rays = rays.at(1), sum = sum.at(1)) {
    rays.t = both(Infinity);
    rays.placement = both(0);
    rays.strength = rays.weight = both(1);
    rays.sum = sum;
    setColors(both(0), both(0), both(0), sum);
  }
  traceBundle(work.rayPairs, end, 0, Placement.NONE, end);
}

/** Traces `count` samples, pixel after pixel, from sample number `done` of a tile on. */
function traceSamples(firstPixel: i32, firstSample: i32, sampleCount: i32, done: i32, count: i32): void {
  const frame = work.frame;
  const pixel = firstPixel + done / sampleCount;
  let x = columnOf(frame, pixel);
  let y = rowOf(frame, pixel);
  let sample = done % sampleCount;
  const pairCount = (count + 1) >> 1;
  for (let i = 0; i < 2 * pairCount; i++) {
    setSample(frame, x, y, firstSample + sample, i & 1, work.rayPairs.at(i >> 1));
    // An odd sample out fills both lanes.
    if (i + 1 >= count || ++sample < sampleCount) continue;
    sample = 0;
    if (++x < frame.region.x + frame.region.width) continue;
    x = frame.region.x;
    y++;
  }
  if (frame.samples === 1) for (let i = 0; i < pairCount; i++) aimAtCenters(frame, work.rayPairs.at(i));
  traceFromCamera(pairCount);
}

/** `renderTile` for the book's way of shading. */
export function renderTileInBundles(firstPixel: i32, pixelCount: i32, firstSample: i32, sampleCount: i32): void {
  const total = pixelCount * sampleCount;
  const share = 1 / <f64>sampleCount;
  let texel = work.texels;
  let gathered = 0;
  let red = 0.0,
    green = 0.0,
    blue = 0.0;
  for (let done = 0; done < total; done += 2 * BUNDLE_PAIRS) {
    const count = min(2 * BUNDLE_PAIRS, total - done);
    traceSamples(firstPixel, firstSample, sampleCount, done, count);
    for (let i = 0; i < count; i++) {
      const sum: RgbPair = work.sumPairs.at(i >> 1);
      red += sum.redAt(i & 1);
      green += sum.greenAt(i & 1);
      blue += sum.blueAt(i & 1);
      if (++gathered < sampleCount) continue;
      texel.red = <f32>(red * share);
      texel.green = <f32>(green * share);
      texel.blue = <f32>(blue * share);
      texel = texel.at(1);
      red = green = blue = 0;
      gathered = 0;
    }
  }
}
