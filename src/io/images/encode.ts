import { toBitmap, type Bitmap } from "../../canvas/bitmap.js";
import { checkPictureSize, type Canvas } from "../../canvas/canvas.js";
import { checkChoice } from "../../core/check.js";
import { ArgumentError } from "../../core/errors.js";
import { encodePng } from "./encode-png.js";
import { encodePpm } from "./encode-ppm.js";

/** The formats that pictures are written in. */
export type ImageFormat = "png" | "ppm";

/** A canvas as the bytes of an 8-bit PNG or of the book's plain PPM. Channels are clamped to 0 to 1, with no gamma. */
export async function encodeImage(canvas: Canvas, format: ImageFormat): Promise<Uint8Array> {
  if (canvas?.pixels?.length !== canvas?.width * canvas?.height * 3)
    throw new ArgumentError("canvas", "must be a canvas");
  checkPictureSize(canvas.width, canvas.height);
  return encodeBitmap(toBitmap(canvas), checkChoice("format", format, ["png", "ppm"]));
}

export async function encodeBitmap(bitmap: Bitmap, format: ImageFormat): Promise<Uint8Array> {
  return format === "png" ? encodePng(bitmap) : encodePpm(bitmap);
}
