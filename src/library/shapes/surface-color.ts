import type { Material } from "../materials/material.js";
import { paintAt } from "../materials/pattern-at.js";
import type { Pattern } from "../materials/pattern.js";
import type { Color } from "../../book/02-colors.js";
import type { Tuple } from "../../book/01-tuples.js";
import { blend, cornerUvsOf } from "./mesh-attributes.js";
import { toObjectSpace, worldToObject } from "./placement.js";
import type { Intersection, Shape } from "./types.js";

/** A pattern's colour at a world point on a shape. For a shape in a group, or a textured mesh, pass the intersection. */
export function patternAtShape(pattern: Pattern, surface: Shape | Intersection, worldPoint: Tuple): Color {
  if ("kind" in surface) return paintAt(pattern, worldToObject(surface, worldPoint));
  const { object, face = 0 } = surface;
  const uvs = object.kind === "mesh" ? cornerUvsOf(object.geometry, face, 0) : undefined;
  return paintAt(pattern, toObjectSpace(surface, worldPoint), uvs && [blend(uvs, 0, surface), blend(uvs, 1, surface)]);
}

export function surfaceColor(material: Material, surface: Shape | Intersection, worldPoint: Tuple): Color {
  return material.pattern ? patternAtShape(material.pattern, surface, worldPoint) : material.color;
}
