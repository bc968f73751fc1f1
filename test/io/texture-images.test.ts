import { readFileSync } from "node:fs";
import { deflateSync } from "node:zlib";
import { expect } from "chai";
import { decode } from "fast-png";
import jpeg from "jpeg-js";
import { LimitError, ParseError, seededRandom } from "../../src/index.js";
import { decodeImage, decodeTextureImage } from "../../src/io/index.js";
import { assertRefused, pngHeader, pngOf, pngOfChunks } from "./helpers.js";
import { bmpOf, exifOf, masks, QUARTERS, tgaOf } from "./image-files.js";

const fixture = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url));
const texelsOf = async (bytes) => [...(await decodeTextureImage(bytes)).texels];
const expectTexel = ({ width, texels }, x, y, expected) =>
  expected.forEach((byte, i) => expect(texels[4 * (y * width + x) + i]).to.be.closeTo(byte, 4));

describe("decodeTextureImage", () => {
  const dots = (header, samples) => pngOf({ width: samples.length, height: 1, depth: 8, ...header }, (x) => samples[x]);
  const alphas = {
    "a PNG's channel": [dots({ colorType: 6 }, [[1, 2, 3, 4]]), [1, 2, 3, 4]],
    "a grey PNG of 16 bits, rounded": [dots({ colorType: 4, depth: 16 }, [[386, 65535]]), [2, 2, 2, 255]],
    "a PNG's palette": [
      dots(
        {
          colorType: 3,
          extra: [
            ["PLTE", [1, 2, 3, 4, 5, 6]],
            ["tRNS", [9]],
          ],
        },
        [[0], [1]],
      ),
      [1, 2, 3, 9, 4, 5, 6, 255],
    ],
    "a PNG's one clear colour": [
      dots({ colorType: 2, extra: [["tRNS", [0, 1, 0, 2, 0, 3]]] }, [
        [1, 2, 3],
        [1, 2, 4],
      ]),
      [1, 2, 3, 0, 1, 2, 4, 255],
    ],
    "a TGA's run, which crosses rows": [
      tgaOf({ kind: 10, depth: 32, size: [1, 2] }, [129, 3, 2, 1, 4]),
      [1, 2, 3, 4, 1, 2, 3, 4],
    ],
    "a grey TGA": [tgaOf({ kind: 3, depth: 16, size: [1, 1] }, [7, 9]), [7, 7, 7, 9]],
    "a BMP's fourth mask": [
      bmpOf(
        { depth: 32, compression: 3, header: 56, size: [1, 1], more: masks(0xff00, 0xff0000, 0xff000000, 0xff) },
        [4, 1, 2, 3],
      ),
      [1, 2, 3, 4],
    ],
    "a PPM, which has none": [Buffer.from("P3 1 1 5 1 2 5"), [51, 102, 255, 255]],
  };
  for (const [name, [bytes, expected]] of Object.entries(alphas)) {
    it(`keeps the alpha of ${name}`, async () => expect(await texelsOf(bytes)).to.eql(expected));
  }

  it("undoes each of PNG's filters as another decoder does", async () => {
    const random = seededRandom(3);
    const rows = Array.from({ length: 20 }, (_, y) => [
      (y + 3) % 5,
      ...Array.from({ length: 36 }, () => 256 * random()),
    ]);
    const file = pngOfChunks([
      pngHeader(9, 20, 8, 6),
      ["IDAT", deflateSync(Uint8Array.from(rows.flat()))],
      ["IEND", []],
    ]);
    expect(await texelsOf(file)).to.eql([...decode(file).data]);
  });

  it("reads a PNG in a great many chunks", async () => {
    const [first, ...rest] = [...deflateSync(Uint8Array.of(0, 1, 2, 3))].map((byte) => ["IDAT", [byte]]);
    const chunks = [pngHeader(1, 1), first, ...Array(16_380).fill(["IDAT", []]), ...rest, ["IEND", []]];
    expect(await texelsOf(pngOfChunks(chunks))).to.eql([1, 2, 3, 255]);
  });

  for (const [name, bytes] of Object.entries(QUARTERS)) {
    it(`reads ${name}, and refuses it cut short`, async () => {
      expect(await texelsOf(bytes)).to.eql([255, 0, 0, 255, 0, 255, 0, 255, 0, 0, 255, 255, 255, 255, 255, 255]);
      for (let length = 18; length < bytes.length; length++) {
        await assertRefused(decodeImage(bytes.subarray(0, length), "a"), /^a: the \w+ is truncated/, ParseError);
      }
    });
  }

  for (const name of ["lossless", "lossy"]) {
    it(`reads a ${name} WebP, and refuses it cut short or damaged`, async () => {
      const bytes = fixture(`${name}.webp`);
      const image = await decodeTextureImage(bytes);
      expectTexel(image, 4, 8, [200, 40, 40, 255]);
      expectTexel(image, 28, 8, [40, 80, 220, 128]);
      await assertRefused(decodeImage(bytes.subarray(0, -1)), /WebP is truncated/, ParseError);
      await assertRefused(decodeImage(bytes.fill(255, 25)), /WebP is damaged/, ParseError);
    });
  }

  it("reads a large JPEG, which goes to the other codec", async () => {
    const data = Buffer.alloc(4 * 512 * 512, Buffer.of(10, 200, 90, 255)).fill(128, 4 * 512 * 256);
    const image = await decodeTextureImage(jpeg.encode({ width: 512, height: 512, data }, 90).data);
    expectTexel(image, 500, 100, [10, 200, 90, 255]);
    expectTexel(image, 3, 400, [128, 128, 128, 255]);
  });

  it("checks a size against the limits and the file before it believes it", async () => {
    await assertRefused(decodeImage(bmpOf({ depth: 24, size: [1e9, 1] }, [])), /pictureSide/, LimitError);
    await assertRefused(
      decodeImage(tgaOf({ kind: 10, depth: 24, size: [30000, 30000] }, [])),
      /picturePixels/,
      LimitError,
    );
    await assertRefused(decodeImage(tgaOf({ kind: 10, depth: 24, size: [9000, 9000] }, [255, 1, 2, 3])), /truncated/);
    await assertRefused(decodeImage(fixture("lossless.webp").fill(255, 21, 25)), /picturePixels/, LimitError);
  });

  it("refuses a colour that the palette lacks", async () => {
    await assertRefused(decodeImage(tgaOf({ kind: 1, depth: 8, palette: [1, 2, 3] }, [0, 0, 0, 1])), /colour 1/);
    await assertRefused(decodeImage(bmpOf({ depth: 8, size: [1, 1], more: [1, 2, 3, 0] }, [1])), /no colour 1/);
  });
});

describe("EXIF orientation", () => {
  // The stored rows are "123" and "456".
  const seen = ["123/456", "321/654", "654/321", "456/123", "14/25/36", "41/52/63", "63/52/41", "36/25/14", "123/456"];
  seen.forEach((rows, i) => {
    it(`${i + 1} shows ${rows}`, async () => {
      const header = { width: 3, height: 2, depth: 8, colorType: 0, extra: [["eXIf", exifOf(i + 1, i % 2)]] };
      const { width, texels } = await decodeTextureImage(pngOf(header, (x, y) => [1 + x + 3 * y]));
      const digits = texels.filter((_, at) => at % 4 === 0).join("");
      expect(digits.match(new RegExp(`.{${width}}`, "g")).join("/")).to.equal(rows);
    });
  });

  it("turns a WebP", async () => {
    const exif = exifOf(8, true);
    const bytes = Buffer.concat([
      fixture("lossy.webp"),
      Buffer.from("EXIF"),
      Buffer.from([...masks(exif.length), ...exif]),
    ]);
    bytes.writeUInt32LE(bytes.length - 8, 4);
    expectTexel(await decodeTextureImage(bytes), 8, 28, [200, 40, 40, 255]);
  });
});
