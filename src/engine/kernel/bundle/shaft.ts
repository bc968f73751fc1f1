import { Light, Placement, RayPair, Vec3Pair } from "../records.generated";
import { scene, work } from "../state";
import { component, rowTimesPoint, rowTimesVector } from "../vector";
import { candidate, findCandidates, least, most } from "./cull";
import { both, mul, rowTimesPoints, sub } from "./pair";

// The shaft between a run of surfaces and an area light holds all their shadow rays. Mostly it is empty, and one test
// then stands for a bundle to each of the light's cells.

/** The least and the greatest of a linear measure over the light, given its value at the corner and along each step. */
// @inline
function rangeOver(light: Light, atCorner: f64, alongU: f64, alongV: f64): v128 {
  const u = alongU * <f64>light.usteps;
  const v = alongV * <f64>light.vsteps;
  return f64x2(atCorner + min(u, 0) + min(v, 0), atCorner + max(u, 0) + max(v, 0));
}

function isWhollyBeside(plane: Placement, light: Light, first: RayPair, end: RayPair): bool {
  const row = plane.inverse.y;
  const heights = rangeOver(
    light,
    rowTimesPoint(row, light.corner.x, light.corner.y, light.corner.z),
    rowTimesVector(row, light.uvec.x, light.uvec.y, light.uvec.z),
    rowTimesVector(row, light.vvec.x, light.vvec.y, light.vvec.z),
  );
  const side = both(f64x2.extract_lane(heights, 0));
  let isBeside = f64x2.gt(mul(heights, side), both(0));
  for (let rays = first; rays !== end; rays = rays.at(1)) {
    const from = rays.surface.overPoint;
    isBeside = v128.and(isBeside, f64x2.gt(mul(rowTimesPoints(row, from.x, from.y, from.z), side), both(0)));
  }
  return i64x2.all_true(isBeside);
}

// @inline
function along(pair: Vec3Pair, axis: i32): usize {
  return pair.address + 16 * axis;
}

/** Two rays: between the low corners of the boxes around the surfaces and the light, and between the high ones. */
function outline(light: Light, first: RayPair, end: RayPair, out: RayPair): void {
  for (let axis = 0; axis < 3; axis++) {
    let low = both(Infinity);
    let high = both(-Infinity);
    for (let rays = first; rays !== end; rays = rays.at(1)) {
      low = f64x2.pmin(low, v128.load(along(rays.surface.overPoint, axis)));
      high = f64x2.pmax(high, v128.load(along(rays.surface.overPoint, axis)));
    }
    const from = f64x2(least(low), most(high));
    const to = rangeOver(
      light,
      component(light.corner, axis),
      component(light.uvec, axis),
      component(light.vvec, axis),
    );
    v128.store(along(out.origin, axis), from);
    v128.store(along(out.direction, axis), sub(to, from));
  }
}

export function isShaftEmpty(light: Light, first: RayPair, end: RayPair): bool {
  if (scene.endlessCount > 0) return false;
  const edges = work.shadowPairs;
  outline(light, first, end, edges);
  const count = findCandidates(edges, edges.at(1), 1, false, Placement.NONE);
  if (count < 0) return false;
  for (let i = 0; i < count; i++) if (candidate(i).castsShadow) return false;
  for (let i = 0; i < scene.planeCount; i++) {
    const plane = changetype<Placement>(scene.planes.at(i).value);
    if (plane.castsShadow && !isWhollyBeside(plane, light, first, end)) return false;
  }
  return true;
}
