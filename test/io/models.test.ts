import { join } from "node:path";
import { expect } from "chai";
import {
  camera,
  color,
  colorAt,
  group,
  material,
  ParseError,
  pixelAt,
  point,
  pointLight,
  ray,
  render,
  vector,
  viewTransform,
  WHITE,
  world,
} from "../../src/index.js";
import { parseObj } from "../../src/io/index.js";
import { loadModel, readModel } from "../../src/io/models/read-model.js";
import { assertRefused, inChunks, temporaryFolders } from "./helpers.js";

const SQUARE = "v -1 -1 0\nv 1 -1 0\nv 1 1 0\nv -1 1 0\nvt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\n";
const FACE = "f 1/1 2/2 3/3 4/4\n";
/** Red and green above, blue and white below. */
const QUARTERS = "P3 2 2 1  1 0 0  0 1 0  0 0 1  1 1 1";
const [RED, GREEN, BLUE] = [color(1, 0, 0), color(0, 1, 0), color(0, 0, 1)];

async function read(files, options = {}, path = Object.keys(files)[0]) {
  const [warnings, asked] = [[], []];
  const resolve = (name) => (asked.push(name), new Map(Object.entries(files)).get(name));
  const onWarning = ({ file, line, message }) => warnings.push(`${file}:${line ?? ""}: ${message}`);
  return { ...(await readModel(path, resolve, { ...options, onWarning })), warnings, asked };
}

/** Lit from behind, so that ambient light alone shows. */
const backlit = (shape) => world({ objects: [shape], lights: [pointLight(point(0, 0, 9), WHITE)] });
const rounded = (seen) => color(...Object.values(seen).map((channel) => +channel.toFixed(6)));
const seenAt = (shape, x, y) => rounded(colorAt(backlit(shape), ray(point(x, y, -5), vector(0, 0, 1))));
const textured = (statement, more, kd = 1) => ({
  "m/a.obj": `mtllib a.mtl\n${SQUARE}usemtl wood\n${FACE}`,
  "m/a.mtl": `newmtl wood\nKa 10\nKd ${kd}\nmap_Kd ${statement}`,
  ...more,
});

