import { checkNotNegative, checkNumber, checkOptions, checkShare } from "../library/core/check.js";
import { ArgumentError } from "../library/core/errors.js";
import { ray, type Ray } from "../book/05-rays.js";
import type { UV } from "../library/math/sampling.js";
import type { Tuple } from "../book/01-tuples.js";
import { windingOf } from "../library/shapes/enclosure.js";
import { NO_INDEX } from "../library/shapes/mesh-geometry.js";
import type { Intersection, Mesh, MeshGeometry } from "../library/shapes/types.js";
import { packedWorldOf, type CompiledWorld } from "./compile/compile.js";
import type { PackedWorld } from "./compile/packed-world.js";
import { castOnThreads } from "./cast-on-threads.js";
import { castAt, castOneAt, isBlockedAt, type Query, type Range, type RaycastHits } from "./cast.js";
import type { RenderImageOptions } from "./render-image-options.js";

/** The part of a ray that a query is about, in lengths of its direction. */
export interface RayRange {
  /** Where it begins, inclusive: 0 or more, and 0 by default. */
  readonly tMin?: number;
  /** Where it ends, exclusive; Infinity by default. */
  readonly tMax?: number;
  /** When shapes that move are met: from 0, the default, as the shutter opens, to 1, as it closes. */
  readonly time?: number;
}

/** What `raycastMany` takes. */
export interface RaycastOptions extends RayRange {
  /** Whether to give the normal at each hit too; false by default. */
  readonly normals?: boolean;
  /** Whether to give the texture coordinates at each hit too; false by default. */
  readonly uvs?: boolean;
}

/** The nearest hit of one ray. */
export interface RaycastHit extends Intersection {
  readonly point: Tuple;
  /** The outward unit normal in the world. */
  readonly normal: Tuple;
  /** The texture coordinates: a mesh's first set, or else those by which a material's map lies on the shape. */
  readonly uv: UV;
}

/** What the asynchronous queries take beside the others' options. */
export type ThreadOptions = Pick<RenderImageOptions, "threads" | "workerUrl" | "signal">;

const WHOLE_RAY: RayRange = {};
const RANGE_KEYS = ["tMin", "tMax", "time"];
const HIT_KEYS = [...RANGE_KEYS, "normals", "uvs"];
const THREAD_KEYS = ["threads", "workerUrl", "signal"];

function checkedRange({ origin }: PackedWorld, range: RayRange, keys: readonly string[]): Range {
  if (range === WHOLE_RAY) return { origin, tMin: 0, tMax: Infinity, time: 0 };
  checkOptions(range, keys);
  const tMin = checkNotNegative("tMin", range.tMin ?? 0);
  return { origin, tMin, tMax: checkNumber("tMax", range.tMax ?? Infinity), time: checkShare("time", range.time ?? 0) };
}

function checkedQuery(packed: PackedWorld, rays: Query["rays"], options: RaycastOptions, keys: string[]): Query {
  const range = checkedRange(packed, options, keys);
  const { normals = false, uvs = false } = options;
  if (typeof normals !== "boolean") throw new ArgumentError("normals", "must be true or false");
  if (typeof uvs !== "boolean") throw new ArgumentError("uvs", "must be true or false");
  if (!(rays instanceof Float64Array || rays instanceof Float32Array) || rays.length % 6 !== 0) {
    throw new ArgumentError("rays", "must be a Float64Array or Float32Array with six numbers for each ray");
  }
  return { ...range, rays, shadows: false, normals, uvs };
}

/**
 * A face with no normals has the book's, on the side from which its corners run clockwise. A mesh's outside is the other
 * side, as in model files, unless the mesh is closed and shows that it was wound the book's way.
 */
function pointsInward({ windings }: PackedWorld, { geometry }: Mesh, face: number): boolean {
  if (hasNormals(geometry, face)) return false;
  let winding = windings.get(geometry);
  // Finding whether a mesh is closed takes many times as long as its volume, which rules most meshes out.
  if (winding === undefined)
    windings.set(geometry, (winding = (signedVolume(geometry) < 0 && windingOf(geometry)) || 1));
  return winding !== -1;
}

/** Six times the volume of a closed mesh. It is negative if the corners run clockwise, seen from outside. */
function signedVolume({ positions, indices }: MeshGeometry): number {
  const along = (corner: number, axis: number): number =>
    positions[3 * indices[corner] + axis] - positions[3 * indices[0] + axis];
  let volume = 0;
  for (let a = 0, b = 1, c = 2; c < indices.length; a += 3, b += 3, c += 3) {
    volume += along(a, 0) * (along(b, 1) * along(c, 2) - along(b, 2) * along(c, 1));
    volume += along(a, 1) * (along(b, 2) * along(c, 0) - along(b, 0) * along(c, 2));
    volume += along(a, 2) * (along(b, 0) * along(c, 1) - along(b, 1) * along(c, 0));
  }
  return volume;
}

