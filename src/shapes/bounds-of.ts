import { checkLimit } from "../core/check.js";
import { addPointToBox, boundingBox, mergeBoxes, transformBox, type BoundingBox } from "../math/bounds.js";
import { IDENTITY } from "../math/matrix.js";
import { column, formulaOf } from "./formulas.js";
import { geometryBounds } from "./mesh-geometry.js";
import { countPlacements, isContainer } from "./shape.js";
import type { Contents, Shape } from "./types.js";

/** A box around the shape in its own space, before its transform. */
export function boundsOf(shape: Shape): BoundingBox {
  switch (shape.kind) {
    case "triangle":
    case "smooth-triangle":
      return [shape.p1, shape.p2, shape.p3].reduce(addPointToBox, boundingBox());
    case "mesh":
      return geometryBounds(shape.geometry);
    case "custom":
      return shape.definition.bounds ?? column(Infinity, -Infinity, Infinity);
    case "group":
    case "csg":
      return shape.bounds;
    default:
      return formulaOf(shape).bounds(shape);
  }
}

/** A box around the shape after its transform. */
export function parentSpaceBoundsOf(shape: Shape): BoundingBox {
  return shape.transform === IDENTITY ? boundsOf(shape) : transformBox(boundsOf(shape), shape.transform);
}

export function contentsOf(children: readonly Shape[]): Contents {
  const deepest = children.reduce((most, child) => Math.max(most, isContainer(child) ? child.nesting : 0), 0);
  return {
    nesting: checkLimit("nesting", deepest + 1, "nesting"),
    placements: checkLimit("the number of shapes", countPlacements(children), "placements"),
    bounds: children.reduce((box, child) => mergeBoxes(box, parentSpaceBoundsOf(child)), boundingBox()),
  };
}
