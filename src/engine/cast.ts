import { ArgumentError } from "../core/errors.js";
import type { Tuple } from "../math/tuple.js";
import type { PackedWorld } from "./compile/packed-world.js";
import { INTEGERS } from "./layout/constants.js";
import { offsetOf, sizeOf } from "./layout/layout.js";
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
}

export interface Query {
  readonly rays: Float64Array | Float32Array;
  readonly tMin: number;
  readonly tMax: number;
  /** Asks only whether each ray is blocked. The answers are then 1 or 0 in `placement`. */
  readonly shadows: boolean;
  readonly normals: boolean;
  readonly time: number;
}

function emptyHits({ rays, shadows, normals }: Query): RaycastHits {
  const details = shadows ? 0 : rays.length / 6;
  const reals = (): Float64Array => new Float64Array(details);
  return {
    t: reals(),
    u: reals(),
    v: reals(),
    face: new Int32Array(details),
    placement: new Int32Array(rays.length / 6),
    ...(normals && { normals: new Float64Array(3 * details) }),
  };
}

const [RAYS, ANSWERS] = [offsetOf("Workspace", "rays"), offsetOf("Workspace", "answers")];
const [T, U, V, PLACEMENT, FACE, NORMAL] = (["t", "u", "v", "placement", "face", "normal"] as const).map((name) =>
  offsetOf("Answer", name),
);

export function castInKernel(packed: PackedWorld, query: Query): RaycastHits {
  return packed.atStation((station) => castAt(station, packed.origin, query));
}

function castAt({ kernel, memory, scene, workspace }: Station, origin: Tuple | undefined, query: Query): RaycastHits {
  const { rays, tMin, tMax, shadows } = query;
  const hits = emptyHits(query);
  const batch = new Float64Array(memory.buffer, workspace + RAYS, 6 * INTEGERS.BATCH);
  const answers = new DataView(memory.buffer, workspace + ANSWERS);
  kernel.attach(scene, workspace);
  kernel.setTime(query.time);
  for (let first = 0; first < hits.placement.length; first += INTEGERS.BATCH) {
    const count = Math.min(INTEGERS.BATCH, hits.placement.length - first);
    copyRays(rays, first, count, batch);
    if (origin) moveOrigins(batch, count, origin);
    if (shadows) kernel.castShadowRays(count, tMin, tMax);
    else kernel.castRays(count, tMin, tMax, +query.normals);
    copyAnswers(answers, count, shadows, hits, first);
  }
  if (takeOverflow({ memory, workspace })) throw tooManyCrossings();
  return hits;
}

/** Checks the numbers as it copies them, so that they are read only once. */
function copyRays(rays: Query["rays"], first: number, count: number, out: Float64Array): void {
  for (let from = 6 * first, to = 0; to < 6 * count; from++, to++) {
    const value = rays[from];
    if (value - value !== 0) throw new ArgumentError("rays", `must be finite, but [${from}] is ${value}`);
    out[to] = value;
  }
}

function moveOrigins(batch: Float64Array, count: number, { x, y, z }: Tuple): void {
  for (let at = 0; at < 6 * count; at += 6) {
    batch[at] -= x;
    batch[at + 1] -= y;
    batch[at + 2] -= z;
  }
}

function copyAnswers(answers: DataView, count: number, shadows: boolean, hits: RaycastHits, first: number): void {
  for (let i = first, at = 0, size = sizeOf("Answer"); i < first + count; i++, at += size) {
    hits.placement[i] = answers.getInt32(at + PLACEMENT, true);
    if (shadows) continue;
    hits.face[i] = answers.getInt32(at + FACE, true);
    hits.t[i] = answers.getFloat64(at + T, true);
    hits.u[i] = answers.getFloat64(at + U, true);
    hits.v[i] = answers.getFloat64(at + V, true);
    if (!hits.normals) continue;
    for (let axis = 0; axis < 3; axis++) hits.normals[3 * i + axis] = answers.getFloat64(at + NORMAL + 8 * axis, true);
  }
}
