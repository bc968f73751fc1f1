import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect } from "chai";
import * as rt from "../../src/index.js";
import { loadScene, modelScene } from "../../src/io/index.js";
import { failure, faultsOf, FILES, objectsOf, resolve, STAGE, staged } from "./scene-helpers.js";

const textured = (file) =>
  `- add: sphere\n  material: { pattern: { type: map, mapping: spherical, uv_pattern: { type: image, file: ${file} } } }\n`;

describe("the files that a scene names", () => {
  it("reads each once, and shares it", async () => {
    const asked = [];
    const [a, b, c, d, e] = await objectsOf(
      `${textured("flag.ppm")}${textured("./flag.ppm")}
- { add: obj, file: wedge.obj }
- { add: obj, file: .\\wedge.obj, material: { ambient: 1 } }
- { add: obj, file: wedge.obj, normalize: true, smooth: true }
- { define: unused, value: { add: obj, file: absent.obj } }`,
      { resolve: (path) => (asked.push(path), resolve(path)) },
    );
    expect(asked).to.eql(["flag.ppm", "wedge.obj"]);
    expect(a.material.pattern.uvPattern.canvas).to.equal(b.material.pattern.uvPattern.canvas);
    expect(rt.uvPatternAt(a.material.pattern.uvPattern, 1, 0)).to.eql(rt.color(0, 0, 1));
    expect(c.children).to.equal(d.children);
    expect([c.bounds.max.x, c.children[0].geometry.normals]).to.eql([4, undefined]);
    expect([e.bounds.max.x, e.children[0].geometry.normals.length > 0]).to.eql([1, true]);
  });

  it("paints a model with a material that is given on it, and keeps its MTL materials within a group", async () => {
    const objects = await objectsOf(
      `
- { define: red, value: { color: [1, 0, 0] } }
- { define: model, value: { add: obj, file: painted.obj, transform: [[translate, 0, 0, 1]] } }
- { add: model }
- { add: obj, file: painted.obj, material: red }
- { add: model, material: red }
- { add: group, material: red, children: [{ add: model }] }`,
      { resolve },
    );
    const colorSeen = (shape, ray) => Object.values(rt.materialOf(rt.hit(rt.intersect(shape, ray))).color).join("");
    const atBlueFace = rt.ray(rt.point(0.2, 0.2, -5), rt.vector(0, 0, 1));
    const atBareFace = rt.ray(rt.point(0.2, -5, 1.2), rt.vector(0, 1, 0));
    expect(objects.map((shape) => colorSeen(shape, atBlueFace))).to.eql(["001", "100", "100", "001"]);
    expect([0, 2, 3].map((i) => colorSeen(objects[i], atBareFace))).to.eql(["111", "100", "100"]);
  });

  it("warns of a missing MTL file only if its materials would show", async () => {
    const options = { resolve: (path) => (path.endsWith(".obj") ? resolve(path) : undefined) };
    expect((await staged("- { add: obj, file: painted.obj }", options)).warnings[0].message).to.contain("paint.mtl");
    expect((await staged("- { add: obj, file: painted.obj, material: {} }", options)).warnings).to.eql([]);
  });

  it("says which file is missing, and suggests the same picture in another format", async () => {
    expect(await faultsOf(`${textured("flag.png")}- { add: obj, file: pot.obj }`, { resolve })).to.eql([
      's.yml:2:90: cannot find the image "flag.png". Did you mean "flag.ppm"?',
      `s.yml:3:21: cannot find the model "pot.obj". Paths are relative to the scene's folder`,
    ]);
  });

  it("reports a fault within a file at its own line", async () => {
    const options = { file: "scenes/s.yml", resolve: () => "v 0 0 0\nf 1 2 3\n" };
    expect((await faultsOf("- { add: obj, file: bad.obj }", options))[0]).to.match(/^scenes\/bad\.obj:2:/);
    expect((await faultsOf(textured("bad.png"), options))[0]).to.match(/^scenes\/s\.yml:2:90: bad\.png: this is not/);
  });

  it("reads nothing without a resolver, and reports what a resolver throws", async () => {
    expect(await faultsOf("- { add: obj, file: package.json }")).to.match(/1:21: .*only through its "resolve" option/);
    const offline = () => Promise.reject(new Error("offline"));
    expect(await faultsOf(textured("a.png"), { resolve: offline })).to.match(/cannot read "a.png": offline/);
  });
});

