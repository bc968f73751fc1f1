import { cornersAt } from "../attributes";
import { localNormalAt } from "../normals";
import { EPSILON, GRAZING, Placement, RayPair, SurfacePair, Vec3Pair } from "../records.generated";
import { liftOf } from "../shading-normals";
import { work } from "../state";
import { cross, subtract } from "../vector";
import { add, addScaledPair, both, div, dotWith, mul, readHit, setPair, setPairNormalized } from "./pair";
import { signBits, sub, writeLane } from "./pair";
import { normalsToWorld } from "./surface";

// ../shading-normals.ts for a run of pairs on a smooth, opaque mesh that is otherwise plain.

// @inline
function dotPairs(a: Vec3Pair, b: Vec3Pair): v128 {
  return dotWith(a, b.x, b.y, b.z);
}

// @inline
function flip(signs: v128, a: Vec3Pair): void {
  setPair(v128.xor(a.x, signs), v128.xor(a.y, signs), v128.xor(a.z, signs), a);
}

/** Leaves both normals of each lane in the shape's own space, at any length. */
// @inline
function gatherNormals(rays: RayPair, surfaces: SurfacePair): void {
  const edges = work.edges;
  for (let lane = 0; lane < 2; lane++) {
    readHit(rays, lane, work.hit);
    localNormalAt(work.hit, work.objectPoint, work.objectNormal);
    writeLane(work.objectNormal, lane, surfaces.normal);
    const corners = cornersAt(work.hit, work.corners);
    subtract(corners.p3, corners.p1, edges);
    subtract(corners.p2, corners.p1, edges.at(1));
    cross(edges, edges.at(1), edges);
    writeLane(edges, lane, surfaces.trueNormal);
  }
}

export function prepareSmoothSurfaces(shape: Placement, first: RayPair, end: RayPair): void {
  for (let rays = first, surfaces = work.surfacePairs; rays !== end; rays = rays.at(1), surfaces = surfaces.at(1)) {
    rays.surface = surfaces;
    gatherNormals(rays, surfaces);
  }
  for (let rays = first; rays !== end; rays = rays.at(1)) {
    const surfaces = rays.surface;
    const n = surfaces.normal;
    const trueNormal = surfaces.trueNormal;
    normalsToWorld(shape.inverse, n.x, n.y, n.z, n);
    normalsToWorld(shape.inverse, trueNormal.x, trueNormal.y, trueNormal.z, trueNormal);
    flip(signBits(f64x2.lt(dotPairs(trueNormal, n), both(0))), trueNormal);
    const signs = signBits(f64x2.gt(dotPairs(trueNormal, rays.direction), both(0)));
    surfaces.side = v128.xor(both(1), signs);
    flip(signs, trueNormal);
    flip(signs, n);

    // Near an outline, a normal that points away from the eye is turned until it is edge on.
    const cosine = f64x2.neg(dotPairs(n, rays.direction));
    if (v128.any_true(f64x2.lt(cosine, both(0)))) {
      addScaledPair(n, rays.direction, f64x2.pmin(cosine, both(0)), n);
      setPairNormalized(n.x, n.y, n.z, n);
    }
    surfaces.cosine = f64x2.pmax(cosine, both(0));
    addScaledPair(rays.origin, rays.direction, rays.t, surfaces.overPoint);
    addScaledPair(surfaces.overPoint, trueNormal, both(EPSILON), surfaces.overPoint);
    addScaledPair(rays.direction, n, add(surfaces.cosine, surfaces.cosine), surfaces.reflected);
  }
}

/** Blocks the shadow rays up to `end` that go behind their surface's normal, and lifts those that graze its face. */
export function liftShadowRays(run: RayPair, end: RayPair): void {
  for (let shadows = work.shadowPairs; shadows !== end; shadows = shadows.at(1)) {
    const surfaces = shadows.surface;
    const direction = shadows.direction;
    const isBehind = f64x2.lt(dotPairs(direction, surfaces.normal), both(0));
    shadows.t = v128.xor(shadows.t, signBits(isBehind));
    const rise = dotPairs(direction, surfaces.trueNormal);
    const least = mul(both(GRAZING), f64x2.sqrt(dotPairs(direction, direction)));
    const grazes = v128.andnot(f64x2.lt(rise, least), isBehind);
    if (!v128.any_true(grazes)) continue;

    const rays = run.at(<i32>((surfaces.address - work.surfacePairs.address) / SurfacePair.SIZE));
    const share = f64x2.pmin(sub(both(1), div(rise, least)), both(1));
    const lift = v128.and(grazes, mul(share, f64x2(liftOfLane(rays, 0), liftOfLane(rays, 1))));
    addScaledPair(shadows.origin, surfaces.trueNormal, lift, shadows.origin);
    addScaledPair(direction, surfaces.trueNormal, f64x2.neg(lift), direction);
  }
}

function liftOfLane(rays: RayPair, lane: i32): f64 {
  readHit(rays, lane, work.hit);
  return liftOf(work.hit, rays.surface.sideAt(lane));
}

/** Bounces off the face the reflections that point into it. */
export function keepReflectionsAbove(first: RayPair, end: RayPair): void {
  for (let rays = first; rays !== end; rays = rays.at(1)) {
    const surfaces = rays.surface;
    const dip = f64x2.pmin(dotPairs(surfaces.reflected, surfaces.trueNormal), both(0));
    addScaledPair(surfaces.reflected, surfaces.trueNormal, mul(dip, both(-2)), surfaces.reflected);
  }
}
