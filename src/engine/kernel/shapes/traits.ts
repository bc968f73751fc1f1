import { Placement, Trait } from "../records.generated";

// ../../layout/shape-traits.ts says what each trait means, and which kinds of shape have it.

// @inline
export function hasFormula(shape: Placement): bool {
  return (shape.traits & Trait.formula) !== 0;
}

// @inline
export function isConvex(shape: Placement): bool {
  return (shape.traits & Trait.convex) !== 0;
}

// @inline
export function hasTriangles(shape: Placement): bool {
  return (shape.traits & Trait.triangles) !== 0;
}

// @inline
export function isClosed(shape: Placement): bool {
  return (shape.traits & Trait.closed) !== 0;
}
