import type { PackedWorld } from "../compile/packed-world.js";
import type { Fields, Run } from "../layout/arena.js";
import { isScalar, layoutOf, sizeOf, type RecordName } from "../layout/layout.js";
import { SCENE_RECORDS } from "../layout/scene-records.js";
import type { Precision } from "./device-info.js";

/** Where each real lies in a record. */
function realOffsets(record: RecordName): number[] {
  return layoutOf(record).fields.flatMap(({ type, offset, length = 1 }) => {
    const inner = type === "real" ? [0] : isScalar(type) ? [] : realOffsets(type);
    return Array.from({ length }, (_, i) => inner.map((each) => offset + i * sizeOf(type) + each)).flat();
  });
}

/** Makes each real of a copy a float32, in the first half of its place. Every address thus stays the same. */
function narrow(copy: Uint8Array, runs: readonly Run[]): Uint8Array {
  const wide = new Float64Array(copy.buffer, 0, Math.floor(copy.length / 8));
  const floats = new Float32Array(copy.buffer, 0, 2 * wide.length);
  const offsets = new Map(Object.keys(SCENE_RECORDS).map((record) => [record, realOffsets(record as RecordName)]));
  for (const { record, address, count } of runs) {
    const reals = offsets.get(record) ?? [];
    if (reals.length === 0) continue;
    for (let i = 0, size = sizeOf(record); i < count; i++) {
      for (const offset of reals) {
        const place = (address + i * size + offset) / 8;
        floats[2 * place] = wide[place];
      }
    }
  }
  return copy;
}

/** The compiled world as a device reads it. Workspaces, and other worlds in the same memory, are left out. */
export function worldPieces({ arena, end }: PackedWorld, precision: Precision): { start: number; bytes: Uint8Array }[] {
  const extents = arena.allExtents;
  let bytes = arena.bytes(0, end);
  if (precision === "float32") {
    const copy = new Uint8Array(end);
    for (const extent of extents) copy.set(bytes.subarray(extent.start, extent.end), extent.start);
    bytes = narrow(copy, arena.allRuns);
  }
  return extents.map((extent) => ({ start: extent.start, bytes: bytes.subarray(extent.start, extent.end) }));
}

export function frameBytes(packed: PackedWorld, frame: Fields<"Frame">, precision: Precision): Uint8Array {
  const bytes = packed.frameBytes(frame);
  return precision === "float64" ? bytes : narrow(bytes, [{ record: "Frame", address: 0, count: 1 }]);
}
