import { expect } from "chai";
import { WHITE } from "../../src/index.js";
import { pngOf } from "./helpers.js";
import { readFiles } from "./model-files.js";

const dot = (...samples) => pngOf({ width: 1, height: 1, depth: 8, colorType: 6 }, () => samples);
const PICTURES = {
  "leaf.png": dot(0, 200, 0, 100),
  "grey.png": dot(90, 90, 90, 255),
  "brick.png": dot(200, 100, 50, 255),
  "normals.png": dot(128, 128, 255, 255),
  "steep.png": dot(238, 128, 191, 255),
};

async function read(lines, title = "") {
  const { shape, warnings, unused } = await readFiles({
    "a.obj": "mtllib a.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nusemtl m\nf 1/1 2/1 3/1",
    "a.mtl": `${title}newmtl m\n${lines.replaceAll("; ", "\n")}`,
    ...PICTURES,
  });
  return { ...shape.children[0].material, warnings, unused };
}

/** Each map's name, with the byte that it reads if it gives one number. */
function summary(maps) {
  const byteOf = ({ texture, channel = "red" }) =>
    texture.image.texels[["red", "green", "blue", "alpha"].indexOf(channel)];
  return Object.entries(maps).map(([name, map]) =>
    /^(color|emission|normal)$/.test(name) ? name : `${name} ${byteOf(map)}`,
  );
}

describe("the maps of an MTL file", () => {
  const readings = [
    ["map_Kd brick.png", ["color"]],
    ["map_Kd leaf.png", ["color", "opacity 100"]],
    ["map_Kd leaf.png; map_d grey.png", ["color", "opacity 90"]],
    ["map_d leaf.png", ["opacity 100"]],
    ["map_d brick.png", ["opacity 118"]],
    ["map_d -imfchan g leaf.png", ["opacity 200"]],
    ["map_Pr -imfchan g brick.png; map_Pm -imfchan b brick.png", ["roughness 100", "metallic 50"]],
    ["map_Ks grey.png; map_Ke brick.png", ["specular 90", "emission"]],
    ["bump grey.png; norm normals.png", ["bump 90", "normal"]],
    ["bump brick.png", ["bump 118"]],
    ["map_Bump normals.png", ["normal"]],
    ["map_bump steep.png", ["normal"]],
  ];
  for (const [lines, expected] of readings) {
    it(`reads "${lines}"`, async () => {
      const { maps, warnings } = await read(lines);
      expect([summary(maps), warnings]).to.eql([expected, []]);
    });
  }

  it("takes colours as sRGB and all else as it is", async () => {
    const { maps } = await read("map_Kd brick.png; map_Ke brick.png; norm normals.png; map_Pr grey.png");
    expect(Object.values(maps).map(({ texture }) => texture.colorSpace)).to.eql(["srgb", "srgb", "linear", "linear"]);
  });

  it("keeps -bm when one picture is under both keywords", async () => {
    expect((await read("map_Bump -bm 0.5 normals.png; norm normals.png")).maps.normal.strength).to.equal(0.5);
  });

  it("raises a value of 0 that has a map, but only if the picture is there", async () => {
    const lit = await read("Ke 0 0 0; map_Ke brick.png; Pm 0; map_Pm grey.png; d 0; map_d grey.png");
    expect([lit.emission, lit.physical.metallic, lit.opacity]).to.eql([WHITE, 1, 1]);
    const dark = await read("map_Ke lost.png");
    expect([dark.emission.red, dark.warnings]).to.eql([
      0,
      ["a.mtl:2: cannot read lost.png: there is no such file; map_Ke is left out"],
    ]);
  });

  it("lets a map replace its value where Blender wrote the file", async () => {
    expect((await read("Kd 0.8; map_Kd brick.png", "# Blender MTL File\n")).color).to.eql(WHITE);
  });

  it("gives one warning for all that the used materials say in vain", async () => {
    const { warnings, unused } = await read(
      "disp grey.png; map_Kd -mm 0 2 brick.png; decal a.png; newmtl idle; aniso 1",
    );
    expect(unused).to.have.members(["disp", "decal", "map_Kd -mm"]);
    expect(warnings).to.have.length(1);
    expect(warnings[0]).to.match(/^a.mtl:\d: not used: /);
  });
});
