import { expect } from "chai";
import { decode } from "fast-png";
import { canvas, seededRandom } from "../../src/index.js";
import { encodeImage } from "../../src/io/index.js";

describe("a PNG, as another decoder reads it", () => {
  // Rows that are and are not a whole number of words, in one strip and in several.
  for (const [width, height] of [
    [1, 1],
    [4, 3],
    [701, 1100],
  ]) {
    it(`has every byte of ${width}×${height} of noise`, async () => {
      const random = seededRandom(width);
      const bytes = Uint8Array.from({ length: width * height * 3 }, () => 256 * random());
      const picture = canvas(width, height);
      bytes.forEach((byte, i) => (picture.pixels[i] = byte / 255));
      expect(Buffer.compare(decode(await encodeImage(picture, "png")).data, bytes)).to.equal(0);
    });
  }
});
