import type { Canvas } from "../canvas/canvas.js";
import { toSrgb } from "../math/srgb.js";
import { BRIGHTEST } from "../path/trace.js";
import type { RenderSettings } from "./render-options.js";

/** Exposes and encodes a picture in place. It comes last, because only amounts of light can be averaged. */
export function develop(picture: Canvas, { exposure, encoding }: RenderSettings): Canvas {
  if (exposure === 0 && encoding === "linear") return picture;
  const { pixels } = picture;
  const gain = 2 ** exposure;
  for (let i = 0; i < pixels.length; i++) {
    const light = Math.min(pixels[i] * gain, BRIGHTEST);
    pixels[i] = encoding === "srgb" ? toSrgb(light) : light;
  }
  return picture;
}
