import { camera, point, rayForPixel, vector, viewTransform } from "raylight";
import type { PictureSize } from "../jobs/protocol.js";

/** Positions are float32, so that every contender holds exactly the same mesh. */
export interface Triangles {
  readonly positions: Float32Array;
  readonly indices: Uint32Array;
}

/** A closed ball of radius about 1, covered in bumps, with at least `count` triangles and few more. */
export function bumpySphere(count: number): Triangles {
  const rings = Math.ceil(Math.sqrt(count / 4));
  const segments = Math.max(3, Math.ceil(count / (2 * rings)));
  const positions = new Float32Array(3 * (rings * segments + 2));
  const indices = new Uint32Array(6 * rings * segments);
  const [north, south] = [rings * segments, rings * segments + 1];
  positions.set([0, 1, 0, 0, -1, 0], 3 * north);
  const vertex = (ring: number, segment: number): number => ring * segments + (segment % segments);

  for (let ring = 0; ring < rings; ring++) {
    for (let segment = 0; segment < segments; segment++) {
      const [down, around] = [(Math.PI * (ring + 1)) / (rings + 1), (2 * Math.PI * segment) / segments];
      const [x, y, z] = [Math.sin(down) * Math.cos(around), Math.cos(down), Math.sin(down) * Math.sin(around)];
      const radius = 1 + 0.06 * Math.sin(14 * x) * Math.sin(14 * y) * Math.sin(14 * z);
      const [here, next] = [vertex(ring, segment), vertex(ring, segment + 1)];
      positions.set([radius * x, radius * y, radius * z], 3 * here);

      // Each vertex starts a quad down to the next ring. Those of the last ring close the two poles instead.
      const [below, belowNext] = [vertex(ring + 1, segment), vertex(ring + 1, segment + 1)];
      const quad = [here, next, below, next, belowNext, below];
      const poles = [here, next, south, north, vertex(0, segment + 1), vertex(0, segment)];
      indices.set(ring + 1 < rings ? quad : poles, 6 * here);
    }
  }
  return { positions, indices };
}

export function toObj({ positions, indices }: Triangles, center: readonly number[] = [0, 0, 0]): string {
  const lines: string[] = [];
  for (let i = 0; i < positions.length; i += 3) {
    lines.push(`v ${center.map((offset, axis) => (positions[i + axis] + offset).toFixed(6)).join(" ")}`);
  }
  for (let i = 0; i < indices.length; i += 3) {
    lines.push(`f ${indices[i] + 1} ${indices[i + 1] + 1} ${indices[i + 2] + 1}`);
  }
  return `${lines.join("\n")}\n`;
}

/** Binary, with no normals. */
export function toStl({ positions, indices }: Triangles): Buffer {
  const bytes = Buffer.alloc(84 + (50 * indices.length) / 3);
  bytes.writeUInt32LE(indices.length / 3, 80);
  indices.forEach((vertex, corner) => {
    const at = 84 + 50 * Math.floor(corner / 3) + 12 * (1 + (corner % 3));
    for (let axis = 0; axis < 3; axis++) bytes.writeFloatLE(positions[3 * vertex + axis], at + 4 * axis);
  });
  return bytes;
}

/** The rays of a camera whose picture the ball just fills, row by row, as `raycastMany` takes them. */
export function raysAtSphere({ width, height }: PictureSize): Float32Array {
  const view = camera(width, height, 0.7, viewTransform(point(0.8, 0.6, -2.9), point(0, 0, 0), vector(0, 1, 0)));
  const rays = new Float32Array(6 * width * height);
  for (let i = 0; i < width * height; i++) {
    const { origin, direction } = rayForPixel(view, i % width, Math.floor(i / width));
    rays.set([origin.x, origin.y, origin.z, direction.x, direction.y, direction.z], 6 * i);
  }
  return rays;
}