describe("loadScene", () => {
  // On Windows, making a link takes a privilege.
  const LINKS = process.platform === "win32" ? [] : ["link.obj"];
  let folder;
  before(() => {
    folder = mkdtempSync(join(tmpdir(), "raylight-"));
    mkdirSync(join(folder, "inner"));
    writeFileSync(join(folder, "wedge.obj"), FILES.get("wedge.obj"));
    for (const link of LINKS) symlinkSync(join(folder, "wedge.obj"), join(folder, "inner", link));
  });
  after(() => rmSync(folder, { recursive: true }));
  const load = (contents, options) => {
    writeFileSync(join(folder, "inner", "s.yml"), contents);
    return loadScene(join(folder, "inner", "s.yml"), options);
  };

  it("takes paths from the scene's folder, and can be confined to one", async () => {
    for (const file of ["../wedge.obj", ...LINKS, join(folder, "wedge.obj")]) {
      const text = `- { add: obj, file: ${JSON.stringify(file)} }${STAGE}`;
      expect((await load(text, { root: folder })).world.objects[0].bounds.max.x).to.equal(4);
      expect((await failure(load(text, { root: join(folder, "inner") }))).message).to.match(/s\.yml:1:21: .*outside/);
    }
  });

  it("reads UTF-16 and Windows-1252", async () => {
    const text = `- { add: cube, transform: [[rotate-x, 90°]] }${STAGE}`;
    for (const bytes of [Buffer.from(`\ufeff${text}`, "utf16le"), Buffer.from(text, "latin1")]) {
      expect((await load(bytes)).world.objects[0].transform).to.eql(rt.rotationX(Math.PI / 2));
    }
  });
});

describe("modelScene", () => {
  /** The box around the pixels whose rays meet the model, as shares of the picture. */
  function coverage({ camera, world }) {
    const [xs, ys] = [[], []];
    for (let y = 0; y < camera.vsize; y++) {
      for (let x = 0; x < camera.hsize; x++) {
        if (!rt.hit(rt.intersect(world.objects[0], rt.rayForPixel(camera, x, y)))) continue;
        xs.push(x / (camera.hsize - 1));
        ys.push(y / (camera.vsize - 1));
      }
    }
    return [xs, ys].map((values) => [Math.min(...values), Math.max(...values)]);
  }

  for (const [name, scale, width, height] of [
    ["a tiny box", [1e-7, 1e-7, 1e-7], 60, 45],
    ["a huge, long box", [1e9, 1e8, 1e8], 60, 45],
    ["a tall box in a wide picture", [1, 9, 1], 90, 45],
    ["a wide box in a tall picture", [9, 1, 1], 45, 90],
  ]) {
    it(`shows all of ${name}, and fills the picture`, () => {
      const box = rt.cube({ transform: rt.chain(rt.translation(50, -70, 90), rt.scaling(...scale)) });
      const spans = coverage(modelScene(box, { width, height }));
      for (const [from, to] of spans) expect(from > 0 && to < 1, `${from} to ${to}`).to.equal(true);
      expect(Math.max(...spans.map(([from, to]) => to - from))).to.be.above(0.7);
    });
  }

  it("shows the side that faces +z, with +x on the right", () => {
    const ball = (x, z, color) => rt.sphere({ transform: rt.translation(x, 0, z), material: rt.material({ color }) });
    const shape = rt.group([
      ball(-2, 0, rt.color(1, 0, 0)),
      ball(2, 0, rt.color(0, 1, 0)),
      ball(0, 4, rt.color(0, 0, 1)),
    ]);
    const { camera, world } = modelScene(shape, { width: 40 });
    const image = rt.render(camera, world);
    const firstPixelOf = (channel) => {
      const at = image.pixels.findIndex(
        (value, i) => i % 3 === channel && value > 0.3 && image.pixels[i + (channel ? -1 : 1)] < 0.05,
      );
      expect(at).to.be.at.least(0);
      return { x: Math.floor(at / 3) % 40, y: Math.floor(at / 120) };
    };
    const [red, green, blue] = [0, 1, 2].map(firstPixelOf);
    expect(red.x).to.be.below(green.x);
    expect(blue.y).to.be.above(Math.max(red.y, green.y));
  });

  it("refuses what has no size", () => {
    for (const shape of [rt.group(), rt.plane()]) expect(() => modelScene(shape)).to.throw(rt.ArgumentError, /framed/);
  });
});
