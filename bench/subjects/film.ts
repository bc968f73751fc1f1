import { bumpySphere, type Triangles } from "./bumpy-sphere.js";

/** Where the middle of the thing that moves is, at a time. It stays clear of the bumpy sphere. */
export const sideAt = (time: number): number => 2.5 + 0.2 * Math.sin(time);

/** A mesh that swells and shrinks, so that every vertex is new in each frame. */
export function swelling(count: number): (time: number) => Triangles {
  const { positions, indices } = bumpySphere(count);
  return (time) => {
    const size = 1 + 0.2 * Math.sin(3 * time);
    return { positions: positions.map((value, i) => size * value + (i % 3 === 0 ? sideAt(time) : 0)), indices };
  };
}

/** Rays along z, across the still mesh and the thing beside it. */
export function raysAcross(): Float64Array {
  return Float64Array.from(Array.from({ length: 64 }, (_, i) => [i / 13 - 1.2, 0.123, -5, 0, 0, 1]).flat());
}
