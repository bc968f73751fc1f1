import { expect } from "chai";
import fc from "fast-check";
import { camera, point, pointLight, render, vector, viewTransform, WHITE, world } from "../../src/index.js";
import { objArea, objToGroup, objTriangles, parseObj } from "../../src/io/index.js";
import { readModel } from "../../src/io/models/read-model.js";
import { inChunks } from "../io/helpers.js";
import { binaryStl, CORNERS, ENCODINGS, FACETS, plyOf, RICH_PLY, SQUARE, textStl, XYZ } from "../io/model-files.js";
import { fuzz, FUZZ_TIMEOUT, fuzzReader, mutatedBytes, mutatedText, valueOrRefusal } from "./mutate.js";

const OBJ = `# A dart and a pyramid
mtllib a.mtl
v -1 -1 0
v 0 -0.5 0 1
v 1.0 -1.0 0 0.5 0.5 0.5
v 0 1e0 0
vt 0 0
vt 1 0.5
vn 0 0 -1
vn 0.6 0 -0.8
g dart front
usemtl wood
s 1
f 1/1/1 2/2/2 3/1/1 \\
  4/2/2
v 0.1 0 1.5
usemtl glass
f -1 1 3
f 5//1 3//2 4//1
usemtl gold
f 5/1 4/2 1/1 2/1 3/2
l 1 2
`;
const MTL = `newmtl wood
Ka 1 1 1
Kd 0.8 0.5 0.2
Ks 0.5 0.5 0.5
Ns 96
illum 3
map_Kd -s 2 2 1 -o 0.5 0 0 .\\a.ppm
newmtl glass
Ke 0.1 0 0
Ks 1
Tf 1 1 1
Ni 1.5
d 0.25
Tr 0.75
illum 7
bump -bm 2 -imfchan g a.ppm
newmtl gold
Pr 0.2
Pm 1
Ps 0.5
map_Pr -clamp on a.ppm
norm a.ppm
map_d a.ppm
map_Ke a.ppm
`;

function expectFinitePicture(shape) {
  const view = camera(4, 4, 0.4, viewTransform(point(0, 0, -5), point(0, 0, 0), vector(0, 1, 0)));
  const { pixels } = render(view, world({ objects: [shape], lights: [pointLight(point(-3, 4, -5), WHITE)] }));
  expect(pixels.every(Number.isFinite)).to.equal(true);
}

function read(obj, mtl, options = {}) {
  const files = new Map(Object.entries({ "a.obj": obj, "a.mtl": mtl, "a.ppm": "P3 2 1 1 1 0 0 0 1 0" }));
  return readModel("a.obj", (path) => files.get(path), options);
}

describe("fuzzing models", function () {
  this.timeout(FUZZ_TIMEOUT);

  it("turns any OBJ text into a model that renders, or into our error", async () => {
    const texts = mutatedText([OBJ], ["f", "v", "vn", "vt", "g", "usemtl", "nan", "//"]);
    await fuzzReader(
      [texts, fc.boolean(), fc.boolean()],
      (text) => parseObj(text),
      (model, _, smooth, normalize) => {
        expect(objArea(model)).to.be.finite.and.at.least(0);
        expectFinitePicture(objToGroup(model, { smooth, normalize }));
        for (const name of ["", ...model.groupNames]) expectFinitePicture(objTriangles(model, name));
      },
    );
  });

  it("reads any bytes the same way whole and as a stream", async () => {
    const files = mutatedBytes([Buffer.from(OBJ), Buffer.from(`\ufeff${OBJ.replaceAll("\n", "\r\n")}`, "utf16le")]);
    await fuzz([files, fc.integer({ min: 5, max: 64 })], async (bytes, size) => {
      const whole = await valueOrRefusal(() => read(bytes, MTL));
      expect((await valueOrRefusal(() => read(inChunks(bytes, size), MTL)))?.model).to.eql(whole?.model);
      if (whole) expectFinitePicture(whole.shape);
      return whole !== undefined;
    });
  });

  it("renders a model whatever its MTL file says", async () => {
    const texts = mutatedText([MTL], ["-s", "-o", "-halo", "spectral", "a.mtl", "a.obj", ".."]);
    await fuzz(texts, async (text) => {
      const warnings = [];
      const { shape } = await read(OBJ, text, { onWarning: ({ message }) => warnings.push(message) });
      expectFinitePicture(shape);
      // A library that is refused shows as a warning.
      return !warnings.some((message) => /no MTL file|materials are left out/.test(message));
    });
  });

  const texturedPly = {
    vertex: [XYZ, SQUARE],
    face: [
      `${CORNERS}, list uchar float texcoord, int texnumber, uchar red, uchar green, uchar blue`,
      [[[0, 1, 2], [0, 0, 1, 0, 1, 1], 0, 9, 9, 9]],
    ],
  };
  const stripPly = { vertex: [XYZ, SQUARE], tristrips: [CORNERS, [[[0, 1, 3, 2, -1, 0, 1, 2]]]] };
  const plys = (encoding) =>
    [RICH_PLY, texturedPly, stripPly].map((each) => plyOf(encoding, each, "comment TextureFile a.ppm\n"));
  const others = [
    ["text STL", "a.stl", mutatedText([textStl(FACETS)], ["solid", "vertex", "end"]).map((text) => Buffer.from(text))],
    [
      "binary STL",
      "a.stl",
      mutatedBytes([{}, { title: "solid COLOR=abcd", attributes: [5, 0x8000] }].map((each) => binaryStl(FACETS, each))),
    ],
    [
      "text PLY",
      "a.ply",
      mutatedText(plys("ascii").map(String), ["list", "nan", ...ENCODINGS]).map((text) => Buffer.from(text)),
    ],
    ["binary PLY", "a.ply", mutatedBytes(ENCODINGS.slice(1).flatMap(plys))],
  ];
  for (const [name, path, files] of others) {
    it(`turns any ${name} into a model that renders, the same whole and as a stream, or into our error`, () => {
      const readFile = (contents, smooth) =>
        readModel(path, (each) => (each === path ? contents : "P3 1 1 1 1 0 0"), { smooth });
      return fuzzReader([files, fc.boolean()], readFile, async ({ shape, model }, bytes) => {
        expectFinitePicture(shape);
        expect((await readFile(inChunks(bytes, 11))).model).to.eql(model);
      });
    });
  }
});
