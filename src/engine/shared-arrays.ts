import { canShareMemory } from "./backends/simd.js";
import { weigh } from "./layout/memory.js";

/** Room that every thread can write to, where threads can share any. */
export function sharedBuffer(bytes: number): ArrayBufferLike {
  if (!canShareMemory()) return new ArrayBuffer(bytes);
  const buffer = new SharedArrayBuffer(bytes);
  weigh(buffer, bytes);
  return buffer;
}

export function sharedFloats(count: number): Float32Array {
  return new Float32Array(sharedBuffer(count * Float32Array.BYTES_PER_ELEMENT));
}
