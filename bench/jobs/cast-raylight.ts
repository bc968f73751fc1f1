import { mesh, world } from "raylight";
import { compile, raycastMany } from "raylight/engine";
import { serve } from "./protocol.js";
import { readMeshFiles, timeRays } from "./support/mesh-files.js";
import { startClock } from "./support/meters.js";

await serve<"cast-raylight">(() => {
  const { positions, indices, rays } = readMeshFiles();
  const geometry = { positions: new Float64Array(positions), indices };
  const elapsed = startClock();
  const compiled = compile(world({ objects: [mesh(geometry)] }));
  const buildSeconds = elapsed();
  return { buildSeconds, castSeconds: timeRays(rays, (some) => raycastMany(compiled, some).t) };
});
