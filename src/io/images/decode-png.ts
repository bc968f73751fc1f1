import { checkPictureSize, compactCanvas, type Canvas } from "../../canvas/canvas.js";
import { RaylightError } from "../../core/errors.js";
import { decode, type DecodedPng } from "../../vendor/fast-png.js";
import { joinBytes } from "../../core/text.js";
import { deflate, inflate } from "./compression.js";
import { pngFile, readPngChunks, type PngHeader } from "./png-chunks.js";

/** The pixels of one pass: every `xStep`th column from `x`, and every `yStep`th row from `y`. */
interface Pass {
  readonly x: number;
  readonly y: number;
  readonly xStep: number;
  readonly yStep: number;
  readonly width: number;
  readonly height: number;
  /** Its size once inflated. */
  readonly byteLength: number;
}

const PALETTED = 3;
/** The channels of each colour type, and the depths that it may have. */
const COLOR_TYPES = new Map([
  [0, { channels: 1, depths: [1, 2, 4, 8, 16] }],
  [2, { channels: 3, depths: [8, 16] }],
  [PALETTED, { channels: 1, depths: [1, 2, 4, 8] }],
  [4, { channels: 2, depths: [8, 16] }],
  [6, { channels: 4, depths: [8, 16] }],
]);
const WHOLE = [[0, 0, 1, 1]];
const ADAM7 = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
];

export async function decodePng(bytes: Uint8Array): Promise<Canvas> {
  try {
    return await decodePicture(bytes);
  } catch (error) {
    if (error instanceof RaylightError) throw error;
    throw new RaylightError(`the PNG is damaged (${error instanceof Error ? error.message : String(error)})`);
  }
}

async function decodePicture(bytes: Uint8Array): Promise<Canvas> {
  const { header, palette, compressed } = readPngChunks(bytes);
  checkPictureSize(header.width, header.height);
  const passes = passesOf(header, header.interlaced ? ADAM7 : WHOLE);
  // The codec misreads interlaced pixels of less than a byte, so it gets each such pass as a picture of its own.
  const byPass = header.interlaced && header.depth < 8;

  // The codec would inflate without limit, and paint black whatever is missing.
  const expected = passes.reduce((sum, pass) => sum + pass.byteLength, 0);
  const kept: Uint8Array[] = [];
  let length = 0;
  for await (const piece of inflate(compressed)) {
    if ((length += piece.length) > expected) throw new Error("it holds more pixels than its header says");
    if (byPass) kept.push(piece);
  }
  if (length < expected) throw new RaylightError("the PNG is truncated: it holds fewer pixels than its header says");

  const picture = compactCanvas(header.width, header.height);
  const colors = header.colorType === PALETTED ? palette : undefined;
  // The codec is given the pixels alone, so that a bad profile or comment cannot spoil a good picture.
  if (!byPass) {
    paint(picture, passesOf(header, WHOLE)[0], decode(pngFile(header, compressed)), colors);
    return picture;
  }
  let rest = joinBytes(kept);
  for (const pass of passes) {
    const passHeader = { ...header, width: pass.width, height: pass.height, interlaced: false };
    paint(picture, pass, decode(pngFile(passHeader, await deflate(rest.subarray(0, pass.byteLength)))), colors);
    rest = rest.subarray(pass.byteLength);
  }
  return picture;
}

function passesOf(header: PngHeader, grids: readonly number[][]): Pass[] {
  const type = COLOR_TYPES.get(header.colorType);
  if (!type?.depths.includes(header.depth))
    throw new Error(`no colour type ${header.colorType} has ${header.depth} bits`);
  return grids.flatMap(([x, y, xStep, yStep]) => {
    const width = Math.ceil((header.width - x) / xStep);
    const height = Math.ceil((header.height - y) / yStep);
    // Each row starts with a byte that names its filter.
    const byteLength = height * (1 + Math.ceil((width * type.channels * header.depth) / 8));
    return width > 0 && height > 0 ? [{ x, y, xStep, yStep, width, height, byteLength }] : [];
  });
}

function paint(
  { width, pixels }: Canvas,
  pass: Pass,
  { data, channels, depth }: DecodedPng,
  palette?: Uint8Array,
): void {
  const greatest = 2 ** depth - 1;
  const rowLength = data.length / pass.height;
  // Grey serves for all three channels, and alpha is passed over.
  const channelStep = channels < 3 ? 0 : 1;
  for (let row = 0; row < pass.height; row++) {
    for (let column = 0; column < pass.width; column++) {
      const to = 3 * ((pass.y + row * pass.yStep) * width + pass.x + column * pass.xStep);
      const bit = column * depth;
      const from = row * rowLength + (depth < 8 ? bit >> 3 : column * channels);
      const shift = depth < 8 ? 8 - depth - (bit & 7) : 0;
      for (let channel = 0; channel < 3; channel++) {
        const sample = (data[from + channel * channelStep] >> shift) & greatest;
        if (palette && 3 * sample + 3 > palette.length) throw new Error(`its palette has no colour ${sample}`);
        pixels[to + channel] = palette ? palette[3 * sample + channel] / 255 : sample / greatest;
      }
    }
  }
}
