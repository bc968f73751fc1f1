import { ArgumentError } from "../../library/core/errors.js";
import { once } from "../../library/core/maps.js";
import type { Material } from "../../library/materials/material.js";
import { isEmptyBox, isFiniteBox, type BoundingBox } from "../../library/math/bounds.js";
import { IDENTITY, multiplyMatrices, type Matrix } from "../../library/math/matrix.js";
import { parentSpaceBoundsOf } from "../../library/shapes/bounds-of.js";
import type { MeshGeometry, Shape } from "../../library/shapes/types.js";
import { lastAtOrBefore } from "./source.js";

// A model as the stage measures it: triangles, and where each set of them stands.

export type Visit = (x: number, y: number, z: number) => unknown;

/** One placed shape. Any but a mesh is measured as its box. */
export interface Part {
  readonly name?: string;
  readonly material?: Material;
  readonly transform: Matrix;
  readonly faces: Faces;
  /** About how much of it there is to see. */
  readonly area: number;
}

/** A face that is more than this many times as long as it is wide is a sliver, and counts for less than its area. */
const SLENDER = 200;

/** Each corner of each copy is looked at, unless there are more copies than this and more corners than that. */
const [MANY_COPIES, MANY_CORNERS] = [125, 5e6];

/** What all the places of a geometry share. */
class Faces {
  copies = 0;
  readonly area: number;
  /** The area of all the faces before each. */
  private readonly before: Float64Array;
  private outermost?: Uint32Array;

  constructor(readonly geometry: MeshGeometry) {
    this.before = new Float64Array(geometry.indices.length / 3 + 1);
    for (let face = 1; face < this.before.length; face++) {
      this.before[face] = this.before[face - 1] + visibleArea(geometry, face - 1);
    }
    this.area = this.before[this.before.length - 1];
  }

  /** The numbers of the vertices that give it its outline. */
  get corners(): Uint32Array {
    return (this.outermost ??= this.findCorners());
  }

  /** Those of the face that lies a share of the way through its area. */
  cornersAt(share: number): Uint32Array {
    const face = lastAtOrBefore(share * this.area, this.before.length - 1, (each) => this.before[each]);
    return this.geometry.indices.subarray(3 * face, 3 * face + 3);
  }

  private findCorners(): Uint32Array {
    const { before, area, geometry } = this;
    const isFlat = (face: number): boolean => area > 0 && before[face + 1] === before[face];
    const hasFlat = before.some((_, face) => isFlat(face));
    const corners = hasFlat ? geometry.indices.filter((_, i) => !isFlat(Math.floor(i / 3))) : geometry.indices;
    const areMany = this.copies > MANY_COPIES && this.copies * corners.length > MANY_CORNERS;
    return areMany ? farthestOf(geometry.positions, corners) : corners;
  }
}

export function partsOf(model: Shape): Part[] {
  const parts: Part[] = [];
  const known = new Map<MeshGeometry, Faces>();
  function add(shape: Shape, outer: Matrix, inherited: Pick<Shape, "name" | "material">): void {
    const { name = inherited.name, material = inherited.material } = shape;
    const opens = !shape.endTransform && (shape.kind === "group" || shape.kind === "mesh");
    const own = opens ? shape.transform : IDENTITY;
    const transform = outer === IDENTITY ? own : multiplyMatrices(outer, own);
    if (opens && shape.kind === "group") {
      return shape.children.forEach((child) => add(child, transform, { name, material }));
    }
    const geometry = opens && shape.kind === "mesh" ? shape.geometry : boxGeometry(parentSpaceBoundsOf(shape));
    const faces = once(known, geometry, () => new Faces(geometry));
    faces.copies++;
    const area = material?.opacity === 0 ? 0 : faces.area * areaScale(transform);
    parts.push({ name, material, transform, faces, area });
  }
  add(model, IDENTITY, {});
  return parts;
}

export function visitCorners({ transform: [a, b, c], faces }: Part, visit: Visit, corners = faces.corners): void {
  const { positions } = faces.geometry;
  for (let i = 0; i < corners.length; i++) {
    const x = positions[3 * corners[i]];
    const y = positions[3 * corners[i] + 1];
    const z = positions[3 * corners[i] + 2];
    visit(
      a[0] * x + a[1] * y + a[2] * z + a[3],
      b[0] * x + b[1] * y + b[2] * z + b[3],
      c[0] * x + c[1] * y + c[2] * z + c[3],
    );
  }
}

/** Calls `visit` for so many faces, picked evenly by area. */
export function forSampledFaces(
  parts: readonly Part[],
  count: number,
  visit: (part: Part, corners: Uint32Array) => void,
): void {
  const step = parts.reduce((sum, { area }) => sum + area, 0) / count;
  let next = step / 2;
  for (const part of parts) {
    for (; next < part.area; next += step) visit(part, part.faces.cornersAt(next / part.area));
    next -= part.area;
  }
}

function visibleArea({ positions, indices }: MeshGeometry, face: number): number {
  const edge = (corner: number, axis: number): number =>
    positions[3 * indices[3 * face + corner] + axis] - positions[3 * indices[3 * face] + axis];
  let crossSquared = 0;
  let lengthSquared = 0;
  for (let axis = 0; axis < 3; axis++) {
    const next = (axis + 1) % 3;
    crossSquared += (edge(1, axis) * edge(2, next) - edge(1, next) * edge(2, axis)) ** 2;
    lengthSquared += Math.max(edge(1, axis) ** 2, edge(2, axis) ** 2);
  }
  const doubled = Math.sqrt(crossSquared);
  return (doubled / 2) * Math.min((SLENDER * doubled) / lengthSquared, 1) || 0;
}

/** By how much a transform multiplies areas, in the mean over all the ways that a face may be turned. */
function areaScale([a, b, c]: Matrix): number {
  const [x, y, z] = [0, 1, 2].map((axis) => Math.hypot(a[axis], b[axis], c[axis]));
  return (x * y + y * z + z * x) / 3;
}

/** The corners that lie farthest along each of 124 directions. No other sticks out past them by more than 3%. */
function farthestOf(positions: Float64Array, corners: Uint32Array): Uint32Array {
  const farthest = new Set<number>();
  for (let way = 0; way < 125; way++) {
    const [x, y, z] = [1, 5, 25].map((place) => (Math.floor(way / place) % 5) - 2);
    const reach = (i: number): number => x * positions[3 * i] + y * positions[3 * i + 1] + z * positions[3 * i + 2];
    farthest.add(corners.reduce((best, each) => (reach(each) > reach(best) ? each : best)));
  }
  return Uint32Array.from(farthest);
}

/** One face on each side, which among them have every corner. */
const BOX_FACES = Uint32Array.of(0, 2, 4, 7, 5, 3, 0, 1, 4, 7, 6, 3, 0, 1, 2, 7, 6, 5);

function boxGeometry(box: BoundingBox): MeshGeometry {
  if (isEmptyBox(box)) return { positions: new Float64Array(0), indices: new Uint32Array(0) };
  if (!isFiniteBox(box)) throw new ArgumentError("shape", "cannot be framed: it is endless");
  const { min, max } = box;
  const corners = Array.from({ length: 8 }, (_, i) => [
    (i & 1 ? min : max).x,
    (i & 2 ? min : max).y,
    (i & 4 ? min : max).z,
  ]);
  return { positions: Float64Array.from(corners.flat()), indices: BOX_FACES };
}
