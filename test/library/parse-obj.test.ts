import { expect } from "chai";
import fc from "fast-check";
import { ArgumentError, LIMITS, NO_INDEX, ParseError, point, vector } from "../../src/index.js";
import { objArea, objNormal, objTriangles, objVertex, parseObj } from "../../src/io/index.js";

const SQUARE = "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\n";
const indicesOf = (text) => [...parseObj(text).geometry.indices];
const NONE = [NO_INDEX, NO_INDEX, NO_INDEX];

describe("parseObj", () => {
  it("tells its counts, bounds and area", () => {
    const model = parseObj(`${SQUARE}v 9 9 9\nf 1 2 3 4`);
    expect(model).to.include({ vertexCount: 5, triangleCount: 2, ignoredLines: 0 });
    expect(model.bounds).to.eql({ min: point(0, 0, 0), max: point(1, 1, 0) });
    expect(objArea(model)).to.equal(1);
  });

  const sameSquare = {
    "a mark, CRLF and tabs": `\ufeff${SQUARE}f 1 2 3 4\n`.replaceAll("\n", " \r\n").replaceAll(" ", "\t"),
    "lone CR": `${SQUARE}f 1 2 3 4`.replaceAll("\n", "\r"),
    "no-break spaces": `${SQUARE}f 1 2 3 4`.replaceAll(" ", "\u00a0"),
    "indents and comments": `  # a\n${SQUARE}\t f 1 2 3 4# b`,
    "continued lines": `${SQUARE}f 1 \\\n2\\ \r\n3 4 \\`,
    "a comment that ends in a backslash": `# C:\\models\\\n${SQUARE}f 1 2 3 4`,
    "weights and exponents": "v 0 0 0 1\nv +1. 0e0 .0 0.5\nv 10E-1 0.1e+1 0\nv 0 1 0\nf 1 2 3 4",
    "empty slots": `${SQUARE}f 1// 2/ 3// 4//`,
    "negative indices": `${SQUARE}f -4 -3 -2 -1`,
    "faces before their vertices": `f 1 2 3 4\n${SQUARE}`,
    "texture indices with nothing to refer to": `${SQUARE}f 1/0 2/102 3/14 4/1`,
    "objects and smoothing groups": `o thing\n${SQUARE}s off\nf 1 2 3 4`,
  };
  for (const [name, text] of Object.entries(sameSquare)) {
    it(`reads ${name}`, () => {
      expect(parseObj(text).geometry).to.eql(parseObj(`${SQUARE}f 1 2 3 4`).geometry);
      expect(parseObj(text).warnings).to.eql([]);
    });
  }

  it("reads vertex colours as amounts of light, from fractions or bytes, and leaves other vertices white", () => {
    for (const [full, half] of [
      [1, 0.5],
      [255, 127.5],
    ]) {
      const { colors } = parseObj(`v 0 0 0\nv 1 0 0 ${full} ${half} 0\nv 0 1 0 1\nf 1 2 3`).geometry;
      expect([...colors].map((amount) => +amount.toFixed(3))).to.eql([1, 1, 1, 1, 1, 0.214, 0, 1, 1, 1, 1, 1]);
    }
  });

  it("reads each number exactly as Number() does", () => {
    const property = fc.property(fc.stringMatching(/^-?\d{1,9}\.\d{0,12}(e-?\d)?$/), (word) => {
      expect(objVertex(parseObj(`v ${word} 0 0`), 1).x).to.equal(Number(word));
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });

  it("counts a negative index back from the vertices so far", () => {
    expect(indicesOf(`${SQUARE}f -3 -2 -1\n${SQUARE}f -3 -2 -1`)).to.eql([1, 2, 3, 5, 6, 7]);
  });

  it("mixes the four kinds of corner, and leaves flat a face that lacks a normal", () => {
    const faces = "f 1 2 3\nf 1/1 2/2 3/1\nf 1//2 2//2 3//1\nf 1/2/1 2/2/1 3/-2/-1\nf 1//1 2 3";
    const { geometry } = parseObj(`${SQUARE}vt 0.5\nvt 0.25 1 0\nvn 0 0 1\nvn 0 0 -2\n${faces}`);
    expect([...geometry.uvs]).to.eql([0.5, 0, 0.25, 1]);
    expect([...geometry.uvIndices]).to.eql([...NONE, 0, 1, 0, ...NONE, 1, 1, 0, ...NONE]);
    expect([...geometry.normalIndices]).to.eql([...NONE, ...NONE, 1, 1, 0, 0, 0, 1, ...NONE]);
  });

  it("keeps faces of no area", () => {
    const model = parseObj(`${SQUARE}f 1 1 1\nf 1 2 1 2 1`);
    expect([model.triangleCount, objArea(model)]).to.eql([4, 0]);
  });

  it("counts what it ignores, and reports the first", () => {
    const model = parseObj(`${SQUARE}# note\n\nl 1 2\np 1\nf 1 2\nverse 1 2 3\n`, "a.obj");
    expect(model.ignoredLines).to.equal(4);
    expect(model.warnings).to.eql([
      {
        file: "a.obj",
        line: 7,
        message: 'ignored 4 lines (l, p, faces of under three corners, verse), the first being "l 1 2"',
      },
    ]);
  });

  it("reads a normal of NaN as none, and says so", () => {
    const model = parseObj("vn 0 1 0\nvn nan -nan(ind) -1.#IND00\nvn 1 0 0");
    expect([objNormal(model, 2), objNormal(model, 3)]).to.eql([vector(0, 0, 0), vector(1, 0, 0)]);
    expect(model.warnings.map(({ line }) => line)).to.eql([2]);
  });

  it("files triangles under each name of their group, whatever the name", () => {
    const model = parseObj(`${SQUARE}f 1 2 3\ng a\t__proto__\nf 1 2 4\ng\nf 1 2 3\ng empty\ng a\nf 1 2 3 4`);
    expect(model.groupNames).to.eql(["a", "__proto__", "empty"]);
    const count = (name) => objTriangles(model, name).children.length;
    expect([undefined, "a", "__proto__", "a __proto__", "empty"].map(count)).to.eql([2, 3, 1, 1, 0]);
    expect(() => count("constructor")).to.throw(ArgumentError, "not in the model");
  });

  it("keeps spaces and a number sign in a material's name", () => {
    expect([...parseObj("usemtl Material #25 # red").materialRanges.keys()]).to.include("Material #25");
  });

  const faults = [
    ["f 1 2 3\nf 1 \\\n2 5\nf 1 2 6", /a.obj:6: vertex 5 is out of range: the file has 4$/],
    ["f 0 1 2", /:5: vertex 0 is out of range: they count from 1/],
    ["f -5 1 2", /:5: vertex -5 is out of range: the file has 4 so far/],
    ["f 1 2 4294967297", /:5: vertex 4294967297 is out of range/],
    ["f 1//1 2//1 3//1", /:5: normal 1 is out of range: the file has 0/],
    ["vt 0 0\nf 1/1 2/2 3/1", /:6: texture coordinate 2 is out of range/],
    ["f 1 2 3.5", /:5: "3.5" is not a corner/],
    ["v 1 2", /:5: a vertex needs 3 numbers, not 2/],
    ["v 1,5 2 3", /:5: "1,5" is not a number; write a decimal point/],
    ["v nan 0 0", /"nan" is not a number/],
    ["v -1.#IND00 0 0", /"-1.#IND00" is not a number/],
    ["v 0 0 1.#INF00", /"1.#INF00" is not a number/],
    ["v 0x10 0 0", /"0x10" is not a number/],
    ["v 1e999 0 0", /LIMITS.coordinate/],
    ["v \x7f\x9b 0 0", /"\\u007f\\u009b"/],
    [`g ${"a".repeat(LIMITS.nameLength + 1)}`, /LIMITS.nameLength/],
  ];
  for (const [text, message] of faults) {
    it(`says ${message}`, () => expect(() => parseObj(SQUARE + text, "a.obj")).to.throw(ParseError, message));
  }

  it("names the argument at fault", () => {
    expect(() => parseObj(Buffer.from(SQUARE))).to.throw(ArgumentError, "text");
    expect(() => objVertex(parseObj(SQUARE), 0)).to.throw(ArgumentError, "1 or more");
    expect(() => objVertex(parseObj(SQUARE), 5)).to.throw(ArgumentError, "4 or less");
    expect(() => objNormal(parseObj(SQUARE), 1)).to.throw(ArgumentError, "0 or less");
    expect(() => objArea(SQUARE)).to.throw(ArgumentError, "model");
  });
});
