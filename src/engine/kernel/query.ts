import { listAllCrossings } from "./csg";
import { Crossing, Face, Hit, LEAF_ADDRESS, LEAF_COUNT, Mesh, Placement, Ray, ShapeKind } from "./records.generated";
import { intersectShape } from "./shapes/formulas";
import { planeDistance, runsAlongPlane } from "./shapes/plane";
import { hasFormula } from "./shapes/traits";
import { aimAtTriangles, intersectTriangle } from "./shapes/triangle";
import { scene, work } from "./state";
import { walk } from "./walk";

// The two questions that most rays ask: what is nearest, and is anything in the way?

// @inline
function isInRange(t: f64, hit: Hit): bool {
  return t >= hit.tMin && t < hit.t;
}

/** Of two surfaces at the same t, the one that the world lists first is seen, as in the library. */
// @inline
function isNearer(t: f64, shape: Placement, hit: Hit): bool {
  return t >= hit.tMin && t <= hit.t && (t < hit.t || shape.address < hit.placement.address);
}

// @inline
function accept(crossing: Crossing, shape: Placement, face: Face, hit: Hit): void {
  hit.t = crossing.t;
  hit.u = crossing.u;
  hit.v = crossing.v;
  hit.placement = shape;
  hit.face = face;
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
    let face = changetype<Face>(leaf & LEAF_ADDRESS);
    for (let left = leaf & LEAF_COUNT; left > 0; left--, face = face.at(1)) {
      if (intersectTriangle(face.p1, face.p2, face.p3) && isNearer(work.found.t, shape, hit)) {
        accept(work.found, shape, face, hit);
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
      if (intersectTriangle(face.p1, face.p2, face.p3) && isInRange(work.found.t, hit)) return true;
    }
    return false;
  }
}

function approachMesh(shape: Placement, ray: Ray, hit: Hit): void {
  aimAtTriangles(shape, ray);
  walk(changetype<Mesh>(shape.detail).root, work.objectRay, hit, work.meshWalk, changetype<NearestFace>(shape));
}

function meshBlocks(shape: Placement, ray: Ray, hit: Hit): bool {
  aimAtTriangles(shape, ray);
  return walk(changetype<Mesh>(shape.detail).root, work.objectRay, hit, work.meshWalk, changetype<AnyFace>(0));
}

/** Brings `hit` nearer if the ray meets this placement within its range. */
export function approach(shape: Placement, ray: Ray, hit: Hit): void {
  if (hasFormula(shape)) {
    for (let i = 0, count = intersectShape(shape, ray); i < count; i++) {
      const t = work.rootsAt(i);
      if (!isNearer(t, shape, hit)) continue;
      hit.t = t;
      hit.placement = shape;
    }
  } else if (shape.kind === ShapeKind.mesh) {
    approachMesh(shape, ray, hit);
  } else {
    work.crossingCount = 0;
    listAllCrossings(shape, ray, hit.t);
    for (let i = 0; i < work.crossingCount; i++) {
      const crossing = work.crossings.at(i);
      if (!isNearer(crossing.t, crossing.placement, hit)) continue;
      accept(crossing, crossing.placement, crossing.face, hit);
      break;
    }
  }
}

export function blocks(shape: Placement, ray: Ray, hit: Hit): bool {
  if (!shape.castsShadow) return false;
  if (hasFormula(shape)) {
    for (let i = 0, count = intersectShape(shape, ray); i < count; i++) {
      if (isInRange(work.rootsAt(i), hit)) return true;
    }
    return false;
  }
  if (shape.kind === ShapeKind.mesh) return meshBlocks(shape, ray, hit);
  work.crossingCount = 0;
  listAllCrossings(shape, ray, hit.t);
  for (let i = 0; i < work.crossingCount; i++) {
    const crossing = work.crossings.at(i);
    if (crossing.placement.castsShadow && isInRange(crossing.t, hit)) return true;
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
  for (let i = 0; i < scene.planeCount; i++) {
    const plane = changetype<Placement>(scene.planes.at(i).value);
    const t = planeDistance(plane, ray);
    if (!isInRange(t, hit) || runsAlongPlane(plane, ray)) continue;
    hit.t = t;
    hit.placement = plane;
  }
  for (let i = 0; i < scene.endlessCount; i++) approach(changetype<Placement>(scene.endless.at(i).value), ray, hit);
  walk(scene.root, ray, hit, work.worldWalk, changetype<NearestPlacement>(0));
  return hit.placement.exists;
}

/** Whether the ray meets anything that casts shadows from `tMin` up to `tMax`. */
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
