import type { BoundingBox } from "../../math/bounds.js";
import { triangleCount } from "../../shapes/mesh-geometry.js";
import type { MeshGeometry } from "../../shapes/types.js";
import type { Kernel } from "../kernel-exports.js";
import { tooLarge, type Arena } from "../layout/arena.js";
import { sizeOf } from "../layout/layout.js";
import { writtenOnce } from "./once.js";

/** Runs one of the kernel's builders on room for `count` items, and takes the nodes that it lays down after them. */
function build(arena: Arena, kernel: Kernel, count: number, run: (items: number) => number): number {
  const items = arena.allocate("Item", count);
  try {
    const root = run(items) >>> 0;
    arena.extendTo(kernel.hierarchyEnd() >>> 0);
    return root;
  } catch (error) {
    // The builder traps when the memory will not grow.
    throw error instanceof WebAssembly.RuntimeError ? tooLarge() : error;
  }
}

export interface Boxed {
  readonly address: number;
  readonly box: BoundingBox;
}

/** The root of a hierarchy over placements. */
export function writePlacementHierarchy(arena: Arena, kernel: Kernel, placements: readonly Boxed[]): number {
  const addresses = arena.addArray(
    "Index",
    Uint32Array.from(placements, ({ address }) => address),
  );
  return build(arena, kernel, placements.length, (items) => {
    const floats = new Float32Array(arena.memory.buffer, items, (placements.length * sizeOf("Item")) / 4);
    placements.forEach(({ box: { min, max } }, i) =>
      floats.set([min.x, min.y, min.z, 0, max.x, max.y, max.z, 0], 8 * i),
    );
    return kernel.buildOverPlacements(items, addresses, placements.length);
  });
}

/** Writes each geometry once, with its hierarchy, however many meshes place it. */
export function meshWriter(arena: Arena, kernel: Kernel): (geometry: MeshGeometry) => number {
  // The parts of one model share these arrays.
  const vectors = writtenOnce((values: Float64Array) => arena.addArray("Vec3", values));
  const coordinates = writtenOnce((values: Float64Array) => arena.addArray("Uv", values));
  const numbers = writtenOnce((values: Uint32Array) => arena.addArray("Index", values));

  return writtenOnce((geometry: MeshGeometry) => {
    const { positions, indices, normals, normalIndices = indices, uvs, uvIndices = indices } = geometry;
    const count = triangleCount(geometry);
    const [vertices, corners] = [vectors(positions), numbers(indices)];
    return arena.add("Mesh", {
      root: build(arena, kernel, count, (items) => kernel.buildOverTriangles(items, vertices, corners, count)),
      normals: normals && vectors(normals),
      normalIndices: normals && numbers(normalIndices),
      uvs: uvs && coordinates(uvs),
      uvIndices: uvs && numbers(uvIndices),
    });
  });
}
