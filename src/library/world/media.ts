import type { Absorption } from "../materials/extras.js";
import { albedoOf, letsLightThrough } from "../materials/parameters.js";
import type { Material } from "../materials/material.js";
import { WHITE, type Color } from "../../book/02-colors.js";
import { mapChannels } from "../math/srgb.js";
import type { Tuple } from "../../book/01-tuples.js";
import { enclosesVolume } from "../shapes/enclosure.js";
import { materialOf, toObjectSpace } from "../shapes/placement.js";
import type { Placement } from "../shapes/types.js";
import { splitSolidOf } from "../shapes/split-solids.js";

/** Whether light goes through a shape unbent, as through a pane, because it encloses nothing. */
export function isThin(placement: Placement, material: Material): boolean {
  const shape = placement.object;
  if (!letsLightThrough(material)) return false;
  if (material.physical && (material.physical.thin || "p1" in shape)) return true;
  return shape.kind === "mesh" && !enclosesVolume(shape.geometry) && !splitSolidOf(placement);
}

/** Whether a ray that crosses a shape is then inside it. In the book every shape counts, even an opaque one. */
export function isMedium(placement: Placement, material: Material): boolean {
  if (letsLightThrough(material)) return !isThin(placement, material);
  const { physical, opacity, maps, singleSided } = material;
  return placement.object.kind !== "mesh" && !physical && opacity === undefined && !maps?.opacity && !singleSided;
}

/** The absorption of a medium at a point. In the book a ray never leaves a plane, but only what is under one absorbs. */
export function absorptionWithin(medium: Placement | undefined, point: Tuple): Absorption | undefined {
  const absorption = medium && materialOf(medium).absorption;
  if (!absorption) return undefined;
  return medium.object.kind === "plane" && toObjectSpace(medium, point).y > 0 ? undefined : absorption;
}

/** How fast each channel fades: it falls by a factor of e in 1 ÷ this. */
export function densityOf({ color, distance }: Absorption, asLight: boolean): Color {
  return mapChannels(
    asLight ? albedoOf(color) : color,
    (share) => -Math.log(Math.min(Math.max(share, 1e-30), 1)) / distance,
  );
}

/** Stands in for the endless way of a ray that hits nothing, since ∞ × 0 is no number. */
export const FAR = 1e30;

/** By Beer's law, the share of light that is left after a distance. */
export function survivingShare(absorption: Absorption, distance: number, asLight: boolean): Color {
  return mapChannels(densityOf(absorption, asLight), (density) => Math.exp(-density * Math.min(distance, FAR)));
}

/** The same for a path, in a medium or in none. */
export function survivingIn(medium: Placement | undefined, distance: number): Color {
  const absorption = medium && materialOf(medium).absorption;
  return absorption ? survivingShare(absorption, distance, true) : WHITE;
}
