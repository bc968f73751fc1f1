// What one render on this thread allocates, after a first has warmed the code up.
import { compile, renderImage, type RayCounts } from "raylight/engine";
import { writeImage } from "raylight/io";
import { PICTURE_FILE, serve } from "./protocol.js";
import { load } from "./support/load.js";
import { startHeapMeter } from "./support/meters.js";

await serve<"allocate">(async (task) => {
  const { camera, world } = await load(task);
  const compiled = compile(world);
  const options = { backend: task.backend, samples: task.samples, threads: 1 };
  await renderImage(camera, compiled, options);

  let counts: RayCounts | undefined;
  const residentBefore = process.memoryUsage.rss();
  const allocated = startHeapMeter();
  const image = await renderImage(camera, compiled, { ...options, onStats: ({ rays }) => (counts = rays) });
  const heapBytes = allocated();
  const residentGrowth = Math.max(0, process.memoryUsage.rss() - residentBefore);
  await writeImage(PICTURE_FILE, image);
  return { heapBytes, residentGrowth, rays: counts && Object.values(counts).reduce((a, b) => a + b) };
});
