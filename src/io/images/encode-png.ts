import { toByte, type Canvas } from "../../canvas/canvas.js";
import { joinBytes } from "../../core/text.js";
import { isNode, nodeModule } from "../../platform/node.js";
import { pngChunk, PNG_SIGNATURE } from "./png-chunks.js";

const RGB = 2;
const FILTER_UP = 2;
const DEFLATE_LEVEL = 3;

/** An 8-bit RGB PNG. A general encoder takes longer to load and run than many a render, so this writes the chunks. */
export async function encodePng(canvas: Canvas): Promise<Uint8Array> {
  const header = Uint8Array.of(0, 0, 0, 0, 0, 0, 0, 0, 8, RGB, 0, 0, 0);
  new DataView(header.buffer).setUint32(0, canvas.width);
  new DataView(header.buffer).setUint32(4, canvas.height);
  return joinBytes([
    PNG_SIGNATURE,
    pngChunk("IHDR", header),
    pngChunk("IDAT", await deflate(filteredRows(canvas))),
    pngChunk("IEND", new Uint8Array(0)),
  ]);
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

async function deflate(bytes: Uint8Array<ArrayBuffer>): Promise<Uint8Array> {
  if (isNode()) return (await nodeModule("zlib")).deflateSync(bytes, { level: DEFLATE_LEVEL, chunkSize: 1 << 20 });
  const stream = new Blob([bytes]).stream().pipeThrough(new CompressionStream("deflate"));
  return new Uint8Array(await new Response(stream).arrayBuffer());
}
