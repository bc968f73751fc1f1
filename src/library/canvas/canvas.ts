import * as book from "../../book/02-canvas.js";
import { toByte } from "../../book/02-canvas.js";
import { checkLimit, checkWhole } from "../core/check.js";
import { RaylightError } from "../core/errors.js";

export { pixelAt, toByte, writePixel } from "../../book/02-canvas.js";

/** A grid of colours, and the library's one mutable value. */
export interface Canvas {
  readonly width: number;
  readonly height: number;
  /** Red, green and blue of each pixel, row by row from the top left. The engine and image readers use float32. */
  readonly pixels: Float64Array | Float32Array;
  /** `"linear"` marks amounts of light, and a PNG of them says so. All other values are for a screen, which is sRGB. */
  readonly encoding?: "srgb" | "linear";
  /** How much of each pixel is covered, from 0 to 1. The colours are not multiplied by it. Without it, all is opaque. */
  readonly alpha?: Float32Array;
}

export function checkPictureSize(width: number, height: number, names = ["width", "height"]): void {
  checkWhole(names[0], width, 1, "pictureSide");
  checkWhole(names[1], height, 1, "pictureSide");
  checkLimit(names.join(" × "), width * height, "picturePixels");
}

/** A black canvas. */
export function canvas(width: number, height: number): Canvas {
  checkPictureSize(width, height);
  return book.canvas(width, height);
}

/** A black canvas in half the memory, for pictures that came from bytes or are about to become bytes. */
export function compactCanvas(width: number, height: number): Canvas {
  checkPictureSize(width, height);
  return { width, height, pixels: new Float32Array(width * height * 3) };
}

/** The canvas as RGBA bytes, row by row from the top left. */
export function canvasToRgba({ width, height, pixels, alpha }: Canvas): Uint8ClampedArray<ArrayBuffer> {
  const bytes = new Uint8ClampedArray(width * height * 4).fill(255);
  for (let from = 0, to = 0; from < pixels.length; from += 3, to += 4) {
    bytes[to] = toByte(pixels[from]);
    bytes[to + 1] = toByte(pixels[from + 1]);
    bytes[to + 2] = toByte(pixels[from + 2]);
    if (alpha) bytes[to + 3] = toByte(alpha[to / 4]);
  }
  return bytes;
}

/** The canvas as a browser's `ImageData`, for `putImageData`. Its type is so spelt that it needs no DOM typings. */
export function canvasToImageData(
  canvas: Canvas,
): typeof globalThis extends { ImageData: { prototype: infer Data } } ? Data : never {
  if (!globalThis.ImageData) throw new RaylightError("ImageData needs a browser; use canvasToRgba");
  return new ImageData(canvasToRgba(canvas), canvas.width);
}
