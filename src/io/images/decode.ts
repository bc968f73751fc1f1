import type { Canvas } from "../../canvas/canvas.js";
import { canvasFromPpm } from "../../canvas/read-ppm.js";
import { checkLimit } from "../../core/check.js";
import { ArgumentError, LimitError, RaylightError } from "../../core/errors.js";
import { ParseError, printable } from "../../core/parse-error.js";
import { decodeText } from "../../core/text.js";

/** Formats that people have and we do not read, by their first bytes. */
const OTHER_FORMATS: readonly (readonly [RegExp, string])[] = [
  [/^GIF8/, "a GIF image"],
  [/^BM/, "a BMP image"],
  [/^(II\*|MM.\*)/s, "a TIFF image"],
  [/^RIFF....WEBP/s, "a WebP image"],
  [/^....ftyp/s, "a HEIC or AVIF image"],
  [/^#\?(RADIANCE|RGBE)/, "a Radiance HDR image"],
  [/^P[12457Ff]\s/, "a Netpbm image other than P3 or P6"],
  [/^version https:/, "a Git LFS pointer, not the image itself"],
  [/^\s*</, "a web page or SVG drawing"],
];

/**
 * Reads a PNG, JPEG or PPM image, telling them apart by content. Alpha is dropped and no gamma is applied. Throws a
 * `ParseError` for a damaged file and a `LimitError` for too large a one. `file` is the name to use in messages.
 */
export async function decodeImage(bytes: Uint8Array, file?: string): Promise<Canvas> {
  if (!(bytes instanceof Uint8Array)) throw new ArgumentError("bytes", "must be a Uint8Array");
  try {
    checkLimit("the file's size", bytes.length, "imageBytes");
    return await decodeByContent(bytes, file);
  } catch (error) {
    if (error instanceof LimitError && file !== undefined) error.message = `${printable(file)}: ${error.message}`;
    if (error instanceof ParseError || error instanceof LimitError || !(error instanceof RaylightError)) throw error;
    throw new ParseError([{ file, message: error.message }]);
  }
}

async function decodeByContent(bytes: Uint8Array, file?: string): Promise<Canvas> {
  if (bytes.length === 0) throw new RaylightError("the file is empty");
  const start = String.fromCharCode(...bytes.subarray(0, 16));
  // Numbers, because a minifier writes "\x89" raw, and a page with no charset then misreads it.
  if (bytes[0] === 0x89 && start.startsWith("PNG", 1)) return (await import("./decode-png.js")).decodePng(bytes);
  if (bytes[0] === 0xff && bytes[1] === 0xd8) return (await import("./decode-jpeg.js")).decodeJpeg(bytes);
  const other = OTHER_FORMATS.find(([pattern]) => pattern.test(start));
  if (other) throw new RaylightError(`this is ${other[1]}; images must be PNG, JPEG or PPM`);
  const text = decodeText(bytes.subarray(0, 4096));
  if (/^\s*P[36]/.test(text.replace(/#.*/g, ""))) return canvasFromPpm(bytes, file);
  const stray = /^P3\s/m.test(text) ? "; a PPM file must start with P3, so remove what comes before that line" : "";
  throw new RaylightError(`this is not a PNG, JPEG or PPM image${stray}`);
}
