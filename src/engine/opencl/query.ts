import { check } from "./status.js";

type Ask = (size: number, value: Uint8Array | null, sizeNeeded: (number | bigint)[] | null) => number;

/** The answer to one of OpenCL's `clGet…Info` calls, which are asked first for the size and then for the bytes. */
export function query(call: string, ask: Ask): Uint8Array {
  const size = [0];
  check(call, ask(0, null, size));
  const bytes = new Uint8Array(Number(size[0]));
  if (bytes.length > 0) check(call, ask(bytes.length, bytes, null));
  return bytes;
}

export function asText(bytes: Uint8Array): string {
  return new TextDecoder().decode(bytes).split("\0")[0].trim();
}

/** The first number of an answer. Its width is that of the whole answer, unless given. */
export function asNumber(bytes: Uint8Array, width = bytes.length): number {
  const view = new DataView(bytes.buffer);
  return width === 8 ? Number(view.getBigUint64(0, true)) : view.getUint32(0, true);
}
