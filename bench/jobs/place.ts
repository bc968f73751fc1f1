// Takes the scene with one model, and places that model many times as a program would, with no long scene to parse.
import { camera, chain, group, point, rotationY, translation, vector, viewTransform, world } from "raylight";
import { renderImage } from "raylight/engine";
import { writeImage } from "raylight/io";
import { PICTURE_FILE, serve } from "./protocol.js";
import { crowdLayout } from "./support/crowd.js";
import { load } from "./support/load.js";

await serve<"place">(async ({ count, ...picture }) => {
  const scene = await load(picture);
  const [floor, model] = scene.world.objects;
  const { from, to, places } = crowdLayout(count);
  const crowd = places.map(({ turn, at }) => group([model], { transform: chain(rotationY(turn), translation(...at)) }));
  const view = viewTransform(point(...from), point(...to), vector(0, 1, 0));
  const eye = camera(picture.width, picture.height, scene.camera.fieldOfView, view);
  await writeImage(PICTURE_FILE, await renderImage(eye, world({ ...scene.world, objects: [floor, ...crowd] })));
  return {};
});
