import { letsLightThrough } from "../materials/parameters.js";
import { boxContainsPoint } from "../math/bounds.js";
import type { Ray } from "../../book/05-rays.js";
import { dot, vector, type Tuple } from "../../book/01-tuples.js";
import { statedBounds } from "../shapes/bounds-of.js";
import { windingOf, type Winding } from "../shapes/enclosure.js";
import { isClosed } from "../shapes/formulas.js";
import { localIntersect } from "../shapes/intersect.js";
import { cornersOf, triangleCount } from "../shapes/mesh-geometry.js";
import { isSamePlacement, materialOf, toObjectSpace } from "../shapes/placement.js";
import { flatNormal, intersectTriangle } from "../shapes/triangle.js";
import type { Placement } from "../shapes/types.js";
import { cameraRay, type Camera } from "./camera.js";
import { FAR, isThin } from "./media.js";
import { splitSolidOf } from "../shapes/split-solids.js";
import { intersectWorld, type World } from "./world.js";

/** What a surface of glass bounds. Two surfaces bound the same solid if they have the same `owner` and `index`. */
export interface Solid {
  /** None for shapes that are no solid by themselves, such as planes and loose triangles. */
  readonly owner?: Placement;
  /** Set where only the refractive index tells which surfaces belong together. */
  readonly index?: number;
  /** 1 if its faces' fronts are outside, −1 if they are inside, and 0 if the side of a face says nothing. */
  readonly winding: Winding;
}

/** For each solid that a ray is in, the surface by which it came in. The last one entered is its medium. */
export type Media = readonly Placement[];

export function isSolidGlass(placement: Placement): boolean {
  const material = materialOf(placement);
  return letsLightThrough(material) && !isThin(placement, material);
}

export function solidOf(placement: Placement): Solid {
  const { object, parents } = placement;
  const index = materialOf(placement).refractiveIndex;
  const depth = parents.findIndex(({ kind }) => kind === "csg");
  if (depth >= 0) return { owner: { object: parents[depth], parents: parents.slice(0, depth) }, index, winding: 0 };
  const split = splitSolidOf(placement);
  if (split) return { owner: { object: split.parts[0], parents }, winding: split.winding };
  if (object.kind === "mesh") return { owner: placement, winding: windingOf(object.geometry) ?? 0 };
  return isClosed(object) ? { owner: placement, winding: 1 } : { index, winding: "p1" in object ? 0 : 1 };
}

export function isSameSolid(a: Solid, b: Solid): boolean {
  return a.index === b.index && (a.owner && b.owner ? isSamePlacement(a.owner, b.owner) : a.owner === b.owner);
}

/** The most solids that a camera is known to be in. */
export const MOST_CAMERA_MEDIA = 8;

/** Three ways to look out from a point. Two of them outvote one that goes through a crack. */
const WAYS_OUT = /* @__PURE__ */ (() => [
  vector(0.21, 0.95, 0.13),
  vector(0.91, -0.36, 0.17),
  vector(-0.62, -0.23, -0.75),
])();

/** Where a camera's rays start: at one point, unless it is orthographic or moves. */
export function originsOf(camera: Camera): Tuple[] {
  const { hsize, vsize, viewSize, near, endTransform } = camera;
  const corners = viewSize || near ? [0, hsize].flatMap((x) => [0, vsize].map((y) => [x, y])) : [[0, 0]];
  const times = endTransform ? [0, 1] : [0];
  return times.flatMap((time) => corners.map(([x, y]) => cameraRay(camera, x, y, [0, 0], [0, 0], time).origin));
}

/** The solids of a world that are around all of some points. */
export function mediaIn(world: World, points: readonly Tuple[]): Media {
  const met = intersectWorld(world, { origin: points[0], direction: WAYS_OUT[0] });
  return mediaAmong(met.filter(isSolidGlass), points);
}

