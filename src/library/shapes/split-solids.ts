import { currentEdition, Memo } from "../cache/edits.js";
import { lastKnownBounds } from "../cache/meshes.js";
import type { Material } from "../materials/material.js";
import { letsLightThrough } from "../materials/parameters.js";
import { mergeBoxes, type BoundingBox } from "../math/bounds.js";
import { enclosesVolume, leastLeaking, windingTogether, type Winding } from "./enclosure.js";
import { materialOf } from "./placement.js";
import type { Container, Mesh, Placement, Shape } from "./types.js";

// A mesh has one material, so exporters split a solid that has several. The loader says which meshes were one, by
// `partOf`. This file finds those among them that are open glass, and closed together.

/** Meshes of one group that bound a solid. The first is glass, and stands for them all. */
export interface SplitSolid {
  readonly parts: readonly Mesh[];
  /** In the space that they share. */
  readonly bounds: BoundingBox;
  readonly winding: Winding;
}

/** The same, with the parts by their numbers. */
interface Closure {
  readonly parts: readonly number[];
  readonly winding: Winding;
}

/** For a group's children, by the material that they inherit. */
const solidsKnown = /* @__PURE__ */ new Memo<Map<Material, Map<Shape, SplitSolid>>>();

/** Under the box of the first part, so that instances and frames share the work. */
const closuresKnown = /* @__PURE__ */ new Memo<Closure[]>();

/** The solid that a shape is a part of, if any. */
export function splitSolidOf({ object, parents }: Placement): SplitSolid | undefined {
  const group = object.partOf === undefined ? undefined : parents.at(-1);
  if (group?.kind !== "group") return undefined;
  const known = solidsKnown.get(group.children, [currentEdition()], () => new Map());
  const inherited = materialOf({ object: group, parents: parents.slice(0, -1) });
  if (!known.has(inherited)) known.set(inherited, solidsAmong(group.children, parents));
  return known.get(inherited)?.get(object);
}

/** The part that stands for a shape's solid, or else the shape itself. */
export function wholeOf(placement: Placement): Placement {
  const solid = splitSolidOf(placement);
  return solid ? { object: solid.parts[0], parents: placement.parents, time: placement.time } : placement;
}

function solidsAmong(shapes: readonly Shape[], parents: readonly Container[]): Map<Shape, SplitSolid> {
  const shown = (object: Mesh): Material => materialOf({ object, parents });
  const isPane = (material: Material): boolean => letsLightThrough(material) && material.physical?.thin === true;
  const parts = shapes.filter((shape): shape is Mesh => shape.kind === "mesh" && !isPane(shown(shape)));
  const withGlass = new Set(parts.filter((part) => letsLightThrough(shown(part))).map(({ partOf }) => partOf));

  // Each instance of a whole has its own transform.
  const wholes = new Map<string, Mesh[]>();
  for (const part of new Set(parts)) {
    if (part.partOf === undefined || !withGlass.has(part.partOf)) continue;
    const key = JSON.stringify([part.partOf, part.transform, part.endTransform]);
    if (!wholes.get(key)?.push(part)) wholes.set(key, [part]);
  }

  const solids = new Map<Shape, SplitSolid>();
  for (const whole of wholes.values()) {
    for (const { parts, winding } of rememberedClosures(whole, whole.map(shown))) {
      const bounds = parts.map((number) => lastKnownBounds(whole[number].geometry)).reduce(mergeBoxes);
      const solid = { parts: parts.map((number) => whole[number]), bounds, winding };
      for (const part of solid.parts) solids.set(part, solid);
    }
  }
  return solids;
}

function rememberedClosures(whole: readonly Mesh[], materials: readonly Material[]): Closure[] {
  const glasses = materials.map((material) => (letsLightThrough(material) ? material : undefined));
  const boxes = whole.map(({ geometry }) => lastKnownBounds(geometry));
  return closuresKnown.get(boxes[0], [...boxes, ...glasses], () => closuresOf(whole, glasses));
}

/** `glasses` has each part's material, if that is glass. */
function closuresOf(whole: readonly Mesh[], glasses: readonly (Material | undefined)[]): Closure[] {
  const geometriesOf = (numbers: readonly number[]): Mesh["geometry"][] => numbers.map((i) => whole[i].geometry);
  const free = new Set(whole.keys());
  const open = [...free].filter((i) => glasses[i] && !enclosesVolume(whole[i].geometry));
  const closures: Closure[] = [];

  function tryToClose(own: readonly number[], others: readonly number[], mostLeaks?: number): void {
    if (own.length === 0 || own.length + others.length < 2) return;
    const isIn = leastLeaking(geometriesOf(own), geometriesOf(others));
    const [kept, added] = [own.filter((_, i) => isIn[i]), others.filter((_, i) => isIn[own.length + i])];
    if (kept.length === 0) return;
    const winding = windingTogether(geometriesOf(kept), geometriesOf(added), mostLeaks);
    if (winding === undefined) return;
    const parts = [...kept, ...added].sort((a, b) => +!glasses[a] - +!glasses[b] || a - b);
    closures.push({ parts, winding });
    for (const part of parts) free.delete(part);
  }

  // A drink and its glass may both be split, and are two solids. So a material that has no leak by itself is one.
  for (const glass of new Set(open.map((i) => glasses[i]))) {
    const own = open.filter((i) => glasses[i] === glass);
    if (own.length < open.length) tryToClose(own, [], 0);
  }
  const rest = new Set(open.filter((i) => free.has(i)));
  tryToClose(
    [...rest],
    [...free].filter((i) => !rest.has(i)),
  );
  return closures;
}
