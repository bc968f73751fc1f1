import { mesh, point, ray, vector, world } from "raylight";
import { compile, raycast, raycastMany, raycastManyAsync } from "raylight/engine";
import { serve } from "./protocol.js";
import { readMeshFiles, timeRays } from "./support/mesh-files.js";
import { startClock } from "./support/meters.js";

await serve<"cast-raylight">(async ({ way }) => {
  const { positions, indices, rays } = readMeshFiles();
  const geometry = { positions: new Float64Array(positions), indices };
  const elapsed = startClock();
  const compiled = compile(world({ objects: [mesh(geometry)] }));
  const buildSeconds = elapsed();
  const ways = {
    batch: (some: Float32Array) => raycastMany(compiled, some).t,
    threads: async (some: Float32Array) => (await raycastManyAsync(compiled, some)).t,
    singly(some: Float32Array) {
      const distances = new Float64Array(some.length / 6);
      for (let i = 0, at = 0; i < distances.length; i++, at += 6) {
        const one = ray(point(some[at], some[at + 1], some[at + 2]), vector(some[at + 3], some[at + 4], some[at + 5]));
        distances[i] = raycast(compiled, one)?.t ?? Infinity;
      }
      return distances;
    },
  };
  return { buildSeconds, castSeconds: await timeRays(rays, ways[way]) };
});
