// The readers in hdrify and three.js leave black whatever a file lacks, so the pixels are read here.
import { checkPictureSize } from "../../library/canvas/canvas.js";
import { RaylightError } from "../../library/core/errors.js";
import type { TextureImage } from "../../library/materials/texture.js";

const LONGEST_HEADER = 65_536;

/** Run lengths shrink a row of four channels by 127 to 2 at best. */
const MOST_PIXELS_IN_BYTE = 16;

/** What a mantissa is multiplied by, for each exponent. */
const SCALES = Float64Array.from({ length: 256 }, (_, exponent) => (exponent === 0 ? 0 : 2 ** (exponent - 136)));

/** A Radiance picture, as amounts of light. */
export function decodeHdr(bytes: Uint8Array): TextureImage {
  const { width, height, start } = readHeader(bytes);
  let at = start;
  const next = (): number => {
    if (at >= bytes.length) throw new RaylightError("the HDR image is cut short: it ends before its last row does");
    return bytes[at++];
  };
  const texels = new Float32Array(4 * width * height);
  const rgbe = new Uint8Array(4 * width);
  for (let y = 0, to = 0; y < height; y++) {
    const isByChannel = width >= 8 && bytes[at] === 2 && bytes[at + 1] === 2 && bytes[at + 2] < 128;
    (isByChannel ? readRowByChannel : readRowByPixel)(next, rgbe);
    for (let from = 0; from < rgbe.length; from += 4) {
      for (let channel = 0; channel < 3; channel++)
        texels[to++] = (rgbe[from + channel] + 0.5) * SCALES[rgbe[from + 3]];
      texels[to++] = 1;
    }
  }
  return { width, height, texels };
}

export function readHeader(bytes: Uint8Array): { width: number; height: number; start: number } {
  const header = Array.from(bytes.subarray(0, LONGEST_HEADER), (byte) => String.fromCharCode(byte)).join("");
  const size = /^[ \t]*([-+][XY])\s+(\d+)\s+([-+][XY])\s+(\d+)[ \t\r]*\n/m.exec(header);
  if (!size) throw new RaylightError("the HDR image has no line that gives its size");
  if (size[1] !== "-Y" || size[3] !== "+X") {
    throw new RaylightError(`the HDR image is stored as "${size[0].trim()}"; save it again as "-Y … +X …"`);
  }
  if (header.slice(0, size.index).includes("32-bit_rle_xyze")) {
    throw new RaylightError("the HDR image holds XYZ colours; save it again as RGB");
  }
  const [height, width] = [Number(size[2]), Number(size[4])];
  checkPictureSize(width, height);
  const start = size.index + size[0].length;
  if ((bytes.length - start) * MOST_PIXELS_IN_BYTE < width * height) {
    throw new RaylightError(`the HDR image is cut short: ${bytes.length} bytes cannot hold ${width}×${height} pixels`);
  }
  return { width, height, start };
}

/** The usual row: 2, 2 and its width, and then each channel in runs of one byte and stretches of several. */
function readRowByChannel(next: () => number, rgbe: Uint8Array): void {
  const [, , high, low] = [next(), next(), next(), next()];
  if (4 * (256 * high + low) !== rgbe.length) throw badRow();
  for (let channel = 0; channel < 4; channel++) {
    for (let to = channel; to < rgbe.length;) {
      const code = next();
      const repeated = code > 128 ? next() : undefined;
      const end = to + 4 * (code > 128 ? code - 128 : code);
      if (end === to || end > rgbe.length + channel) throw badRow();
      for (; to < end; to += 4) rgbe[to] = repeated ?? next();
    }
  }
}

/** The older row: whole pixels, where 1, 1, 1, n repeats the last one. Several of those are the digits of one count. */
function readRowByPixel(next: () => number, rgbe: Uint8Array): void {
  for (let to = 0, digit = 1; to < rgbe.length;) {
    for (let channel = 0; channel < 4; channel++) rgbe[to + channel] = next();
    const isRun = to > 0 && rgbe[to] === 1 && rgbe[to + 1] === 1 && rgbe[to + 2] === 1;
    const end = to + 4 * (isRun ? digit * rgbe[to + 3] : 1);
    if (!(end <= rgbe.length)) throw badRow();
    for (; isRun && to < end; to += 4) rgbe.copyWithin(to, to - 4, to);
    [to, digit] = [end, isRun ? 256 * digit : 1];
  }
}

function badRow(): RaylightError {
  return new RaylightError("the HDR image is damaged (a row does not have the picture's width)");
}
