// Some rows of a bare model's picture with many samples and no denoising, by any release, once for each of two seeds.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { LINEAR_FILE, serve } from "./protocol.js";

await serve<"converge">(async ({ root, file, width, height, rows, samples }) => {
  const entry = (name: string): string => pathToFileURL(join(root, "dist", name, "index.js")).href;
  const { loadModel, modelScene }: typeof import("raylight/io") = await import(entry("io"));
  const { compile, renderImage }: typeof import("raylight/engine") = await import(entry("engine"));
  const { camera, world, options } = modelScene(await loadModel(file), { width, height });
  const compiled = compile(world);
  const pixels = new Float32Array(2 * rows.length * 3 * width);
  for (const [i, y] of [...rows, ...rows].entries()) {
    const [seed, region] = [i < rows.length ? 1 : 2, { x: 0, y, width, height: 1 }];
    const row = await renderImage(camera, compiled, { ...options, denoise: false, samples, seed, region });
    pixels.set(row.pixels, 3 * width * i);
  }
  writeFileSync(LINEAR_FILE, pixels);
  return {};
});
