// The trace time of one path-traced picture on one back end, once that has warmed up.
import { resizeCamera } from "raylight";
import { renderImage } from "raylight/engine";
import { writeImage } from "raylight/io";
import { PICTURE_FILE, serve } from "./protocol.js";
import { load } from "./support/load.js";
import { repeat } from "./support/meters.js";

await serve<"trace-paths">(async ({ backend, integrator, samples, leastSeconds, ...picture }) => {
  const { camera, world } = await load(picture);
  const options = { backend, integrator, samples };
  const thumbnail = resizeCamera(camera, { width: Math.ceil(picture.width / 4) });
  await repeat(leastSeconds / 2, () => renderImage(thumbnail, world, options));

  let seconds = 0;
  const { last, times } = await repeat(leastSeconds, () =>
    renderImage(camera, world, { ...options, onStats: ({ milliseconds }) => (seconds += milliseconds.trace / 1000) }),
  );
  await writeImage(PICTURE_FILE, last);
  return { seconds: seconds / times };
});
