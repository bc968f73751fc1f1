// What TGA and BMP share: pixels as little-endian words, with each channel in a run of bits.

/** The bits of red, green, blue and alpha. An alpha of no bits is opaque. */
export type ChannelMasks = readonly number[];

export const FIVE_BITS_EACH: ChannelMasks = [0x7c00, 0x3e0, 0x1f, 0];
export const A_BYTE_EACH: ChannelMasks = [0xff0000, 0xff00, 0xff, 0];

/** Writes the pixel that is at `from` in a file to the four texels at `to`. */
export type PixelReader = (from: number, texels: Uint8Array, to: number) => void;

export function packedPixelReader(bytes: Uint8Array, size: number, masks: ChannelMasks): PixelReader {
  // `mask & -mask` is its lowest bit.
  const shifts = masks.map((mask) => (mask ? 31 - Math.clz32(mask & -mask) : 0));
  const scales = masks.map((mask, channel) => (mask ? 255 / (mask >>> shifts[channel]) : 0));
  const bits = Int32Array.from(masks);
  return (from, texels, to) => {
    let word = 0;
    for (let i = 0; i < size; i++) word |= bytes[from + i] << (8 * i);
    for (let i = 0; i < 4; i++) texels[to + i] = ((word & bits[i]) >>> shifts[i]) * scales[i] + 0.5;
  };
}

/** The `count` colours at `from`, as texels. */
export function readPalette(read: PixelReader, from: number, count: number, size: number): Uint8Array {
  const palette = new Uint8Array(4 * count);
  for (let i = 0; i < count; i++) read(from + i * size, palette, 4 * i);
  return palette;
}

/** Programs that have no use for alpha leave it 0 throughout, and do not mean the picture to be invisible. */
export function opaqueIfBlank(texels: Uint8Array): Uint8Array {
  for (let at = 3; at < texels.length; at += 4) if (texels[at] > 0) return texels;
  for (let at = 3; at < texels.length; at += 4) texels[at] = 255;
  return texels;
}
