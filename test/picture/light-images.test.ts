import { expect } from "chai";
import { LimitError, ParseError, seededRandom } from "../../src/index.js";
import { decodeTextureImage } from "../../src/io/index.js";
import { exrFile, hdrFile } from "./light-files.js";
import { rejection } from "./support.js";

const HDR = hdrFile([
  [128, 64, 0, 136],
  [128, 128, 128, 129],
]);
const ROWS = [
  [1000, 2, -0.5, 1],
  [0.25, 0.125, 0, 0.5],
];
const FILES = { HDR, EXR: exrFile(ROWS), "tiled EXR": exrFile(ROWS, { tiled: true }) };

describe("images of light", () => {
  it("reads HDR from the top, past 1", async () => {
    const { width, height, texels } = await decodeTextureImage(HDR);
    expect([width, height]).to.eql([8, 2]);
    [128.5, 64.5, 0.5, 1].forEach((value, i) => expect(texels[i]).to.be.closeTo(value, 1e-4));
    expect(texels[32]).to.be.closeTo(128.5 / 128, 1e-6);
  });

  for (const name of ["EXR", "tiled EXR"]) {
    it(`reads ${name} from the top, with alpha taken out of the colours`, async () => {
      expect([...(await decodeTextureImage(FILES[name])).texels]).to.eql([1000, 2, -0.5, 1, 0.5, 0.25, 0, 0.5]);
    });
  }

  for (const [name, bytes] of Object.entries(FILES)) {
    it(`refuses ${name} that is cut short anywhere`, async () => {
      for (let length = 4; length < bytes.length - 1; length++) {
        expect(await rejection(decodeTextureImage(bytes.subarray(0, length))), `${length}`).to.be.instanceOf(
          ParseError,
        );
      }
    });

    it(`reads or clearly refuses ${name} with a changed byte`, async () => {
      const random = seededRandom(7);
      let read = 0;
      for (let run = 0; run < 300; run++) {
        const changed = Uint8Array.from(bytes);
        changed[Math.floor(random() * bytes.length)] = random() * 256;
        const outcome = await decodeTextureImage(changed).catch((error) => error);
        if (outcome instanceof ParseError || outcome instanceof LimitError) continue;
        expect(outcome.texels, String(outcome)).to.have.length(4 * outcome.width * outcome.height);
        read++;
      }
      expect(read).to.be.within(10, 290);
    });
  }

  it("refuses a size that the file cannot hold, and an order of rows that it does not read", async () => {
    const reasonFor = async (bytes) => (await rejection(decodeTextureImage(bytes))).message;
    expect(await reasonFor(hdrFile([[1, 1, 1, 1]], "-Y 9000 +X 9000"))).to.match(/cannot hold 9000×9000/);
    expect(await reasonFor(hdrFile([[1, 1, 1, 1]], "+Y 1 +X 8"))).to.match(/stored as "\+Y 1 \+X 8"/);
    expect(await reasonFor(exrFile(ROWS, { height: 20000 }))).to.match(/block 1 of 20000 is missing/);
  });
});
