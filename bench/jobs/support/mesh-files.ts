import { readFileSync, writeFileSync } from "node:fs";
import { MESH_FILES } from "../protocol.js";
import { startClock } from "./meters.js";

export function readMeshFiles(): { positions: Float32Array; indices: Uint32Array; rays: Float32Array } {
  const read = (file: string): ArrayBuffer => new Uint8Array(readFileSync(file)).buffer;
  return {
    positions: new Float32Array(read(MESH_FILES.positions)),
    indices: new Uint32Array(read(MESH_FILES.indices)),
    rays: new Float32Array(read(MESH_FILES.rays)),
  };
}

/** The seconds that `cast` takes for all the rays, once it has warmed up on the middle tenth. It saves the distances. */
export async function timeRays(
  rays: Float32Array,
  cast: (rays: Float32Array) => ArrayLike<number> | Promise<ArrayLike<number>>,
): Promise<number> {
  const count = rays.length / 6;
  await cast(rays.subarray(6 * Math.floor(0.45 * count), 6 * Math.floor(0.55 * count)));
  const elapsed = startClock();
  const distances = await cast(rays);
  const seconds = elapsed();
  writeFileSync(MESH_FILES.distances, new Float32Array(distances));
  return seconds;
}
