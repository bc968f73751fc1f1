import { checkPictureSize } from "../../library/canvas/canvas.js";
import { checkLimit } from "../../library/core/check.js";
import { RaylightError } from "../../library/core/errors.js";
import type { TextureImage } from "../../library/materials/texture.js";
import { decode } from "../vendor/jpeg-js.js";
import { exifOrientation, oriented } from "./orientation.js";
import { decodeWithCodec } from "./wasm-codec.js";

const END_OF_IMAGE = 0xd9;
const START_OF_SCAN = 0xda;
const EXIF = 0xe1;
const ADOBE = 0xee;
/** Baseline, extended and progressive frames. The other markers from 0xc0 to 0xcf, but three, are rarer kinds. */
const KNOWN_FRAMES = [0xc0, 0xc1, 0xc2];
const NOT_FRAMES = [0xc4, 0xc8, 0xcc];
/** More than the codec needs for a pixel of four channels. */
const WORKING_BYTES = 32;
/** From this many pixels on, the codec in WebAssembly repays its loading, in time and in memory. */
const LARGE = 1 << 18;

interface Frame {
  readonly width: number;
  readonly height: number;
  /** Stored as red, green and blue, and not as the usual luma and chroma. */
  readonly isRgb: boolean;
  readonly orientation: number;
}

export async function decodeJpeg(bytes: Uint8Array): Promise<TextureImage> {
  const frame = readFrame(bytes);
  const isLarge = frame.width * frame.height >= LARGE;
  const image = isLarge ? await decodeWithCodec(await import("../vendor/mozjpeg.js"), bytes, false) : undefined;
  return oriented(image ?? decodeInJavaScript(bytes, frame), frame.orientation);
}

/** This codec also reads CMYK, and says what is wrong with a damaged file. */
function decodeInJavaScript(bytes: Uint8Array, { width, height, isRgb }: Frame): TextureImage {
  let image;
  try {
    image = decode(bytes, {
      useTArray: true,
      ...(isRgb && { colorTransform: false }),
      // The codec's own limits are lower than ours. These hold it to the size that was checked.
      maxResolutionInMP: (width * height + 1) / 1e6,
      maxMemoryUsageInMB: 1 + (WORKING_BYTES * (width + 32) * (height + 32)) / 2 ** 20,
    });
  } catch (error) {
    throw new RaylightError(`the JPEG is damaged (${error instanceof Error ? error.message : String(error)})`);
  }
  if (image.data.length !== 4 * width * height) throw new RaylightError("the JPEG is damaged (it has two sizes)");
  return { width, height, texels: image.data };
}

/** Walks the file's markers, for what the codec would notice only after setting memory aside, or not at all. */
export function readFrame(bytes: Uint8Array): Frame {
  const short = (at: number): number => bytes[at] * 256 + bytes[at + 1];
  const spells = (word: string, at: number, step: number): boolean =>
    [...word].every((letter, i) => bytes[at + i * step] === letter.charCodeAt(0));
  let [width, height, channels, scans] = [0, 0, 0, 0];
  let untransformed = false;
  let orientation: number | undefined;
  for (let at = bytes.indexOf(0xff, 2); at >= 0 && at + 1 < bytes.length; at = bytes.indexOf(0xff, at)) {
    const marker = bytes[++at];
    if (marker === END_OF_IMAGE) {
      if (width === 0 || scans === 0) throw new RaylightError("the JPEG is damaged (it has no picture)");
      // Each block of 8×8 pixels takes at least a bit.
      if ((width * height) / 64 > 8 * at) break;
      return { width, height, isRgb: channels === 3 && untransformed, orientation: orientation ?? 1 };
    }
    // Padding, a stuffed zero and restart markers have no length.
    if (marker === 0xff || marker < 0xc0 || (marker >= 0xd0 && marker <= 0xd8)) continue;
    if (!(at + short(at + 1) < bytes.length)) break;
    if (marker === START_OF_SCAN) checkLimit("the number of scans", ++scans, "jpegScans");
    if (marker === EXIF && spells("Exif", at + 3, 1)) {
      orientation ??= exifOrientation(bytes.subarray(at + 3, at + 1 + short(at + 1)));
    }
    if (marker === ADOBE && spells("Adobe", at + 3, 1)) untransformed = bytes[at + 14] === 0;
    if (marker < 0xd0 && !NOT_FRAMES.includes(marker)) {
      if (!KNOWN_FRAMES.includes(marker) || bytes[at + 3] !== 8 || width > 0) {
        throw new RaylightError("this JPEG is not an 8-bit baseline or progressive one; save it again, or as PNG");
      }
      [height, width, channels] = [short(at + 4), short(at + 6), bytes[at + 8]];
      checkPictureSize(width, height);
      untransformed ||= spells("RGB", at + 9, 3);
    }
    at += 1 + short(at + 1);
  }
  throw new RaylightError("the JPEG is truncated: it ends before its picture does");
}
