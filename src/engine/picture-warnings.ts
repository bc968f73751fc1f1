import type { Bitmap } from "../library/canvas/bitmap.js";
import { toByte, type Canvas } from "../library/canvas/canvas.js";
import { isPattern } from "../library/materials/pattern.js";
import { EPSILON } from "../library/math/constants.js";
import { multiplyMatrixTuple } from "../library/math/matrix.js";
import { brightest } from "../library/math/srgb.js";
import { magnitude, ORIGIN, subtract } from "../book/01-tuples.js";
import type { PictureOptions, RenderSettings } from "../library/render/render-options.js";
import type { Camera } from "../library/world/camera.js";
import { eyeToWorld } from "../library/world/lens.js";
import type { World } from "../library/world/world.js";
import type { PackedWorld } from "./compile/packed-world.js";

// Rays leave a surface from EPSILON away. That must be small beside what is seen, and large beside its rounding.
const SMALLEST_SIZE = 100 * EPSILON;
const LARGEST_SIZE = 1e15 * EPSILON;

/** A picture that is taken from further off than this shows no such gap. */
const CLOSE_UP = 5000 * EPSILON;

export const NOT_BLURRED = "With one sample for each pixel, motion is not blurred. Ask for more samples, such as 32.";

/** What a picture of this world will get wrong or leave out, though nothing in it is an error. */
export function pictureWarnings(camera: Camera, { extent, moves }: PackedWorld, settings: RenderSettings): string[] {
  const warnings: string[] = [];
  if ((moves || camera.endTransform) && settings.samples === 1 && !settings.pass) warnings.push(NOT_BLURRED);
  if (!extent) return warnings;
  const eye = subtract(multiplyMatrixTuple(eyeToWorld(camera, 0), ORIGIN), ORIGIN);
  const size = `about ${(2 * extent.size).toExponential(0)} across`;
  const cure = "Scale it, with its camera and lights, to a size nearer 1.";
  if (extent.size < SMALLEST_SIZE && magnitude(subtract(eye, extent.center)) < CLOSE_UP) {
    warnings.push(
      `The scene is very small, ${size}, and rays leave a surface from ${EPSILON} away, so its shadows, reflections and glass will be wrong. ${cure}`,
    );
  } else if (extent.size > LARGEST_SIZE) {
    warnings.push(
      `The scene is very large, ${size}, and rays leave a surface from ${EPSILON} away, which rounding loses, so surfaces may be speckled. ${cure}`,
    );
  }
  return warnings;
}

/** A picture is blank if this share of it is darker or brighter than these levels, out of 255. */
const BLANK = { share: 0.96, black: 6, white: 250 };
const PIXELS_LOOKED_AT = 20011;
/** A prime above that number, so that steps of this size reach each of them once, and scatter. */
const STRIDE = 1_000_003;

/** Why a finished picture may be nearly all black or all white, if it is. */
export function blankWarning(picture: Canvas | Bitmap, world: World, options: PictureOptions): string | undefined {
  // Numbers and amounts of light have no white, and a region may well be all sky.
  if (options.pass || options.region || picture.encoding === "linear") return undefined;
  const count = picture.width * picture.height;
  const looks = Math.min(count, PIXELS_LOOKED_AT);
  const behind =
    options.background && [options.background.red, options.background.green, options.background.blue].map(toByte);
  let [seen, shown, black, white] = [0, 0, 0, 0];
  for (let i = 0; i < looks; i++) {
    // Most pictures soon have too much that is not black, and too much that is not white.
    if (shown - Math.max(black, white) > (1 - BLANK.share) * looks) return undefined;
    const [red, green, blue, alpha] = levelsAt(picture, Math.floor((((i * STRIDE) % looks) * count) / looks));
    if (alpha === 0 || (red === behind?.[0] && green === behind[1] && blue === behind[2])) continue;
    seen++;
    if (alpha < 255) continue;
    shown++;
    if (Math.max(red, green, blue) <= BLANK.black) black++;
    if (Math.min(red, green, blue) >= BLANK.white) white++;
  }
  if (seen === 0)
    return "The picture shows only its background. The camera may face away from the shapes, or they match it.";
  if (black > BLANK.share * shown) return `The picture is nearly all black. ${causeOfBlack(world, options)}`;
  if (white <= BLANK.share * shown) return undefined;
  return 'The picture is nearly all white. Its light is probably too strong: try an exposure of "auto".';
}

function levelsAt(picture: Canvas | Bitmap, pixel: number): number[] {
  if ("pixels" in picture) {
    return [...picture.pixels.subarray(3 * pixel, 3 * pixel + 3), picture.alpha?.[pixel] ?? 1].map(toByte);
  }
  const { bytes, hasAlpha } = picture;
  const at = (hasAlpha ? 4 : 3) * pixel;
  return [bytes[at], bytes[at + 1], bytes[at + 2], hasAlpha ? bytes[at + 3] : 255];
}

function causeOfBlack({ objects, lights, environment }: World, { integrator, exposure = 0 }: PictureOptions): string {
  if (objects.length === 0) return "The world has no shapes.";
  if (lights.length === 0 && integrator !== "path") {
    return 'The world has no lights. Add one, or use the "path" integrator, where the environment and glowing shapes give light.';
  }
  if (lights.length === 0 && !isPattern(environment) && brightest(environment) === 0) {
    return "The world has no lights and a black environment. Add a light or a panorama.";
  }
  if (exposure < 0) return `The exposure of ${exposure} may be too low: try "auto".`;
  return 'The camera may face away from the shapes, or be inside one. If the light is too weak, try an exposure of "auto".';
}
