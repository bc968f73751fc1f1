import { boundingBox, intersectsBox, isFiniteBox, longestAxis, mergeBoxes, type BoundingBox } from "./bounds.js";
import type { Ray } from "./ray.js";

/** Boxes within boxes over numbered items, so that a ray can pass by most of the items untested. */
export interface Hierarchy {
  readonly box: BoundingBox;
  readonly items: readonly number[];
  readonly branches: readonly Hierarchy[];
}

const LEAF_SIZE = 4;

export function buildHierarchy(boxes: readonly BoundingBox[]): Hierarchy {
  const enclose = (items: number[]): BoundingBox => items.map((i) => boxes[i]).reduce(mergeBoxes, boundingBox());

  function split(items: number[]): Hierarchy {
    const box = enclose(items);
    if (items.length <= LEAF_SIZE) return { box, items, branches: [] };
    const axis = longestAxis(box);
    const center = (i: number): number => boxes[i].min[axis] + boxes[i].max[axis];
    items.sort((a, b) => center(a) - center(b));
    const half = items.length >> 1;
    return { box, items: [], branches: [split(items.slice(0, half)), split(items.slice(half))] };
  }

  // An endless box has no centre to sort by, so it stays at the top.
  const all = boxes.map((_, i) => i);
  const finite = split(all.filter((i) => isFiniteBox(boxes[i])));
  const endless = all.filter((i) => !isFiniteBox(boxes[i]));
  return endless.length === 0 ? finite : { box: enclose(all), items: endless, branches: [finite] };
}

/** The items that the ray's line may meet, in their original order. */
export function itemsAlong(hierarchy: Hierarchy, ray: Ray): number[] {
  const found: number[] = [];
  const visit = ({ box, items, branches }: Hierarchy): void => {
    if (!intersectsBox(box, ray)) return;
    for (const item of items) found.push(item);
    branches.forEach(visit);
  };
  visit(hierarchy);
  return found.sort((a, b) => a - b);
}
