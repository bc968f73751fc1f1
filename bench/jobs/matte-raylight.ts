// The CPU time of one path-traced picture, from a world to linear pixels, with nothing warmed up.
import { readFileSync, writeFileSync } from "node:fs";
import * as R from "raylight";
import { renderImage } from "raylight/engine";
import { loadTextureImage } from "raylight/io";
import { toSrgb } from "raylight/path";
import { LINEAR_FILE, serve, type MatteScene, type MatteSurface, type Triple } from "./protocol.js";

const shown = ([red, green, blue]: Triple): R.Color => R.color(toSrgb(red), toSrgb(green), toSrgb(blue));

function shapeOf({ positions, indices, albedo, emission }: MatteSurface): R.Shape {
  const matte = { ambient: 0, diffuse: 1, specular: 0 };
  const material = R.material({ ...matte, color: shown(albedo), emission: R.color(...emission) });
  return R.mesh({ positions: Float64Array.from(positions), indices: Uint32Array.from(indices) }, { material });
}

async function environmentOf({ sky }: MatteScene): Promise<R.Paint> {
  if (typeof sky !== "string") return shown(sky);
  // Blender's world is this one in a mirror.
  return R.environmentMap(R.texture(await loadTextureImage(sky)), { transform: R.scaling(1, 1, -1) });
}

await serve<"matte-raylight">(async ({ file, side, samples, seed, threads }) => {
  const scene: MatteScene = JSON.parse(readFileSync(file, "utf8"));
  const world = R.world({ objects: scene.surfaces.map(shapeOf), environment: await environmentOf(scene) });
  const [from, to] = [R.point(...scene.camera.from), R.point(...scene.camera.to)];
  // The book's formula stretches the picture unless `up` is square to the view.
  const forward = R.subtract(to, from);
  const up = R.cross(R.cross(forward, R.vector(0, 1, 0)), forward);
  const camera = R.camera(side, side, scene.camera.fieldOfView, R.viewTransform(from, to, up));

  const before = process.cpuUsage();
  const options = { integrator: "path", encoding: "linear", samples, seed, threads } as const;
  const { pixels } = await renderImage(camera, world, options);
  const { user, system } = process.cpuUsage(before);
  writeFileSync(LINEAR_FILE, Float32Array.from(pixels));
  return { cpuSeconds: (user + system) / 1e6 };
});
