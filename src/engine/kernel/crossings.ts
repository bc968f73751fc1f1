import {
  Crossing,
  Face,
  Hit,
  LEAF_ADDRESS,
  LEAF_COUNT,
  MAX_CROSSINGS,
  Mesh,
  NEGLIGIBLE,
  Placement,
  Ray,
  ShapeKind,
  Triangle,
} from "./records.generated";
import { customRoot, intersectCustom } from "./shapes/custom";
import { intersectShape } from "./shapes/formulas";
import { hasFormula } from "./shapes/traits";
import { aimAtTriangles, intersectTriangle } from "./shapes/triangle";
import { work } from "./state";
import { walk } from "./walk";

// CSG and refraction need every place where a ray's line crosses a shape. They are listed in `work.crossings`.

// @inline
export function copyCrossing(from: Crossing, to: Crossing): void {
  to.t = from.t;
  to.u = from.u;
  to.v = from.v;
  to.placement = from.placement;
  to.face = from.face;
  to.side = from.side;
}

/** Lists `work.found`. */
function addFound(shape: Placement, face: Face): void {
  if (work.crossingCount === MAX_CROSSINGS) {
    work.overflowed = 1;
    return;
  }
  work.found.placement = shape;
  work.found.face = face;
  copyCrossing(work.found, work.crossings.at(work.crossingCount));
  work.crossingCount += 1;
}

/** Sorts the list from `start` on, keeping the order of ties. Lists are short, and mostly sorted already. */
export function sortCrossings(start: i32): void {
  const list = work.crossings;
  for (let i = start + 1; i < work.crossingCount; i++) {
    if (list.at(i - 1).t <= list.at(i).t) continue;
    copyCrossing(list.at(i), work.found);
    let place = i;
    for (; place > start && list.at(place - 1).t > work.found.t; place--)
      copyCrossing(list.at(place - 1), list.at(place));
    copyCrossing(work.found, list.at(place));
  }
}

/** A ray through a shared edge hits both triangles but crosses the surface once. */
function isListed(shape: Placement, found: Crossing): bool {
  for (let i = work.crossingCount - 1; i >= 0 && work.crossings.at(i).placement === shape; i--) {
    const other = work.crossings.at(i);
    if (other.side === found.side && abs(other.t - found.t) <= NEGLIGIBLE * abs(found.t)) return true;
  }
  return false;
}

@final
@unmanaged
class EveryFace {
  // @inline
  get nearestFirst(): bool {
    return false;
  }

  visit(leaf: u32, _ray: Ray, range: Hit): bool {
    for (let i = 0; i < <i32>(leaf & LEAF_COUNT); i++) {
      const face = changetype<Face>(leaf & LEAF_ADDRESS).at(i);
      if (intersectTriangle(face.p1, face.p2, face.p3, work.sheared) && !isListed(range.placement, work.found)) {
        addFound(range.placement, face);
      }
    }
    return false;
  }
}

function listCustomCrossings(shape: Placement, ray: Ray): void {
  work.found.side = 0;
  for (let i = 0, count = intersectCustom(shape, ray); i < count; i++) {
    work.found.t = customRoot(i);
    addFound(shape, Face.NONE);
  }
}

/** Lists the crossings of one shape that is not CSG, in any order. Those beyond `tMax` may be left out. */
export function listCrossings(shape: Placement, ray: Ray, tMax: f64): void {
  if (hasFormula(shape)) {
    for (let i = 0, count = intersectShape(shape, ray); i < count; i++) {
      work.found.t = work.rootsAt(i);
      addFound(shape, Face.NONE);
    }
    return;
  }
  if (shape.kind === ShapeKind.custom) {
    listCustomCrossings(shape, ray);
    return;
  }
  aimAtTriangles(shape, ray);
  if (shape.kind === ShapeKind.mesh) {
    const range = work.meshRange;
    range.tMin = -Infinity;
    range.t = tMax;
    range.placement = shape;
    walk(changetype<Mesh>(shape.detail).root, work.objectRay, range, work.meshWalk, changetype<EveryFace>(0));
  } else {
    const triangle = changetype<Triangle>(shape.detail);
    if (intersectTriangle(triangle.p1, triangle.p2, triangle.p3, work.sheared)) addFound(shape, Face.NONE);
  }
}
