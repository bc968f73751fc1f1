import { rayInShape, stops } from "./coverage";
import { listAllCrossings } from "./csg";
import {
  Crossing,
  Face,
  Hit,
  LEAF,
  LEAF_ADDRESS,
  LEAF_COUNT,
  Mesh,
  Node,
  Placement,
  Ray,
  ShapeKind,
  TIE,
} from "./records.generated";
import { intersectShape } from "./shapes/formulas";
import { planeDistance, runsAlongPlane } from "./shapes/plane";
import { hasFormula, isClosed } from "./shapes/traits";
import { aimAtTriangles, facesInLine, intersectTriangle } from "./shapes/triangle";
import { scene, work } from "./state";
import { settleTie } from "./ties";
import { walk } from "./walk";

// The two questions that most rays ask: what is nearest, and is anything in the way?

// @inline
function isInRange(t: f64, hit: Hit): bool {
  return t >= hit.tMin && t < hit.t;
}

/** Whether a crossing is nearer than the hit so far, or as near. */
// @inline
function mayBeSeen(t: f64, hit: Hit): bool {
  return t >= hit.tMin && t <= hit.t * (1 + TIE);
}

/** Makes a crossing that may be seen the hit, unless it loses a tie. `on` has its u and v. */
// @inline
function accept(t: f64, leaves: i32, on: Crossing, shape: Placement, face: Face, hit: Hit): void {
  if (t < hit.t * (1 - TIE)) hit.alongside = Placement.NONE;
  else if (!settleTie(t, leaves, shape, face, hit)) return;
  hit.t = t;
  hit.u = on.u;
  hit.v = on.v;
  hit.leaves = leaves;
  hit.placement = shape;
  hit.face = face;
}

/** 1 if a line leaves a closed shape at t, which is one of its `count` roots. */
// @inline
function leavesAt(t: f64, shape: Placement, count: i32): i32 {
  let before = 0;
  for (let i = 0; i < count; i++) before += <i32>(work.rootsAt(i) < t);
  return before & (<i32>isClosed(shape));
}

/** Whether a surface is there where a ray of the world crosses it. `on` has the crossing's u and v. */
// @inline
function isThere(shape: Placement, face: Face, t: f64, on: Crossing, ray: Ray, forShadow: bool): bool {
  return !shape.hasGaps || stops(shape, face, t, on.u, on.v, rayInShape(shape, ray), forShadow);
}

/** As `isThere`, for the triangle of a mesh that has just been met. */
// @inline
function isFaceThere(shape: Placement, face: Face, forShadow: bool): bool {
  return !shape.hasGaps || stops(shape, face, work.found.t, work.found.u, work.found.v, work.objectRay, forShadow);
}

/** A visitor is no object in memory: its address is whatever it needs to know, here the mesh's placement. */
@final
@unmanaged
class NearestFace {
  // @inline
  get nearestFirst(): bool {
    return true;
  }

  // @inline
  visit(leaf: u32, _ray: Ray, hit: Hit): bool {
    const shape = changetype<Placement>(this);
    const first = changetype<Face>(leaf & LEAF_ADDRESS);
    const count = <i32>(leaf & LEAF_COUNT);
    if (count === 0) return false;
    let met = facesInLine(first, first.at(<i32>(count > 1)));
    if (count > 2) met |= facesInLine(first.at(2), first.at(count - 1)) << 2;
    for (met &= (1 << count) - 1; met; met &= met - 1) {
      const face = first.at(ctz(met));
      if (
        intersectTriangle(face.p1, face.p2, face.p3) &&
        mayBeSeen(work.found.t, hit) &&
        isFaceThere(shape, face, false)
      ) {
        accept(work.found.t, work.found.side, work.found, shape, face, hit);
      }
    }
    return false;
  }
}

@final
@unmanaged
class AnyFace {
  // @inline
  get nearestFirst(): bool {
    return false;
  }

  // @inline
  visit(leaf: u32, _ray: Ray, hit: Hit): bool {
    let face = changetype<Face>(leaf & LEAF_ADDRESS);
    for (let left = leaf & LEAF_COUNT; left > 0; left--, face = face.at(1)) {
      if (
        intersectTriangle(face.p1, face.p2, face.p3) &&
        isInRange(work.found.t, hit) &&
        isFaceThere(changetype<Placement>(this), face, true)
      )
        return true;
    }
    return false;
  }
}

/** Where the walk of a mesh starts. The box of a lone leaf, such as a wall's, is its placement's, and was just tested. */
// @inline
function startOf(shape: Placement): u32 {
  const root = changetype<Mesh>(shape.detail).root;
  return root & LEAF || changetype<Node>(root).childrenAt(1) !== LEAF ? root : changetype<Node>(root).childrenAt(0);
}

export function approachMesh(shape: Placement, start: u32, ray: Ray, hit: Hit): void {
  aimAtTriangles(shape, ray);
  walk(start, work.objectRay, hit, work.meshWalk, changetype<NearestFace>(shape));
}

