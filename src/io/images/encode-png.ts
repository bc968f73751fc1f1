import { toByte, type Canvas } from "../../canvas/canvas.js";
import { deflate } from "./compression.js";
import { pngFile } from "./png-chunks.js";

const RGB = 2;
const FILTER_UP = 2;

/** An 8-bit RGB PNG. A general encoder takes longer to load and run than many a render, so this writes the chunks. */
export async function encodePng(canvas: Canvas): Promise<Uint8Array> {
  const header = { width: canvas.width, height: canvas.height, depth: 8, colorType: RGB, interlaced: false };
  return pngFile(header, await deflate(filteredRows(canvas)));
}

/** Each row as its difference from the one above, which is small wherever the picture is smooth. */
function filteredRows({ width, height, pixels }: Canvas): Uint8Array<ArrayBuffer> {
  const rowLength = 3 * width;
  const rows = new Uint8Array((rowLength + 1) * height);
  const above = new Uint8Array(rowLength);
  for (let y = 0, from = 0, to = 0; y < height; y++) {
    rows[to++] = FILTER_UP;
    for (let i = 0; i < rowLength; i++) {
      const byte = toByte(pixels[from++]) | 0;
      rows[to++] = byte - above[i];
      above[i] = byte;
    }
  }
  return rows;
}
