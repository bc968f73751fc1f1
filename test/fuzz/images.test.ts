import { readFileSync } from "node:fs";
import { expect } from "chai";
import fc from "fast-check";
import { canvasFromPpm } from "../../src/io/index.js";
import { decodeImage } from "../../src/io/images/decode.js";
import { pngOf } from "../io/helpers.js";
import { exifOf, QUARTERS } from "../io/image-files.js";
import { FUZZ_TIMEOUT, fuzzReader, mutatedBytes, mutatedText } from "./mutate.js";

const PLAIN = "P3\n# two by two\n2 2\n255\n255 0 0  0 255 0\n0 0 255  10 20 30\n";

function fuzz(inputs, read) {
  return fuzzReader(inputs, read, (picture) => {
    expect(picture.pixels.length).to.equal(picture.width * picture.height * 3);
    expect(picture.pixels.every((channel) => channel >= 0 && channel <= 1)).to.equal(true);
  });
}

describe("fuzzing images: any input gives channels from 0 to 1, or our error", function () {
  this.timeout(FUZZ_TIMEOUT);

  it("PPM as text", () => fuzz(mutatedText([PLAIN], ["P6", "65535"]), canvasFromPpm));

  it("PPM as bytes", () => {
    const samples = [
      Buffer.from("P6 2 1 200\nabcdef"),
      Buffer.from("P6\r\n1 1 # c\r\n65535\r\nabcdef"),
      Buffer.from(PLAIN, "utf16le"),
    ];
    return fuzz(mutatedBytes(samples), decodeImage);
  });

  it("PNG", () => {
    // Checksums catch damage anywhere but in a chunk that is skipped.
    const extra = [["tEXt", Buffer.alloc(60, "a")]];
    const sample = pngOf({ width: 5, height: 5, depth: 2, colorType: 0, interlaced: true, extra }, (x) => [x % 4]);
    return fuzz(mutatedBytes([sample]), decodeImage);
  });

  it("PNG whose checksums hold", () => {
    const [side, depth] = [fc.integer({ min: 1, max: 9 }), fc.constantFrom(1, 2, 4, 8, 16)];
    const kind = fc.record({
      width: side,
      height: side,
      depth,
      colorType: fc.constantFrom(0, 2, 3, 4, 6),
      interlaced: fc.boolean(),
    });
    const files = fc.tuple(kind, fc.uint8Array({ maxLength: 15 }), fc.nat(9)).map(([header, palette, sample]) => {
      const channels = [1, 0, 3, 1, 2, 0, 4][header.colorType];
      // A sample too large for its depth makes its row too long.
      return pngOf({ ...header, extra: [["PLTE", palette]] }, (x) => Array(channels).fill(x === 0 ? sample : x % 2));
    });
    return fuzz(files, decodeImage);
  });

  it("JPEG", () => {
    const fixture = (name) => readFileSync(new URL(`../io/fixtures/${name}.jpg`, import.meta.url));
    return fuzz(mutatedBytes(["progressive", "restarts", "cmyk", "grey"].map(fixture)), decodeImage);
  });

  for (const format of ["TGA", "BMP"]) {
    const samples = Object.entries(QUARTERS).flatMap(([name, bytes]) => (name.startsWith(format) ? [bytes] : []));
    it(format, () => fuzz(mutatedBytes(samples), decodeImage));
  }

  it("WebP", () => {
    const fixture = (name) => readFileSync(new URL(`../io/fixtures/${name}.webp`, import.meta.url));
    return fuzz(mutatedBytes(["lossless", "lossy"].map(fixture)), decodeImage);
  });

  it("EXIF", () => {
    const header = { width: 3, height: 2, depth: 8, colorType: 0 };
    const files = mutatedBytes([exifOf(6, true), exifOf(7, false)]).map((exif) =>
      pngOf({ ...header, extra: [["eXIf", exif]] }, (x) => [x]),
    );
    return fuzz(files, decodeImage);
  });
});
