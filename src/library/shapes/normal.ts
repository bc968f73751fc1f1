import { ArgumentError } from "../core/errors.js";
import type { Tuple } from "../../book/01-tuples.js";
import { customNormal } from "./custom-calls.js";
import { formulaOf } from "./formulas.js";
import { meshNormal } from "./mesh.js";
import { toObjectSpace, toWorldNormal } from "./placement.js";
import { flatNormal, interpolate } from "./triangle.js";
import type { Intersection, Shape } from "./types.js";

/** The unit normal at a point on the shape. `hit` tells which groups the shape is in, and where on a triangle. */
export function normalAt(shape: Shape, worldPoint: Tuple, hit?: Intersection): Tuple {
  const placement = { object: shape, parents: hit?.parents ?? [], time: hit?.time };
  return toWorldNormal(placement, localNormalAt(shape, toObjectSpace(placement, worldPoint), hit));
}

/** As `normalAt`, all in the shape's own space, and not normalised. */
export function localNormalAt(shape: Shape, objectPoint: Tuple, hit?: Intersection): Tuple {
  switch (shape.kind) {
    case "custom":
      return customNormal(shape, objectPoint);
    case "triangle":
      return flatNormal(shape.p1, shape.p2, shape.p3);
    case "smooth-triangle":
      return interpolate(shape.n1, shape.n2, shape.n3, needed(hit, "u"), needed(hit, "v"));
    case "mesh":
      return meshNormal(shape, needed(hit, "face"), needed(hit, "u"), needed(hit, "v"));
    case "group":
    case "csg":
      throw new ArgumentError("shape", `is a ${shape.kind}, which has no normal: ask the object that was hit`);
    default:
      return formulaOf(shape).normal(shape, objectPoint);
  }
}

function needed(hit: Intersection | undefined, key: "u" | "v" | "face"): number {
  const value = hit?.[key];
  if (value === undefined)
    throw new ArgumentError("hit", `must be an intersection with ${key}, for this shape's normal`);
  return value;
}