describe("readModel", () => {
  it("gives the same model from text, from bytes and from a stream cut anywhere", async () => {
    const text = `g café\r\n${SQUARE}f 1/1 \\\r\n2/2 3/3 4/4`;
    expect((await read({ a: text })).model).to.eql(parseObj(text));
    for (const bytes of ["utf8", "latin1", "utf16le"].map((encoding) => Buffer.from(text, encoding))) {
      for (const contents of [bytes, inChunks(bytes, 1), inChunks(bytes, 7)]) {
        expect((await read({ a: contents })).model).to.eql(parseObj(text));
      }
    }
  });

  it("shows a texture the right way up, and with u to the right for a camera at −z", async () => {
    const { shape, warnings } = await read(textured("-clamp on a.ppm", { "m/a.ppm": QUARTERS }));
    const view = camera(4, 4, 0.3, viewTransform(point(0, 0, -5), point(0, 0, 0), vector(0, 1, 0)));
    const picture = render(view, backlit(shape));
    expect([0, 3].flatMap((y) => [0, 3].map((x) => rounded(pixelAt(picture, x, y))))).to.eql([RED, GREEN, BLUE, WHITE]);
    expect(warnings).to.eql([]);
  });

  it("tiles and shifts a texture as its options say", async () => {
    const { shape } = await read(textured("-s 2 1 1 -o 0 0.5 0 a.ppm", { "m/a.ppm": QUARTERS }));
    expect([-0.75, -0.25, 0.25, 0.75].map((x) => seenAt(shape, x, -0.5))).to.eql([RED, GREEN, RED, GREEN]);
  });

  it("scales a texture before it shifts it", async () => {
    const { shape } = await read(textured("-o 0.5 0.5 -s 2 -1 a.ppm", { "m/a.ppm": QUARTERS }));
    expect([seenAt(shape, -0.75, -0.5), seenAt(shape, -0.25, 0.5)]).to.eql([WHITE, RED]);
  });

  it("blends texels, across the edge too unless it is clamped", async () => {
    const [repeated, clamped] = await Promise.all(
      ["a.ppm", "-clamp on a.ppm"].map((statement) => read(textured(statement, { "m/a.ppm": QUARTERS }))),
    );
    expect(seenAt(clamped.shape, 0, 0.5).red)
      .to.be.within(0.49, 0.74)
      .and.equal(seenAt(clamped.shape, 0, 0.5).green);
    expect(seenAt(clamped.shape, -0.9, 0.5)).to.eql(RED);
    expect(seenAt(repeated.shape, -0.9, 0.5).green).to.be.above(0.3);
  });

  it("multiplies a texture by Kd, unless that is black", async () => {
    for (const [kd, red] of [
      ["0.5 1 1", 0.5],
      ["0 0 0", 1],
    ]) {
      const { shape } = await read(textured("a.ppm", { "m/a.ppm": QUARTERS }, kd));
      expect(seenAt(shape, -0.5, 0.5)).to.eql(color(red, 0, 0));
    }
  });

  const places = [
    [".\\maps\\old oak.ppm", "m/maps/old oak.ppm"],
    ['"old oak.ppm"', "m/old oak.ppm"],
    ["C:\\Users\\artist\\a.ppm", "m/a.ppm"],
    ["/home/artist/a.ppm", "m/a.ppm"],
    ["../maps/a.ppm", "maps/a.ppm"],
    ["../../a.ppm", "../a.ppm"],
  ];
  for (const [name, path] of places) {
    it(`finds the texture ${name} at ${path}`, async () => {
      expect(seenAt((await read(textured(name, { [path]: QUARTERS }))).shape, -0.5, 0.5)).to.eql(RED);
    });
  }

  it("warns of a missing or damaged texture, and uses the plain colour", async () => {
    for (const [more, reason] of [
      [{}, "m/a.ppm: there is no such file"],
      [{ "m/a.ppm": "P3 1" }, "m/a.ppm:1: the file is truncated"],
    ]) {
      const { shape, warnings } = await read(textured("a.ppm", more, 0.5));
      expect(seenAt(shape, 0.1, 0.2)).to.eql(color(0.5, 0.5, 0.5));
      expect(warnings).to.have.length(1);
      expect(warnings[0]).to.include(`m/a.mtl:4: cannot read ${reason}`);
    }
  });

  it("warns of a texture that the model has no coordinates for", async () => {
    const files = textured("a.ppm", { "m/a.obj": "mtllib a.mtl\nusemtl wood\nv 0 0 0\nf 1 1 1", "m/a.ppm": QUARTERS });
    expect((await read(files)).warnings.join()).to.include('no "vt" lines');
  });

  it("lets faces without a material inherit one, and warns once of the cause", async () => {
    const obj = `mtllib a.mtl\n${SQUARE}usemtl constructor\n${FACE}l 1 2`;
    for (const [more, cause] of [
      [{}, "cannot read a.mtl"],
      [{ "a.mtl": "" }, 'defines the material "constructor"'],
    ]) {
      const { shape, warnings } = await read({ "a.obj": obj, ...more });
      expect(seenAt(group([shape], { material: material({ color: GREEN, ambient: 1 }) }), 0.1, 0.2)).to.eql(GREEN);
      expect(warnings).to.have.length(2);
      expect(warnings[0]).to.equal('a.obj:12: ignored 1 line: "l 1 2"');
      expect(warnings[1]).to.include(cause);
    }
  });

  it("reads several libraries from one line, each texture once, and none that is unused", async () => {
    const { shape, asked } = await read({
      "a.obj": `mtllib my red.mtl\tmy blue.MTL\n${SQUARE}usemtl __proto__\n${FACE}usemtl b\n${FACE}`,
      "my red.mtl": "newmtl __proto__\nmap_Kd a.ppm\nnewmtl unused\nmap_Kd b.ppm",
      "my blue.MTL": "newmtl b\nmap_Kd ./a.ppm",
      "a.ppm": QUARTERS,
    });
    expect(asked).to.eql(["a.obj", "my red.mtl", "my blue.MTL", "a.ppm"]);
    expect(shape.children.map((child) => child.material.maps.color.texture.image.width)).to.eql([2, 2]);
  });

  it("reads no other file if materials are not wanted", async () => {
    expect((await read(textured("a.ppm"), { mtl: false })).asked).to.eql(["m/a.obj"]);
  });

  it("does not flood its caller with warnings", async () => {
    const libraries = Array.from({ length: 200 }, (_, i) => `mtllib ${i}.mtl\n`).join("");
    const { warnings } = await read({ a: libraries + SQUARE + FACE });
    expect([warnings.length, warnings.at(-1)]).to.eql([101, "a:: further warnings are left out"]);
  });

  const notModels = [
    ["", /^a.obj: the file is empty/],
    ["Dear reader,", /not an OBJ file: it has no vertices/],
    [`${SQUARE}l 1 2`, /has vertices but no faces/],
    ["Kaydara FBX Binary", /an FBX model/],
    ["<!DOCTYPE html>\n<p>", /a web page/],
    ["version https://git-lfs.example/spec/v1", /Git LFS/],
    [Buffer.of(0x1f, 0x8b, 8, 0, 0), /compressed/],
    [Buffer.of(0x64, 0x86, 5, 0, 0, 0), /binary data/],
  ];
  for (const [contents, message] of notModels) {
    it(`says ${message}`, () => assertRefused(read({ "a.obj": contents }), message, ParseError));
  }

  it("says that a model is missing", () => assertRefused(read({}, {}, "a.obj"), /cannot read a.obj: there is no such/));
});

describe("loadModel", () => {
  const folderOf = temporaryFolders();

  it("finds files that were named on Windows", async () => {
    const folder = folderOf(textured("Maps\\A.PPM", { "m/maps/a.ppm": QUARTERS }));
    expect(seenAt((await loadModel(join(folder, "m/a.obj"))).shape, -0.5, 0.5)).to.eql(RED);
  });

  it("confines the files that a model names", async () => {
    const folder = folderOf({
      ...textured("../a.ppm", { "a.ppm": QUARTERS }),
      "m/b.obj": `mtllib ../b.mtl\n${SQUARE}usemtl b\n${FACE}`,
      "b.mtl": "newmtl b\nmap_Kd a.ppm",
    });
    for (const name of ["m/a.obj", "m/b.obj"]) {
      const warnings = [];
      const options = { root: join(folder, "m"), onWarning: ({ message }) => warnings.push(message) };
      expect((await loadModel(join(folder, name))).shape.children[0].material).to.have.property("maps");
      expect((await loadModel(join(folder, name), options)).shape.children[0].material?.maps).to.equal(undefined);
      expect(warnings.join()).to.include("is outside");
    }
  });
});
