import type { PackedWorld } from "../compile/packed-world.js";
import type { Fields, Run } from "../layout/arena.js";
import { isScalar, layoutOf, offsetOf, sizeOf, type RecordName } from "../layout/layout.js";
import { SCENE_RECORDS } from "../layout/scene-records.js";
import type { Precision } from "./device-info.js";

/** Where each real lies in a record. */
function realOffsets(record: RecordName): number[] {
  return layoutOf(record).fields.flatMap(({ type, offset, length = 1 }) => {
    const inner = type === "real" ? [0] : isScalar(type) ? [] : realOffsets(type);
    return Array.from({ length }, (_, i) => inner.map((each) => offset + i * sizeOf(type) + each)).flat();
  });
}

/** A copy in which each real is a float32, in the first half of its place. Every address thus stays the same. */
function narrowed(bytes: Uint8Array, runs: readonly Run[]): Uint8Array {
  const copy = bytes.slice();
  const wide = new Float64Array(copy.buffer, 0, Math.floor(copy.length / 8));
  const narrow = new Float32Array(copy.buffer, 0, 2 * wide.length);
  const offsets = new Map(Object.keys(SCENE_RECORDS).map((record) => [record, realOffsets(record as RecordName)]));
  for (const { record, address, count } of runs) {
    const reals = offsets.get(record) ?? [];
    if (reals.length === 0) continue;
    for (let i = 0, size = sizeOf(record); i < count; i++) {
      for (const offset of reals) {
        const place = (address + i * size + offset) / 8;
        narrow[2 * place] = wide[place];
      }
    }
  }
  return copy;
}

/** The compiled world as a device reads it. */
export function worldBytes({ arena, end }: PackedWorld, precision: Precision): Uint8Array {
  const bytes = arena.bytes(0, end);
  return precision === "float64" ? bytes : narrowed(bytes, arena.runs);
}

export function frameBytes(
  { arena, workspace }: PackedWorld,
  frame: Fields<"Frame">,
  precision: Precision,
): Uint8Array {
  const address = workspace + offsetOf("Workspace", "frame");
  arena.write("Frame", address, frame);
  const bytes = arena.bytes(address, sizeOf("Frame")).slice();
  return precision === "float64" ? bytes : narrowed(bytes, [{ record: "Frame", address: 0, count: 1 }]);
}
