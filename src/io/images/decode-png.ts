import { decode } from "fast-png";
import { checkPictureSize, compactCanvas, type Canvas } from "../../canvas/canvas.js";
import { RaylightError } from "../../core/errors.js";

export function decodePng(bytes: Uint8Array): Canvas {
  try {
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    checkPictureSize(view.getUint32(16), view.getUint32(20));
    const { width, height, data, channels, depth, palette } = decode(bytes);
    const picture = compactCanvas(width, height);
    for (let i = 0; i < width * height * 3; i++) {
      const at = Math.floor(i / 3) * channels;
      picture.pixels[i] = palette
        ? palette[data[at]][i % 3] / 255
        : data[at + (channels < 3 ? 0 : i % 3)] / (2 ** depth - 1);
    }
    return picture;
  } catch (error) {
    throw error instanceof RaylightError ? error : new RaylightError(`the PNG is damaged (${String(error)})`);
  }
}
