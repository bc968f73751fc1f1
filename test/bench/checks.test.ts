import { expect } from "chai";
import { bruteForce, checkHits } from "../../bench/checks/hits.js";
import { ALIKE, checkAllPixels, checkSampledPixels, checkWithinNoise, SAME } from "../../bench/checks/pictures.js";
import { bumpySphere } from "../../bench/subjects/bumpy-sphere.js";
import { seededRandom } from "../../src/index.js";

const SIDE = 30;

/** A grey picture, from the byte of each pixel. */
function picture(byteAt, side = SIDE) {
  const bytes = Array.from({ length: side * side }, (_, i) => byteAt(i));
  return { width: side, height: side, pixels: Float32Array.from(bytes.flatMap((b) => [b / 255, b / 255, b / 255])) };
}

const grey = picture(() => 100);
const sampledGrey = {
  pixels: Array.from({ length: SIDE * SIDE }, (_, i) => ({
    x: i % SIDE,
    y: Math.floor(i / SIDE),
    rgb: [100, 100, 100],
  })),
};

describe("the benchmark's checks", () => {
  it("pass a picture that is off by one level, and refuse one that is off by two", () => {
    const [near, far] = [101, 98].map((byte) => picture(() => byte));
    expect(checkSampledPixels("x", near, sampledGrey)).to.equal("x: 100% of 900 pixels within 1/255");
    expect(() => checkSampledPixels("x", far, sampledGrey)).to.throw("0% of 900 pixels within 1/255, but 99.5%");
    expect(checkAllPixels("x", near, grey, SAME)).to.include("100%");
    expect(() => checkAllPixels("x", far, grey, SAME)).to.throw("0% of 900");
  });

  it("refuse a picture that lacks a row, where the looser agreement needs more to be lacking", () => {
    const [oneRow, fourRows] = [1, 4].map((rows) => picture((i) => (i < rows * SIDE ? 0 : 100)));
    expect(() => checkSampledPixels("x", oneRow, sampledGrey)).to.throw("96.66%");
    expect(checkAllPixels("x", oneRow, grey, ALIKE)).to.include("96.66%");
    expect(() => checkAllPixels("x", fourRows, grey, ALIKE)).to.throw("86.66%");
  });

  it("refuse a picture of another size", () => {
    const smaller = picture(() => 100, 29);
    expect(() => checkAllPixels("x", smaller, grey, ALIKE)).to.throw("29×29, not 30×30");
  });

  it("tell noise from bias", () => {
    const random = seededRandom(1);
    const [noisy, biased] = [0, 8].map((bias) => picture(() => Math.round(100 + bias + 30 * (random() - 0.5))));
    expect(checkWithinNoise("x", noisy, sampledGrey)).to.include("900 pixels in 9 blocks");
    expect(() => checkWithinNoise("x", biased, sampledGrey)).to.throw("noise cannot explain");
  });

  it("refuse a wrong distance, a false hit, a false miss and a short answer", () => {
    const expected = [2, Infinity];
    expect(checkHits("x", [2.00001, Infinity], expected, 1)).to.equal("x: 2 of 2 rays agree");
    expect(() => checkHits("x", [2.01, Infinity], expected, 1)).to.throw("1 of 2 rays agree, but 100% must");
    expect(() => checkHits("x", [2, 5], expected, 1)).to.throw("1 of 2 rays agree, but 100% must");
    expect(() => checkHits("x", [Infinity, Infinity], expected, 1)).to.throw("1 of 2 rays agree, but 100% must");
    expect(() => checkHits("x", [2], expected, 1)).to.throw("1 answers for 2 rays");
  });

  it("find the nearest triangle ahead by brute force", () => {
    const positions = Float32Array.from([5, 3, -1].flatMap((z) => [0, 0, z, 1, 0, z, 0, 1, z]));
    const stack = { positions, indices: Uint32Array.from({ length: 9 }, (_, i) => i) };
    expect(bruteForce(stack, [0.25, 0.25, 0, 0, 0, 2])).to.equal(1.5);
    expect(bruteForce(stack, [0.75, 0.75, 0, 0, 0, 1])).to.equal(Infinity);
  });
});

describe("the bumpy sphere", () => {
  it("is closed, with all its triangles facing one way", () => {
    const { indices } = bumpySphere(400);
    const edges = Array.from(indices, (from, i) => [from, indices[i % 3 === 2 ? i - 2 : i + 1]]);
    const forward = new Set(edges.map(String));
    expect(forward.size).to.equal(3 * 400);
    expect(edges.filter(([from, to]) => !forward.has(String([to, from])))).to.deep.equal([]);
  });
});
