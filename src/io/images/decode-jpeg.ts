import jpeg from "jpeg-js";
import { checkPictureSize, compactCanvas, type Canvas } from "../../canvas/canvas.js";
import { RaylightError } from "../../core/errors.js";
import { LIMITS } from "../../core/limits.js";

const END_OF_IMAGE = 0xd9;
const START_OF_SCAN = 0xda;
/** Baseline, extended and progressive frames. The other markers from 0xc0 to 0xcf, but three, are rarer kinds. */
const KNOWN_FRAMES = [0xc0, 0xc1, 0xc2];
const NOT_FRAMES = [0xc4, 0xc8, 0xcc];

export function decodeJpeg(bytes: Uint8Array): Canvas {
  checkSegments(bytes);
  let image;
  try {
    image = jpeg.decode(bytes, {
      useTArray: true,
      formatAsRGBA: false,
      tolerantDecoding: true,
      // Ours are the limits that count, and they have been checked.
      maxResolutionInMP: LIMITS.picturePixels / 1e6,
      maxMemoryUsageInMB: (32 * LIMITS.picturePixels) / 2 ** 20,
    });
  } catch (error) {
    throw new RaylightError(`the JPEG is damaged (${error instanceof Error ? error.message : String(error)})`);
  }
  const picture = compactCanvas(image.width, image.height);
  for (let i = 0; i < picture.pixels.length; i++) picture.pixels[i] = image.data[i] / 255;
  return picture;
}

/** Walks the file's markers, for what the codec would notice only after setting memory aside, or not at all. */
function checkSegments(bytes: Uint8Array): void {
  const short = (at: number): number => bytes[at] * 256 + bytes[at + 1];
  let [blocks, scans] = [0, 0];
  for (let at = bytes.indexOf(0xff, 2); at >= 0 && at + 1 < bytes.length; at = bytes.indexOf(0xff, at)) {
    const marker = bytes[++at];
    if (marker === END_OF_IMAGE) {
      if (blocks === 0 || scans === 0) throw new RaylightError("the JPEG is damaged (it has no picture)");
      // Each block of 8×8 pixels takes at least a bit.
      if (blocks > 8 * at) break;
      return;
    }
    // Padding, a stuffed zero and restart markers have no length.
    if (marker === 0xff || marker < 0xc0 || (marker >= 0xd0 && marker <= 0xd8)) continue;
    if (!(at + short(at + 1) < bytes.length)) break;
    if (marker === START_OF_SCAN) scans++;
    if (marker < 0xd0 && !NOT_FRAMES.includes(marker)) {
      if (!KNOWN_FRAMES.includes(marker) || bytes[at + 3] !== 8 || blocks > 0) {
        throw new RaylightError("this JPEG is not an 8-bit baseline or progressive one; save it again, or as PNG");
      }
      checkPictureSize(short(at + 6), short(at + 4));
      blocks = (short(at + 6) * short(at + 4)) / 64;
    }
    at += 1 + short(at + 1);
  }
  throw new RaylightError("the JPEG is truncated: it ends before its picture does");
}
