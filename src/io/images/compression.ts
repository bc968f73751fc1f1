import { isNode, nodeModule } from "../../platform/node.js";

const DEFLATE_LEVEL = 3;

/** Bytes as a zlib stream. */
export async function deflate(bytes: Uint8Array<ArrayBuffer>): Promise<Uint8Array> {
  if (isNode()) return (await nodeModule("zlib")).deflateSync(bytes, { level: DEFLATE_LEVEL, chunkSize: 1 << 20 });
  const stream = new Blob([bytes]).stream().pipeThrough(new CompressionStream("deflate"));
  return new Uint8Array(await new Response(stream).arrayBuffer());
}

/** What a zlib stream holds, piece by piece, so that the caller can stop one that holds too much. */
export async function* inflate(bytes: Uint8Array<ArrayBuffer>): AsyncGenerator<Uint8Array> {
  if (isNode()) return yield* (await nodeModule("zlib")).createInflate({ chunkSize: 1 << 18 }).end(bytes);
  const reader = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate")).getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } finally {
    await reader.cancel();
  }
}
