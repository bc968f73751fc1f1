import { expect } from "chai";
import { color, material } from "../../src/index.js";
import { parseMtl } from "../../src/obj/parse-mtl.js";

const read = (lines) => parseMtl(`newmtl m\n${lines.replaceAll("; ", "\n")}`, "a.mtl").get("m");

describe("parseMtl", () => {
  const mappings = [
    ["", {}],
    ["Kd 1 0.5 0; Ke 2 3 4", { color: color(1, 0.5, 0), emission: color(2, 3, 4) }],
    ["kd 0.5", { color: color(0.5, 0.5, 0.5) }],
    ["Ka 0 0 0", {}],
    ["Ka 0.2 0.2 0.2", {}],
    ["Ka 10 5 0", { ambient: 0.5 }],
    ["Ks 0.75 0.5 0.25; Ns 96", { specular: 0.5, shininess: 96 }],
    ["Ns 0; Ni 0", { shininess: 1 }],
    ["Ks 1; illum 1", {}],
    ["Ks 0.5; illum 3", { specular: 0.5, reflective: 0.5 }],
    ["Ks 0.5; Tf 1 1 1; illum 4", { specular: 0.5 }],
    ["d 0.5; Ni 1.5", { transparency: 0.5, diffuse: 0.45, ambient: 0.05, refractiveIndex: 1.5 }],
    ["d -halo 0.5", { transparency: 0.5, diffuse: 0.45, ambient: 0.05 }],
    ["Tr 0.5; Ks 1; illum 4", { transparency: 0.5, diffuse: 0.45, ambient: 0.05, specular: 1, reflective: 1 }],
    ["Tf 1 1 1; Ks 1; illum 7", { transparency: 1, diffuse: 0, ambient: 0, specular: 1, reflective: 1 }],
    ["Pr 0.3; map_Bump -bm 1 b.png", {}],
  ];
  for (const [lines, expected] of mappings) {
    it(`maps "${lines}"`, () => {
      expect(read(lines).material).to.eql(material({ specular: 0, ...expected }));
      expect(read(lines).warnings).to.eql([]);
    });
  }

  it("prefers d to Tr in either order, and says when they disagree", () => {
    for (const { material, warnings } of [read("d 0.75; Tr 0.5"), read("Tr 0.5; d 0.75")]) {
      expect(material.transparency).to.equal(0.25);
      expect(warnings[0].message).to.include("d is used");
    }
    expect(read("d 0.9; Tr 0.1").warnings).to.eql([]);
  });

  const doubts = [
    ["Kd 0,5 0,5 0,5", /decimal comma/],
    ["Kd spectral a.rfl", /"spectral" is not a number/],
    ["Kd 1 1", /2 numbers/],
    ["Ns -1", /out of range/],
    ["map_Kd -s 1", /names no file/],
  ];
  for (const [line, message] of doubts) {
    it(`leaves out "${line}" with a warning`, () => {
      expect(read(line).material).to.eql(read("").material);
      expect(read(line).warnings[0]).to.include({ file: "a.mtl", line: 2 });
      expect(read(line).warnings[0].message).to.match(message);
    });
  }

  it("warns of a material that cannot be seen", () => {
    expect(read("Tr 1").warnings[0].message).to.include("wholly transparent");
  });

  const textures = [
    ["a.png", "a.png", [1, 1], [0, 0]],
    ["-s 2 3 1 -o 0.5 -0.25 0 my  wood.png", "my  wood.png", [2, 3], [0.5, -0.25]],
    ["-clamp on -mm 0 1 -bm 0.2 -s 2 .\\maps\\a.png", ".\\maps\\a.png", [2, 1], [0, 0]],
    ["-s 2 2 1 01 Base.png # wood", "01 Base.png", [2, 2], [0, 0]],
    ["-odd-name.png", "-odd-name.png", [1, 1], [0, 0]],
  ];
  for (const [rest, path, scale, offset] of textures) {
    it(`reads map_Kd ${rest}`, () => expect(read(`map_Kd ${rest}`).texture).to.eql({ path, scale, offset, line: 2 }));
  }

  it("takes any name", () => {
    expect([...parseMtl("Kd 1\nnewmtl __proto__\r\nnewmtl old oak \t\r\n").keys()]).to.eql(["__proto__", "old oak"]);
  });
});