function withOutwardNormals(packed: PackedWorld, hits: RaycastHits): RaycastHits {
  const { placement, face, normals } = hits;
  for (let i = 0; normals && i < face.length; i++) {
    if (face[i] < 0 || !pointsInward(packed, packed.placements[placement[i]].object as Mesh, face[i])) continue;
    for (let at = 3 * i; at < 3 * i + 3; at++) normals[at] = 0 - normals[at];
  }
  return hits;
}

/** Some exporters write zeros where they have no normal. */
function hasNormals({ normals, indices, normalIndices = indices }: MeshGeometry, face: number): boolean {
  if (!normals || normalIndices[3 * face] === NO_INDEX) return false;
  for (let corner = 3 * face; corner < 3 * face + 3; corner++) {
    const at = 3 * normalIndices[corner];
    if (normals[at] !== 0 || normals[at + 1] !== 0 || normals[at + 2] !== 0) return true;
  }
  return false;
}

/** The nearest hit of each ray. `rays` has six numbers for each: the origin's x, y and z, then the direction's. */
export function raycastMany(
  compiled: CompiledWorld,
  rays: Float64Array | Float32Array,
  options: RaycastOptions = {},
): RaycastHits {
  const packed = packedWorldOf(compiled);
  const query = checkedQuery(packed, rays, options, HIT_KEYS);
  return withOutwardNormals(
    packed,
    packed.atStation((station) => castAt(station, query)),
  );
}

/** `raycastMany` on every core, for large batches. Leave `rays` as it is until the answer comes. */
export async function raycastManyAsync(
  compiled: CompiledWorld,
  rays: Float64Array | Float32Array,
  options: RaycastOptions & ThreadOptions = {},
): Promise<RaycastHits> {
  const packed = packedWorldOf(compiled);
  const query = checkedQuery(packed, rays, options, [...HIT_KEYS, ...THREAD_KEYS]);
  return withOutwardNormals(packed, await castOnThreads(packed, query, options));
}

/** For each ray, 1 if it meets anything that casts shadows, or else 0. `rays` is as for `raycastMany`. */
export function occludedMany(
  compiled: CompiledWorld,
  rays: Float64Array | Float32Array,
  range: RayRange = {},
): Uint8Array {
  const packed = packedWorldOf(compiled);
  const query = { ...checkedQuery(packed, rays, range, RANGE_KEYS), shadows: true };
  return new Uint8Array(packed.atStation((station) => castAt(station, query)).placement);
}

/** `occludedMany` on every core, for large batches. Leave `rays` as it is until the answer comes. */
export async function occludedManyAsync(
  compiled: CompiledWorld,
  rays: Float64Array | Float32Array,
  options: RayRange & ThreadOptions = {},
): Promise<Uint8Array> {
  const packed = packedWorldOf(compiled);
  const query = { ...checkedQuery(packed, rays, options, [...RANGE_KEYS, ...THREAD_KEYS]), shadows: true };
  return new Uint8Array((await castOnThreads(packed, query, options)).placement);
}

function checkRay({ origin, direction }: Ray): void {
  ray(origin, direction);
}

/** The nearest hit of a ray, if it has one. */
export function raycast(compiled: CompiledWorld, ray: Ray, range: RayRange = WHOLE_RAY): RaycastHit | undefined {
  const packed = packedWorldOf(compiled);
  const within = checkedRange(packed, range, RANGE_KEYS);
  checkRay(ray);
  const answer = packed.atStation((station) => castOneAt(station, ray, within));
  if (!answer) return undefined;
  const { t, u, v, face, normal, uv } = answer;
  const { object, parents } = compiled.placements[answer.placement];
  const { origin, direction } = ray;
  // Tuple functions, and spreading one hit out of another, would take longer than the cast.
  const point = { x: origin.x + direction.x * t, y: origin.y + direction.y * t, z: origin.z + direction.z * t, w: 1 };
  if (object.kind === "mesh") {
    const { x, y, z } = normal;
    const outward = pointsInward(packed, object, face) ? { x: 0 - x, y: 0 - y, z: 0 - z, w: 0 } : normal;
    return { object, parents, t, u, v, face, point, normal: outward, uv };
  }
  const isTriangle = object.kind === "triangle" || object.kind === "smooth-triangle";
  return isTriangle ? { object, parents, t, u, v, point, normal, uv } : { object, parents, t, point, normal, uv };
}

/** Whether a ray meets anything that casts shadows. Between two points, aim at the second and set `tMax` to 1. */
export function occluded(compiled: CompiledWorld, ray: Ray, range: RayRange = WHOLE_RAY): boolean {
  const packed = packedWorldOf(compiled);
  const within = checkedRange(packed, range, RANGE_KEYS);
  checkRay(ray);
  return packed.atStation((station) => isBlockedAt(station, ray, within));
}