/** The same, given surfaces of solid glass, among which is one of each such solid. */
export function mediaAmong(surfaces: readonly Placement[], points: readonly Tuple[]): Media {
  const around: (Inside & { surface: Placement })[] = [];
  const tried: Solid[] = [];
  for (const surface of surfaces) {
    const solid = solidOf(surface);
    const { owner } = solid;
    if (!owner || !isInBox(owner, points[0]) || tried.some((other) => isSameSolid(other, solid))) continue;
    tried.push(solid);
    const inside = points.map((point) => insideOf(owner, solid, point)).reduce((a, b) => (b.depth < a.depth ? b : a));
    around.push({ ...inside, surface: owner.object.kind === "csg" ? surface : owner });
  }
  // The nearer the way out of a solid, the further in it is taken to lie.
  const bounded = around.filter(({ depth }) => depth > 0).sort((a, b) => b.reach - a.reach);
  return [
    ...planesOver(surfaces, points),
    ...bounded.flatMap(({ surface, depth }) => Array<Placement>(depth).fill(surface)),
  ].slice(-MOST_CAMERA_MEDIA);
}

/** Planes of one index bound one solid, such as a slab, which is what lies under them all. This gives one for each. */
function planesOver(surfaces: readonly Placement[], points: readonly Tuple[]): Placement[] {
  const planes = surfaces.filter((surface) => surface.object.kind === "plane" && !solidOf(surface).owner);
  const indexOf = (plane: Placement): number => materialOf(plane).refractiveIndex;
  const heightOver = (plane: Placement, point: Tuple): number =>
    toObjectSpace(plane, point).y / Math.abs(toObjectSpace(plane, WAYS_OUT[0]).y);
  const isOver = (plane: Placement): boolean => points.every((point) => heightOver(plane, point) < 0);
  const outside = new Set(planes.filter((plane) => !isOver(plane)).map(indexOf));
  const over = planes.filter((plane) => !outside.has(indexOf(plane)));
  over.sort((a, b) => heightOver(a, points[0]) - heightOver(b, points[0]));
  return [...new Map(over.map((plane) => [indexOf(plane), plane])).values()];
}

function isInBox(owner: Placement, point: Tuple): boolean {
  return boxContainsPoint(splitSolidOf(owner)?.bounds ?? statedBounds(owner.object), toObjectSpace(owner, point));
}

/** How many times a point is inside a solid, whose shells may overlap, and how far it is to the surface. */
interface Inside {
  readonly depth: number;
  readonly reach: number;
}

function insideOf(owner: Placement, solid: Solid, point: Tuple): Inside {
  const lines = WAYS_OUT.map((way) =>
    crossingsOf(owner, solid, { origin: toObjectSpace(owner, point), direction: toObjectSpace(owner, way) }),
  );
  const depthAlong = (crossings: readonly Crossing[], forward: number): number => {
    const thatWay = crossings.filter(({ t }) => t * forward > 0);
    if (owner.object.kind !== "mesh" || solid.winding === 0) return thatWay.length % 2;
    return forward * solid.winding * thatWay.reduce((sum, { side = 0 }) => sum + side, 0);
  };
  const depths = lines.map((line) => Math.min(depthAlong(line, 1), depthAlong(line, -1))).sort((a, b) => a - b);
  return { depth: depths[1], reach: lines[0].reduce((least, { t }) => (t > 0 ? Math.min(least, t) : least), FAR) };
}

interface Crossing {
  readonly t: number;
  /** On a mesh, 1 from behind and −1 from the front. */
  readonly side?: number;
}

/** Three rays are not worth a hierarchy, so this tries every face. */
function crossingsOf(owner: Placement, { index }: Solid, objectRay: Ray): Crossing[] {
  const crossings: Crossing[] = [];
  for (const part of splitSolidOf(owner)?.parts ?? [owner.object]) {
    if (part.kind !== "mesh") {
      const isOwn = ({ object, parents }: Placement): boolean =>
        index === undefined ||
        materialOf({ object, parents: [...owner.parents, ...parents] }).refractiveIndex === index;
      return localIntersect(part, objectRay).filter(isOwn);
    }
    for (let face = 0; face < triangleCount(part.geometry); face++) {
      const corners = cornersOf(part.geometry, face);
      const t = intersectTriangle(...corners, objectRay)?.t;
      // The book's normal of a flat triangle is on its back.
      if (t !== undefined) crossings.push({ t, side: -Math.sign(dot(flatNormal(...corners), objectRay.direction)) });
    }
  }
  return crossings;
}
