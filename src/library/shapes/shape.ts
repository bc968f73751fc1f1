import { checkFlag, checkOptions } from "../core/check.js";
import { ArgumentError } from "../core/errors.js";
import { checkMaterial } from "../materials/material.js";
import { IDENTITY, transformed } from "../math/matrix.js";
import { checkEndTransform } from "../math/motion.js";
import type { Container, Shape, ShapeBase, ShapeOptions } from "./types.js";

const COMMON_KEYS = [
  "transform",
  "endTransform",
  "material",
  "shadow",
  "name",
  "partOf",
] as const satisfies readonly (keyof ShapeOptions)[];

export function shapeBase(options: ShapeOptions, ...otherKeys: string[]): ShapeBase {
  checkOptions(options, [...COMMON_KEYS, ...otherKeys]);
  const { transform = IDENTITY, endTransform, material, shadow = true, name, partOf } = options;
  checkFlag("shadow", shadow);
  if (name !== undefined && typeof name !== "string") throw new ArgumentError("name", "must be a string");
  if (partOf !== undefined && typeof partOf !== "string") throw new ArgumentError("partOf", "must be a string");
  return {
    ...transformed(transform),
    ...(endTransform !== undefined && { endTransform: checkEndTransform(transform, endTransform) }),
    shadow,
    ...(material && { material: checkMaterial("material", material) }),
    ...(name !== undefined && { name }),
    ...(partOf !== undefined && { partOf }),
  };
}

/** A copy of a shape with other options. It shares the rest, however large. */
export function withOptions<T extends Shape>(shape: T, options: ShapeOptions): T {
  checkShape("shape", shape);
  checkOptions(options, COMMON_KEYS);
  const { transform = shape.transform, material = shape.material, shadow = shape.shadow, name = shape.name } = options;
  const { endTransform = shape.endTransform, partOf = shape.partOf } = options;
  return { ...shape, ...shapeBase({ transform, endTransform, material, shadow, name, partOf }) };
}

export function checkShape(name: string, value: Shape): Shape {
  if (typeof value?.shadow !== "boolean") throw new ArgumentError(name, "must be a shape, such as sphere()");
  return value;
}

export function checkShapes(name: string, values: readonly Shape[]): readonly Shape[] {
  if (!Array.isArray(values)) throw new ArgumentError(name, "must be an array of shapes");
  return Array.from(values, (value: Shape, i) => checkShape(`${name}[${i}]`, value));
}

export function isContainer(shape: Shape): shape is Container {
  return shape.kind === "group" || shape.kind === "csg";
}

export function childrenOf(container: Container): readonly Shape[] {
  return container.kind === "group" ? container.children : [container.left, container.right];
}

export function countPlacements(shapes: readonly Shape[]): number {
  // An empty group counts too, or a tree of them could grow without limit.
  return shapes.reduce((sum, shape) => sum + (isContainer(shape) ? Math.max(shape.placements, 1) : 1), 0);
}
