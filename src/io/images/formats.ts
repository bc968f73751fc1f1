import { toByte, type Canvas } from "../../library/canvas/canvas.js";
import { canvasFromPpm, readPpm } from "./decode-ppm.js";
import { namesOf, type FileFormat } from "../files/file-format.js";
import { decodeText } from "../text.js";
import type { TextureImage } from "../../library/materials/texture.js";

export interface DecodeRequest {
  /** The name to use in messages. */
  readonly file?: string;
  /** Keep samples of more than 8 bits, as floats. Otherwise floats are for formats that hold amounts of light. */
  readonly exact: boolean;
}

interface ImageReader extends FileFormat {
  /** `start` is the first bytes, a character each. Past ASCII use `bytes`: a page may misread such a literal. */
  matches(start: string, bytes: Uint8Array): boolean;
  /** Checks the picture's size before it sets memory aside, and throws a `RaylightError` for a damaged file. */
  decode(bytes: Uint8Array, request: DecodeRequest): Promise<TextureImage | Canvas>;
  /** The picture's size, from its header. It may throw anything for a damaged file. */
  sizeOf(bytes: Uint8Array): Promise<{ readonly width: number; readonly height: number }>;
}

/** The formats that we read, in the order in which they are tried. Each decoder loads when first used. */
export const IMAGE_READERS: readonly ImageReader[] = [
  {
    name: "PNG",
    extensions: [".png"],
    matches: (start, bytes) => bytes[0] === 0x89 && start.startsWith("PNG", 1),
    decode: async (bytes, { exact }) => (await import("./decode-png.js")).decodePng(bytes, exact),
    sizeOf: async (bytes) => (await import("./decode-png.js")).pngSize(bytes),
  },
  {
    name: "JPEG",
    extensions: [".jpg", ".jpeg"],
    matches: (_, bytes) => bytes[0] === 0xff && bytes[1] === 0xd8,
    decode: async (bytes) => (await import("./decode-jpeg.js")).decodeJpeg(bytes),
    sizeOf: async (bytes) => (await import("./decode-jpeg.js")).readFrame(bytes),
  },
  {
    name: "WebP",
    extensions: [".webp"],
    matches: (start) => /^RIFF....WEBP/s.test(start),
    decode: async (bytes) => (await import("./decode-webp.js")).decodeWebp(bytes),
    sizeOf: async (bytes) => (await import("./decode-webp.js")).webpSize(bytes),
  },
  {
    name: "KTX2",
    extensions: [".ktx2"],
    matches: (start, bytes) => bytes[0] === 0xab && start.startsWith("KTX 20", 1),
    decode: async (bytes) => (await import("./decode-ktx2.js")).decodeKtx2(bytes),
    sizeOf: async (bytes) => (await import("./decode-ktx2.js")).ktx2Size(bytes),
  },
  {
    name: "BMP",
    extensions: [".bmp"],
    matches: (start) => /^BM(.{0,14}$|.{13}\0)/s.test(start),
    decode: async (bytes) => (await import("./decode-bmp.js")).decodeBmp(bytes),
    sizeOf: async (bytes) => (await import("./decode-bmp.js")).bmpSize(bytes),
  },
  {
    name: "TGA",
    extensions: [".tga"],
    matches: (_, bytes) => hasTgaHeader(bytes),
    decode: async (bytes) => (await import("./decode-tga.js")).decodeTga(bytes),
    sizeOf: async (bytes) => (await import("./decode-tga.js")).tgaSize(bytes),
  },
  {
    name: "HDR",
    extensions: [".hdr"],
    matches: (start) => /^#\?(RADIANCE|RGBE)/.test(start),
    decode: async (bytes) => (await import("./decode-hdr.js")).decodeHdr(bytes),
    sizeOf: async (bytes) => (await import("./decode-hdr.js")).readHeader(bytes),
  },
  {
    name: "EXR",
    extensions: [".exr"],
    matches: (start, bytes) => start.startsWith("v/1") && bytes[3] === 1,
    decode: async (bytes) => (await import("./exr/decode-exr.js")).decodeExr(bytes),
    sizeOf: async (bytes) => (await import("./exr/decode-exr.js")).exrSize(bytes),
  },
  {
    name: "PPM",
    extensions: [".ppm", ".pnm"],
    matches: (_, bytes) => /^\s*P[36]/.test(decodeText(bytes.subarray(0, 4096)).replace(/#.*/g, "")),
    decode: async (bytes, { file, exact }) => decodePpm(bytes, file, exact),
    sizeOf: async (bytes) => readPpm(bytes),
  },
];

function decodePpm(bytes: Uint8Array, file: string | undefined, exact: boolean): TextureImage | Canvas {
  const { width, height, maxval, fill } = readPpm(bytes, file);
  if (exact && maxval !== 255) return canvasFromPpm(bytes, file);
  const texels = new Uint8Array(4 * width * height).fill(255);
  fill((index, share) => (texels[index + Math.floor(index / 3)] = toByte(share)));
  return { width, height, texels };
}

/** TGA has no signature, but few other files have a kind of picture and a depth just where its header does. */
function hasTgaHeader(bytes: Uint8Array): boolean {
  const [hasPalette, kind, depth] = [bytes[1], bytes[2], bytes[16]];
  return (
    bytes.length >= 18 && hasPalette <= 1 && [1, 2, 3, 9, 10, 11].includes(kind) && [8, 15, 16, 24, 32].includes(depth)
  );
}

/** Formats that people have and we do not read, by their first bytes. */
const OTHER_FORMATS: readonly (readonly [RegExp, string])[] = [
  [/^GIF8/, "a GIF image"],
  [/^(II\*|MM.\*)/s, "a TIFF image"],
  [/^....ftyp/s, "a HEIC or AVIF image"],
  [/^DDS /, "a DDS texture"],
  [/^.KTX /s, "a KTX texture of version 1"],
  [/^8BPS/, "a Photoshop document"],
  [/^P[12457Ff]\s/, "a Netpbm image other than P3 or P6"],
  [/^version https:/, "a Git LFS pointer, not the image itself"],
  [/^\s*</, "a web page or SVG drawing"],
];

/** Why no reader takes a file. */
export function refusalOf(start: string, bytes: Uint8Array): string {
  const known = namesOf(IMAGE_READERS);
  const other = OTHER_FORMATS.find(([pattern]) => pattern.test(start));
  if (other) return `this is ${other[1]}; images must be ${known}`;
  const isLate = /^P3\s/m.test(decodeText(bytes.subarray(0, 4096)));
  const cure = isLate ? "; a PPM file must start with P3, so remove what comes before that line" : "";
  return `this is not a ${known} image${cure}`;
}
