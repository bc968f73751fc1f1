import { ArgumentError } from "../library/core/errors.js";
import type { UV } from "../library/math/sampling.js";
import { ORIGIN, type Tuple } from "../book/01-tuples.js";
import type { Ray } from "../book/05-rays.js";
import { INTEGERS } from "./layout/constants.js";
import { offsetOf } from "./layout/layout.js";
import { takeOverflow, tooManyCrossings, type Station } from "./threads/tiles.js";

/** The nearest hits of many rays, with one entry in each array for each ray. */
export interface RaycastHits {
  /** Infinity for a miss. */
  readonly t: Float64Array;
  /** An index into the compiled world's `placements`, or −1 for a miss. */
  readonly placement: Int32Array;
  /** On a mesh, the number of the triangle; otherwise −1. */
  readonly face: Int32Array;
  /** On a triangle, the weight of its second corner; otherwise 0. */
  readonly u: Float64Array;
  /** On a triangle, the weight of its third corner; otherwise 0. */
  readonly v: Float64Array;
  /** If `normals` was asked for: x, y and z of each outward unit normal in the world, and zeros for a miss. */
  readonly normals?: Float64Array;
  /** If `uvs` was asked for: u and v of each hit's texture coordinates, and zeros for a miss. */
  readonly uvs?: Float64Array;
}

export interface Query {
  readonly rays: Float64Array | Float32Array;
  /** The world's own origin, if it has one, which is taken from each ray's. */
  readonly origin?: Tuple;
  readonly tMin: number;
  readonly tMax: number;
  /** Asks only whether each ray is blocked. The answers are then 1 or 0 in `placement`. */
  readonly shadows: boolean;
  readonly normals: boolean;
  readonly uvs: boolean;
  readonly time: number;
}

export function emptyHits({ rays, shadows, normals, uvs }: Query): RaycastHits {
  const details = shadows ? 0 : rays.length / 6;
  const reals = (): Float64Array => new Float64Array(details);
  return {
    t: reals(),
    u: reals(),
    v: reals(),
    face: new Int32Array(details),
    placement: new Int32Array(rays.length / 6),
    ...(normals && { normals: new Float64Array(3 * details) }),
    ...(uvs && { uvs: new Float64Array(2 * details) }),
  };
}

const [RAYS, ANSWERS, OVERFLOWED] = (["rays", "answers", "overflowed"] as const).map((name) =>
  offsetOf("Workspace", name),
);
const [T, U, V, NORMALS, UVS, PLACEMENT, FACE] = (["t", "u", "v", "normals", "uvs", "placement", "face"] as const).map(
  (name) => offsetOf("Answers", name),
);

/** `firstRay` is the number that an error gives to the first of the query's rays. */
export function castAt({ kernel, memory, scene, workspace }: Station, query: Query, firstRay = 0): RaycastHits {
  const { rays, origin, tMin, tMax, shadows } = query;
  const hits = emptyHits(query);
  const batch = new Float64Array(memory.buffer, workspace + RAYS, 6 * INTEGERS.BATCH);
  kernel.attach(scene, workspace);
  kernel.setTime(query.time);
  for (let first = 0; first < hits.placement.length; first += INTEGERS.BATCH) {
    const count = Math.min(INTEGERS.BATCH, hits.placement.length - first);
    batch.set(rays.length > batch.length ? rays.subarray(6 * first, 6 * (first + count)) : rays);
    if (!kernel.areRaysFinite(count)) throw notFinite(batch, 6 * (firstRay + first));
    if (origin) moveOrigins(batch, count, origin);
    if (shadows) kernel.castShadowRays(count, tMin, tMax);
    else kernel.castRays(count, tMin, tMax, +query.normals, +query.uvs);
    copyAnswers(memory.buffer, workspace + ANSWERS, count, hits, first);
  }
  if (takeOverflow({ memory, workspace })) throw tooManyCrossings();
  return hits;
}

/** The answer to one ray. */
export interface Answer {
  readonly placement: number;
  readonly face: number;
  readonly t: number;
  readonly u: number;
  readonly v: number;
  readonly normal: Tuple;
  readonly uv: UV;
}

/** Making a view takes longer than casting a ray, so a station's is kept. */
const views = new WeakMap<Station, DataView>();

function viewOf(station: Station): DataView {
  let view = views.get(station);
  if (!view) views.set(station, (view = new DataView(station.memory.buffer, station.workspace)));
  return view;
}

/** What a query says of every ray. */
export type Range = Pick<Query, "origin" | "tMin" | "tMax" | "time">;

function sendRay(station: Station, { origin: from, direction }: Ray, range: Range, shadow: boolean): number {
  const { kernel } = station;
  const { origin = ORIGIN, tMin, tMax } = range;
  kernel.attach(station.scene, station.workspace);
  kernel.setTime(range.time);
  const x = from.x - origin.x;
  const y = from.y - origin.y;
  const z = from.z - origin.z;
  const answer = shadow
    ? kernel.castShadowRay(x, y, z, direction.x, direction.y, direction.z, tMin, tMax)
    : kernel.castRay(x, y, z, direction.x, direction.y, direction.z, tMin, tMax);
  if (viewOf(station).getInt32(OVERFLOWED, true) !== 0 && takeOverflow(station)) throw tooManyCrossings();
  return answer;
}

export function isBlockedAt(station: Station, ray: Ray, range: Range): boolean {
  return sendRay(station, ray, range, true) !== 0;
}

export function castOneAt(station: Station, ray: Ray, range: Range): Answer | undefined {
  const placement = sendRay(station, ray, range, false);
  if (placement < 0) return undefined;
  const view = viewOf(station);
  const real = (offset: number): number => view.getFloat64(ANSWERS + offset, true);
  return {
    placement,
    face: view.getInt32(ANSWERS + FACE, true),
    t: real(T),
    u: real(U),
    v: real(V),
    normal: { x: real(NORMALS), y: real(NORMALS + 8), z: real(NORMALS + 16), w: 0 },
    uv: [real(UVS), real(UVS + 8)],
  };
}

function notFinite(batch: Float64Array, first: number): ArgumentError {
  const at = batch.findIndex((value) => !Number.isFinite(value));
  return new ArgumentError("rays", `must be finite, but [${first + at}] is ${batch[at]}`);
}

function moveOrigins(batch: Float64Array, count: number, { x, y, z }: Tuple): void {
  for (let at = 0; at < 6 * count; at += 6) {
    batch[at] -= x;
    batch[at + 1] -= y;
    batch[at + 2] -= z;
  }
}

function copyAnswers(buffer: ArrayBufferLike, answers: number, count: number, hits: RaycastHits, first: number): void {
  hits.placement.set(new Int32Array(buffer, answers + PLACEMENT, count), first);
  if (hits.face.length === 0) return;
  hits.face.set(new Int32Array(buffer, answers + FACE, count), first);
  hits.t.set(new Float64Array(buffer, answers + T, count), first);
  hits.u.set(new Float64Array(buffer, answers + U, count), first);
  hits.v.set(new Float64Array(buffer, answers + V, count), first);
  hits.normals?.set(new Float64Array(buffer, answers + NORMALS, 3 * count), 3 * first);
  hits.uvs?.set(new Float64Array(buffer, answers + UVS, 2 * count), 2 * first);
}
