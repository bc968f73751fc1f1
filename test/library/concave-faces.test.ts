import { expect } from "chai";
import fc from "fast-check";
import { chain, IDENTITY, multiplyMatrixTuple, point, rotationX, rotationY, scaling } from "../../src/index.js";
import { objArea, parseObj } from "../../src/io/index.js";

function modelOf(outline, transform = IDENTITY) {
  const vertices = outline.map(([x, y]) => multiplyMatrixTuple(transform, point(x, y, 0)));
  const face = outline.map((_, i) => i + 1).join(" ");
  return parseObj(`${vertices.map(({ x, y, z }) => `v ${x} ${y} ${z}\n`).join("")}f ${face}`);
}

function shoelaceArea(outline) {
  return Math.abs(outline.reduce((sum, [x, y], i) => sum + outline.at(i - 1)[0] * y - outline.at(i - 1)[1] * x, 0)) / 2;
}

/** Triangles that overlap or stray outside have more area than the outline. */
function expectExactCover(outline, transform = IDENTITY) {
  const model = modelOf(outline, transform);
  expect(model.triangleCount).to.equal(outline.length - 2);
  expect(objArea(model)).to.be.closeTo(shoelaceArea(outline), 1e-9 * shoelaceArea(outline));
}

const pairs = (text) => text.split(" ").map((pair) => pair.split(",").map(Number));
const startingAt = (outline, start) => outline.map((_, i) => outline[(i + start) % outline.length]);

const OUTLINES = {
  "a dart": pairs("0,0 2,1 4,0 2,4"),
  "an L": pairs("0,0 2,0 2,1 1,1 1,2 0,2"),
  "an L with repeated and straight corners": pairs("0,0 1,0 2,0 2,1 1,1 1,1 1,2 0,2 0,1"),
  "a frame, joined to its hole by a slit": pairs("0,0 3,0 3,3 0,3 0,0 1,1 1,2 2,2 2,1 1,1"),
  "a wall with two windows": pairs("0,0 1,1 1,2 2,2 2,1 1,1 0,0 5,0 5,3 4,2 4,1 3,1 3,2 4,2 5,3 0,3"),
  "two squares that touch at a corner": pairs("0,0 1,0 1,1 2,1 2,2 1,2 1,1 0,1"),
  "a spiral": pairs("0,0 5,0 5,5 0,5 0,2 3,2 3,3 1,3 1,4 4,4 4,1 0,1"),
};

describe("concave faces", () => {
  const runs = { seed: 1, numRuns: Number(process.env.FUZZ_RUNS ?? 150) };
  const turn = fc.tuple(fc.nat(7), fc.nat(20)).map(([x, y]) => (x + y ? chain(rotationX(x), rotationY(y)) : IDENTITY));

  it("leaves a convex face as the book's fan", () => {
    expect([...modelOf(pairs("0,0 1,0 2,0 2,1 0,1")).geometry.indices]).to.eql([0, 1, 2, 0, 2, 3, 0, 3, 4]);
  });

  for (const [name, outline] of Object.entries(OUTLINES)) {
    it(`covers ${name}, from any corner, either way round and in any plane`, () => {
      for (const transform of [IDENTITY, rotationX(Math.PI / 2), chain(rotationX(1), rotationY(2))]) {
        for (let start = 0; start < outline.length; start++) {
          expectExactCover(startingAt(outline, start), transform);
          expectExactCover(startingAt(outline, start).reverse(), transform);
        }
      }
    });
  }

  it("covers random stars", () => {
    const radii = fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 4, maxLength: 40, size: "max" });
    const property = fc.property(radii, turn, (list, transform) => {
      const angle = (i) => (2 * Math.PI * i) / list.length;
      expectExactCover(
        list.map((r, i) => [r * Math.cos(angle(i)), r * Math.sin(angle(i))]),
        transform,
      );
    });
    fc.assert(property, runs);
  });

  it("covers random skylines, whose corners line up", () => {
    const columns = fc.array(fc.tuple(fc.nat(3), fc.nat(3)), { minLength: 2, maxLength: 12 });
    const property = fc.property(columns, fc.nat(50), turn, (list, start, transform) => {
      const edge = (side, sign) => list.flatMap((column, x) => [x, x + 1].map((at) => [at, sign * (column[side] + 1)]));
      expectExactCover(startingAt([...edge(0, -1), ...edge(1, 1).reverse()], start), transform);
    });
    fc.assert(property, runs);
  });

  it("works at any scale", () => {
    expect(objArea(modelOf(OUTLINES["a spiral"], scaling(1e-9, 1e-9, 1))) * 1e18).to.be.closeTo(17, 1e-9);
  });

  it("keeps each corner's normal and texture coordinate", () => {
    const lines = OUTLINES["a dart"].map(([x, y]) => `v ${x} ${y} 0\nvt ${x} ${y}\nvn ${x} ${y} 1\n`).join("");
    const { indices, uvIndices, normalIndices } = parseObj(`${lines}f 1/1/4 2/2/3 3/3/2 4/4/1`).geometry;
    expect([...indices]).not.to.eql([0, 1, 2, 0, 2, 3]);
    expect(uvIndices).to.eql(indices);
    expect(normalIndices).to.eql(indices.map((index) => 3 - index));
  });

  it("uses every corner of an outline that crosses itself", () => {
    const model = modelOf(pairs("0,0 4,4 4,0 0,3 2,5 1,-2 3,6"));
    expect([model.triangleCount, new Set(model.geometry.indices).size]).to.eql([5, 7]);
  });
});
