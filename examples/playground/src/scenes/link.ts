// A link's fragment is "v1." and then a sketch as JSON, in a zlib stream, in unpadded base64url. Links must open for
// good: a new format takes a new number, and the reader of this one stays.
import { sketchFromJson, sketchToJson, type Sketch } from "./sketch.js";

/** A short link could otherwise unpack to gigabytes. */
const MOST_BYTES = 4_000_000;

const DAMAGED = "This link is damaged, and may have been cut short. Ask for it again, and copy all of it.";
const TOO_LARGE = "This scene is too large for a link, which holds 4 MB of text at most.";

export async function encodeLink(sketch: Sketch): Promise<string> {
  const json = new Blob([sketchToJson(sketch)]);
  if (json.size > MOST_BYTES) throw new Error(TOO_LARGE);
  const packed = await new Response(json.stream().pipeThrough(new CompressionStream("deflate"))).arrayBuffer();
  const base64 = btoa(Array.from(new Uint8Array(packed), (byte) => String.fromCharCode(byte)).join(""));
  return `v1.${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

/** Reads a fragment, without its "#". It throws an error whose message is for the user. */
export async function decodeLink(fragment: string): Promise<Sketch> {
  const [, version, payload] = /^v(\d{1,4})\.(.*)$/.exec(fragment) ?? [];
  if (Number(version) > 1) throw new Error(`This link is of version ${version}, and needs a newer playground.`);
  if (version !== "1") throw new Error(DAMAGED);
  const json = await unpack(payload).catch(() => "");
  if (json === undefined) throw new Error(TOO_LARGE);
  const sketch = sketchFromJson(json);
  if (!sketch) throw new Error(DAMAGED);
  return sketch;
}

/** Gives nothing if the text is past the limit. */
async function unpack(payload: string): Promise<string | undefined> {
  const packed = Uint8Array.from(atob(payload.replaceAll("-", "+").replaceAll("_", "/")), (c) => c.charCodeAt(0));
  const reader = new Blob([packed]).stream().pipeThrough(new DecompressionStream("deflate")).getReader();
  const pieces: BlobPart[] = [];
  let size = 0;
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    if ((size += next.value.length) > MOST_BYTES) return void reader.cancel();
    pieces.push(next.value);
  }
  return new Blob(pieces).text();
}
