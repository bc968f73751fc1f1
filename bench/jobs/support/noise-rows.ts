import { createHash } from "node:crypto";

/** Some rows of a picture of noise, which no packing makes smaller. */
export function noiseRows(width: number, top: number, rows: number): Buffer {
  const row = (_: unknown, i: number): Buffer =>
    createHash("shake128", { outputLength: 3 * width })
      .update(`${top + i}`)
      .digest();
  return Buffer.concat(Array.from({ length: rows }, row));
}
