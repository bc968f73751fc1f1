// A user's module, which each tool in turn loads. It reaches the kernel, the workers and each reader that loads late.
import { color, colorAt, ParseError, pixelAt, point, rayForPixel, RaylightError } from "raylight";
import { compile, renderImage } from "raylight/engine";
import { decodeImage, encodeImage, parseScene, readModel } from "raylight/io";
import { fromThree } from "raylight/three";
import { scene, view } from "./three-scene.cjs";

// A byte-order mark, π, a minus sign and a no-break space, as a file would bring them.
const SCENE = decodeURIComponent(`%EF%BB%BF
- { add: camera, width: 200, height: 200, field-of-view: %CF%80/3, from: [0, 0, %E2%88%924], to: [0, 0, 0] }
- { add: light, at:%C2%A0[0, 0, -10] }
- { add: sphere, material: { color: [1, 0, 0], specular: 0 } }
`);

/** `samples` are files by their ending, in base 64. */
export async function trial(samples: Record<string, string>): Promise<object> {
  const bytesOf = (name: string): Uint8Array => Uint8Array.from(atob(samples[name]), (each) => each.charCodeAt(0));
  const { camera, world } = await parseScene(SCENE);
  const picture = await renderImage(camera, compile(world), { threads: 2 });
  const reread = await decodeImage(await encodeImage(picture, "png"));
  const refusal = await parseScene("- add: spere").catch((error: unknown) => error);
  const widths: Record<string, number> = {};
  for (const name of ["jpg", "webp"]) widths[name] = (await decodeImage(bytesOf(name))).width;
  for (const format of ["jpeg", "exr"] as const) {
    widths[format] = (await decodeImage(await encodeImage(picture, format))).width;
  }
  const { model } = await readModel("draco.glb", () => bytesOf("glb"));
  const made = fromThree(scene, view, { width: 3 });
  const box = await renderImage(made.camera, made.world, { ...made.options, samples: 1, threads: 1 });
  return {
    middles: [pixelAt(reread, 100, 100).red, Math.round(colorAt(world, rayForPixel(camera, 100, 100)).red)],
    draco: [model.triangleCount, Math.round(model.bounds.max.x)],
    hdr: Math.round(pixelAt(await decodeImage(bytesOf("hdr")), 0, 0).red),
    three: [pixelAt(box, 1, 1).red, pixelAt(box, 1, 1).green].map(Math.round),
    isOurs: refusal instanceof ParseError && refusal instanceof RaylightError,
    widths,
  };
}

export function mistyped(): unknown {
  // @ts-expect-error: a colour is not a number
  return point(1, 2, color(0, 0, 0));
}
