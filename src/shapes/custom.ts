import { ArgumentError } from "../core/errors.js";
import type { Ray } from "../math/ray.js";
import { checkVector, type Tuple } from "../math/tuple.js";
import { shapeBase } from "./shape.js";
import type { CustomShape, ShapeDefinition, ShapeOptions } from "./types.js";

/** A shape of your own. Transforms, materials, groups and CSG work on it as on any other. */
export function customShape(definition: ShapeDefinition, options: ShapeOptions = {}): CustomShape {
  for (const name of ["localIntersect", "localNormalAt"] as const) {
    if (typeof definition?.[name] !== "function") throw new ArgumentError(`definition.${name}`, "must be a function");
  }
  const { bounds } = definition;
  if (bounds && (bounds.min?.w !== 1 || bounds.max?.w !== 1)) {
    throw new ArgumentError("definition.bounds", "must be a box, as made by boundingBox(point(…), point(…))");
  }
  return { kind: "custom", definition, ...shapeBase(options) };
}

/** The answer is checked, because one NaN would upset the order of every intersection along the ray. */
export function intersectCustom({ definition }: CustomShape, ray: Ray): readonly number[] {
  const distances = definition.localIntersect(ray);
  if (Array.isArray(distances) && distances.every(Number.isFinite)) return distances;
  throw new ArgumentError("definition.localIntersect", "must return an array of finite numbers, empty for a miss");
}

export function customNormal({ definition }: CustomShape, objectPoint: Tuple): Tuple {
  return checkVector("the result of definition.localNormalAt", { ...definition.localNormalAt(objectPoint), w: 0 });
}
