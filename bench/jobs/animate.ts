// A film of one still mesh, with a sphere that moves or a mesh that changes beside it.
import { camera, mesh, point, pointLight, sphere, translation, WHITE, world, type Mesh, type World } from "raylight";
import { compile, raycastMany, release, renderFrames } from "raylight/engine";
import { bumpySphere } from "../subjects/bumpy-sphere.js";
import { raysAcross, sideAt, swelling } from "../subjects/film.js";
import { serve } from "./protocol.js";
import { startClock } from "./support/meters.js";

const median = (values: number[]): number => values.sort((a, b) => a - b)[values.length >> 1];

await serve<"animate">(async ({ triangles, changing, frames, fps, width, height }) => {
  const changingAt = changing > 0 ? swelling(changing) : undefined;
  const lights = [pointLight(point(-10, 10, -10), WHITE)];
  function worldAt(still: Mesh, time: number): World {
    const moving = changingAt ? mesh(changingAt(time)) : sphere({ transform: translation(sideAt(time), 0, 0) });
    return world({ objects: [still, moving], lights });
  }
  const rays = raysAcross();
  /** The time until the world answers ray queries. */
  function query(contents: World): { seconds: number; distances: Float64Array } {
    const elapsed = startClock();
    const compiled = compile(contents);
    const distances = raycastMany(compiled, rays).t;
    release(compiled);
    return { seconds: elapsed(), distances };
  }

  const full = Array.from({ length: 5 }, () => query(worldAt(mesh(bumpySphere(triangles)), 0)).seconds);
  const still = mesh(bumpySphere(triangles));
  const again = Array.from({ length: 51 }, (_, frame) => query(worldAt(still, frame / fps)).seconds);

  const view = camera(width, height, 1, translation(-1, 0, -6));
  const resident: number[] = [];
  const film = renderFrames((time) => ({ camera: view, world: worldAt(still, time) }), { duration: frames / fps, fps });
  for await (const { number } of film) resident[number] = process.memoryUsage.rss();
  const quarter = Math.ceil(frames / 4);
  return {
    fullSeconds: median(full),
    againSeconds: median(again),
    earlyBytes: Math.max(...resident.slice(quarter, 2 * quarter)),
    lateBytes: Math.max(...resident.slice(-quarter)),
    distances: Array.from(query(worldAt(still, frames / fps)).distances, (t) => (t < Infinity ? t : null)),
  };
});
