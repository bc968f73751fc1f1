import { rowTimesPoints, rowTimesVectors } from "../bundle/pair";
import { RayPair, Row } from "../records.generated";

// One coordinate of a pair of world rays, in a shape's own space.

// @inline
export function objectOrigin(row: Row, rays: RayPair): v128 {
  return rowTimesPoints(row, rays.origin.x, rays.origin.y, rays.origin.z);
}

// @inline
export function objectDirection(row: Row, rays: RayPair): v128 {
  return rowTimesVectors(row, rays.direction.x, rays.direction.y, rays.direction.z);
}