export function meshBlocks(shape: Placement, start: u32, ray: Ray, hit: Hit): bool {
  aimAtTriangles(shape, ray);
  return walk(start, work.objectRay, hit, work.meshWalk, changetype<AnyFace>(shape));
}

/** Brings `hit` nearer if the ray meets this placement within its range. */
export function approach(shape: Placement, ray: Ray, hit: Hit): void {
  if (hasFormula(shape)) {
    for (let i = 0, count = intersectShape(shape, ray); i < count; i++) {
      const t = work.rootsAt(i);
      if (!mayBeSeen(t, hit) || !isThere(shape, Face.NONE, t, work.found, ray, false)) continue;
      accept(t, leavesAt(t, shape, count), work.found, shape, Face.NONE, hit);
    }
  } else if (shape.kind === ShapeKind.mesh) {
    approachMesh(shape, startOf(shape), ray, hit);
  } else {
    work.crossingCount = 0;
    listAllCrossings(shape, ray, hit.t, hit.tMin);
    for (let i = 0; i < work.crossingCount; i++) {
      const crossing = work.crossings.at(i);
      const leaves = shape.kind === ShapeKind.csg ? i & 1 : crossing.side;
      if (!mayBeSeen(crossing.t, hit) || !isThere(crossing.placement, crossing.face, crossing.t, crossing, ray, false))
        continue;
      accept(crossing.t, leaves, crossing, crossing.placement, crossing.face, hit);
    }
  }
}

export function blocks(shape: Placement, ray: Ray, hit: Hit): bool {
  if (!shape.castsShadow) return false;
  if (hasFormula(shape)) {
    for (let i = 0, count = intersectShape(shape, ray); i < count; i++) {
      const t = work.rootsAt(i);
      if (isInRange(t, hit) && isThere(shape, Face.NONE, t, work.found, ray, true)) return true;
    }
    return false;
  }
  if (shape.kind === ShapeKind.mesh) return meshBlocks(shape, startOf(shape), ray, hit);
  work.crossingCount = 0;
  listAllCrossings(shape, ray, hit.t, hit.tMin);
  for (let i = 0; i < work.crossingCount; i++) {
    const crossing = work.crossings.at(i);
    if (!crossing.placement.castsShadow || !isInRange(crossing.t, hit)) continue;
    if (isThere(crossing.placement, crossing.face, crossing.t, crossing, ray, true)) return true;
  }
  return false;
}

@final
@unmanaged
class NearestPlacement {
  // @inline
  get nearestFirst(): bool {
    return true;
  }

  // @inline
  visit(leaf: u32, ray: Ray, hit: Hit): bool {
    if (leaf & LEAF_COUNT) approach(changetype<Placement>(leaf & LEAF_ADDRESS), ray, hit);
    return false;
  }
}

@final
@unmanaged
class AnyPlacement {
  // @inline
  get nearestFirst(): bool {
    return false;
  }

  // @inline
  visit(leaf: u32, ray: Ray, hit: Hit): bool {
    return (leaf & LEAF_COUNT) > 0 && blocks(changetype<Placement>(leaf & LEAF_ADDRESS), ray, hit);
  }
}

/** Whether the ray meets anything from `tMin` up to `tMax`. If so, `hit` describes the nearest. */
export function findNearest(ray: Ray, tMin: f64, tMax: f64, hit: Hit): bool {
  hit.tMin = tMin;
  hit.t = tMax;
  hit.placement = Placement.NONE;
  hit.alongside = Placement.NONE;
  for (let i = 0; i < scene.planeCount; i++) {
    const plane = changetype<Placement>(scene.planes.at(i).value);
    const t = planeDistance(plane, ray);
    if (mayBeSeen(t, hit) && !runsAlongPlane(plane, ray)) accept(t, 0, work.found, plane, Face.NONE, hit);
  }
  for (let i = 0; i < scene.endlessCount; i++) approach(changetype<Placement>(scene.endless.at(i).value), ray, hit);
  walk(scene.root, ray, hit, work.worldWalk, changetype<NearestPlacement>(0));
  return hit.placement.exists;
}

/** Whether the ray meets a whole surface that casts shadows from `tMin` up to `tMax`. See `clearnessAlong`. */
export function isBlocked(ray: Ray, tMin: f64, tMax: f64): bool {
  const range = work.shadowHit;
  range.tMin = tMin;
  range.t = tMax;
  for (let i = 0; i < scene.planeCount; i++) {
    const plane = changetype<Placement>(scene.planes.at(i).value);
    if (isInRange(planeDistance(plane, ray), range) && plane.castsShadow && !runsAlongPlane(plane, ray)) return true;
  }
  for (let i = 0; i < scene.endlessCount; i++) {
    if (blocks(changetype<Placement>(scene.endless.at(i).value), ray, range)) return true;
  }
  return walk(scene.root, ray, range, work.worldWalk, changetype<AnyPlacement>(0));
}
