import { once } from "../../library/core/maps.js";
import { joinBytes } from "../text.js";
import { inflate } from "./compression.js";
import type { TextureImage } from "../../library/materials/texture.js";

interface Pixels {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8ClampedArray;
}

/** A C library that Emscripten compiled, as Squoosh wraps them. */
interface Codec {
  readonly wasm: Uint8Array<ArrayBuffer>;
  readonly createDecoder: unknown;
}

interface Decoder {
  decode(bytes: Uint8Array, ...options: boolean[]): Pixels | null;
}

const compiled = new WeakMap<Uint8Array, Promise<WebAssembly.Module>>();

/** The module that a bundled package's `wasm` holds. The build deflates those, to keep a page's downloads small. */
export function compileWasm(deflated: Uint8Array): Promise<WebAssembly.Module> {
  return once(compiled, deflated, async () => {
    const pieces: Uint8Array[] = [];
    for await (const piece of inflate([deflated])) pieces.push(piece);
    return WebAssembly.compile(joinBytes(pieces));
  });
}

/**
 * Each use has an instance of its own, because WebAssembly's memory never shrinks after a large picture. It cannot grow
 * past `mostBytes`, since a few bytes of input could ask for gigabytes.
 */
export async function startCodec<Instance>(
  wasm: Codec["wasm"],
  create: unknown,
  print: () => void,
  mostBytes = Infinity,
): Promise<Instance> {
  const module = await compileWasm(wasm);
  return (create as (options: object) => Promise<Instance>)({
    print,
    printErr: print,
    instantiateWasm(imports: WebAssembly.Imports, done: (instance: WebAssembly.Instance) => void) {
      const instance = new WebAssembly.Instance(module, imports);
      boundMemory(instance, mostBytes);
      done(instance);
      return instance.exports;
    },
  });
}

function boundMemory(instance: WebAssembly.Instance, mostBytes: number): void {
  for (const memory of Object.values(instance.exports)) {
    if (!("grow" in memory && "buffer" in memory)) continue;
    const grow = memory.grow.bind(memory);
    memory.grow = (pages) => {
      if (memory.buffer.byteLength + pages * 65_536 > mostBytes) throw new RangeError("past the bound");
      return grow(pages);
    };
  }
}

/** The picture, or nothing if the codec has any complaint. */
export async function decodeWithCodec(
  { wasm, createDecoder }: Codec,
  bytes: Uint8Array,
  ...options: boolean[]
): Promise<TextureImage | undefined> {
  let hasComplained = false;
  const decoder = await startCodec<Decoder>(wasm, createDecoder, () => (hasComplained = true));
  const pixels = withImageData(() => decoder.decode(bytes, ...options));
  if (!pixels || hasComplained) return undefined;
  const { width, height, data } = pixels;
  return { width, height, texels: new Uint8Array(data.buffer, data.byteOffset, data.length) };
}

/** The codecs give their answer as a browser's `ImageData`, so Node is lent one for as long as they run. */
function withImageData(decode: () => Pixels | null): Pixels | null {
  const isLent = !("ImageData" in globalThis);
  if (isLent) Reflect.set(globalThis, "ImageData", PlaceholderImageData);
  try {
    return decode();
  } catch {
    return null;
  } finally {
    if (isLent) Reflect.deleteProperty(globalThis, "ImageData");
  }
}

class PlaceholderImageData implements Pixels {
  constructor(
    readonly data: Uint8ClampedArray,
    readonly width: number,
    readonly height: number,
  ) {}
}
