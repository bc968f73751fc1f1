import { readFileSync } from "node:fs";
import { deflateSync } from "node:zlib";
import { expect } from "chai";
import { findCamera } from "../../examples/playground/src/camera/camera-text.js";
import { moved, orbit } from "../../examples/playground/src/camera/orbit.js";
import { suggestions } from "../../examples/playground/src/editor/suggestions.js";
import { offsetOfShape } from "../../examples/playground/src/ray-tree/shape-line.js";
import { readFiles, textOf } from "../../examples/playground/src/scenes/dropped-files.js";
import { withSky } from "../../examples/playground/src/scenes/sky-text.js";
import { decodeLink, encodeLink } from "../../examples/playground/src/scenes/link.js";
import { magnitude, point, subtract, vector } from "../../src/index.js";
import { assertRefused } from "../io/helpers.js";
import { VERSION_1 } from "./pinned-link.js";

describe("the playground's links", () => {
  const holding = (text) => `v1.${deflateSync(text).toString("base64url")}`;

  it("open from version 1", async () => {
    expect(await decodeLink(VERSION_1.fragment)).to.deep.equal(VERSION_1.sketch);
  });

  it("carry any text, in characters that need no escaping", async () => {
    const sketch = { scene: '# 光 💡 "\\\r\n\t', integrator: "path", samples: 7, toneMap: "agx", denoise: false };
    const fragment = await encodeLink(sketch);
    expect(fragment).to.match(/^v1\.[\w-]+$/);
    expect(await decodeLink(fragment)).to.deep.equal(sketch);
  });

  it("are refused when damaged, too new or too large", async () => {
    const { fragment, sketch } = VERSION_1;
    const wrong = [{ samples: 0 }, { scene: 1 }, { integrator: "photon" }].map((each) =>
      JSON.stringify({ ...sketch, ...each }),
    );
    for (const damaged of [
      "top",
      "v1.",
      "v1.%%",
      fragment.replace("KwjA", "KwjB"),
      ...["null", ...wrong].map(holding),
    ]) {
      await assertRefused(decodeLink(damaged), /is damaged/, Error);
    }
    await assertRefused(decodeLink(fragment.slice(0, 99)), /is damaged/, Error);
    await assertRefused(decodeLink("v2.abc"), /version 2, and needs a newer/, Error);
    await assertRefused(decodeLink(holding(" ".repeat(5e6))), /too large/, Error);
    await assertRefused(encodeLink({ ...sketch, scene: " ".repeat(5e6) }), /too large/, Error);
  });
});

describe("the playground's orbit", () => {
  const view = { from: point(1, 1, -4), to: point(1, 1, 0), up: vector(0, 2, 0) };
  function edited(text, change = (old) => ({ ...old, from: point(1.23456, -0, -3) })) {
    const camera = findCamera(text);
    return camera
      .moveTo(change(camera.view))
      .reduceRight((rest, { from, to, insert }) => rest.slice(0, from) + insert + rest.slice(to), text);
  }

  it("pans by shares of the picture's width, and zooms an orthographic camera by its size", () => {
    const text = (to, size, from) => `- { add: camera, to: [${to}], ${size}, from: [${from}] }`;
    const move = { pan: [0.5, 0.25], distance: 0.5 };
    expect(edited(text("0, 0, 0", "field-of-view: 1", "0, 0, -8"), (old) => moved(old, move, 0.5))).to.equal(
      text("2, 1, 0", "field-of-view: 1", "2, 1, -4"),
    );
    expect(edited(text("0, 0, 0", "view-size: 6", "0, 0, -8"), (old) => moved(old, move, 3))).to.equal(
      text("3, 1.5, 0", "view-size: 3", "3, 1.5, -8"),
    );
  });

  it("turns about the target, and stops short of the pole", () => {
    expect(magnitude(subtract(orbit(view, { right: Math.PI / 2, distance: 0.5 }), point(3, 1, 0)))).to.be.below(1e-12);
    const high = orbit(view, { up: 9 });
    expect(high.y).to.be.within(4.5, 4.9);
    expect(high.z).to.be.below(0);
  });

  it("rewrites only the numbers of the last camera's eye", () => {
    const scene = (x, y, z) =>
      `- { add: camera, from: [7, 7, 7] }\n- add: Camera\n  From:\n    - ${x} # east\n    - ${y}\n    - ${z}\n  to: [0, 0, 0]\n`;
    expect(edited(scene(0, 1, -5))).to.equal(scene(1.235, 0, -3));
  });

  it("replaces an alias, and knows when other items share the eye", () => {
    const aliased = "- { add: light, at: &spot [0, 1, -5] }\n- { add: camera, from: *spot, to: [0, 0, 0] }";
    expect(edited(aliased)).to.equal(aliased.replace("*spot", "[1.235, 0, -3]"));
    expect(findCamera("- { add: camera, from: &eye [0, 1, -5], to: [0, 0, 0] }").textWithoutView).to.equal(undefined);
  });

  it("finds no camera in faulty text", () => {
    for (const text of [
      "",
      "- [",
      "- { add: camera, from: [1, 2], to: [0, 0, 0] }",
      "- { add: camera, from: *none }",
    ]) {
      expect(findCamera(text), text).to.equal(undefined);
    }
  });
});

describe("the playground's completion", () => {
  const schema = JSON.parse(readFileSync(new URL("../../dist/scene.schema.json", import.meta.url), "utf8"));
  const at = (text) => suggestions(schema, ...text.split("|")).map(({ label }) => label);

  it("offers the keys that an item may still have", () => {
    expect(at("- |")).to.have.members(["add", "define"]);
    expect(at("- add: cylinder\n  min: 0\n  |\n- add: cube"))
      .to.include.members(["max", "material"])
      .and.not.include.members(["min"])
      .and.not.include("from");
    expect(at("- add: Camera\n  |: 1")).to.include("field-of-view").and.not.include("material");
    expect(at("- { add: cube, material: { | } }")).to.include("reflective").and.not.include("transform");
    expect(at("- add: cube\n  material: { color: [1, 0, 0], |")).to.include("reflective").and.not.include("color");
    expect(
      at("- add: group\n  children:\n    - add: cube\n      material:\n        pattern:\n          |"),
    ).to.deep.equal(["type"]);
  });

  it("offers values, and the names that the scene defines", () => {
    const defined = "- { define: red, value: [1, 0, 0] }\n";
    expect(at("- add: |")).to.include.members(["sphere", "camera", "torus"]);
    expect(at("- add: csg\n  operation: |")).to.deep.equal(["union", "intersection", "difference"]);
    expect(at("- add: cube\n  transform:\n    - [|]")).to.include.members(["translate", "rotate-x"]);
    expect(at(`${defined}- add: cube\n  material: { color: | }`)).to.deep.equal(["red"]);
    expect(at(`${defined}- add: cube\n  shadow: |`)).to.deep.equal(["true", "false"]);
  });

  it("offers only the names of what fits", () => {
    const defined = `- { define: red, value: [1, 0, 0] }
- { define: glass, value: { transparency: 1 } }
- { define: tinted, extend: glass, value: { color: red } }
- { define: lift, value: [[translate, 0, 1, 0]] }
- { define: tiles, value: { type: stripes, colors: [red, red] } }
- { define: die, value: { add: cube } }
`;
    expect(at(`${defined}- add: cube\n  material: |`)).to.deep.equal(["glass", "tinted"]);
    expect(at(`${defined}- add: cube\n  material: { pattern: | }`)).to.deep.equal(["tiles"]);
    expect(at(`${defined}- add: cube\n  transform: |`)).to.deep.equal(["lift"]);
    expect(at(`${defined}- add: |`))
      .to.include("die")
      .and.not.include("glass");
  });

  it("offers nothing in a comment or for a number", () => {
    for (const text of ["- add: cube # |", "- add: cone\n  min: |", "|"]) expect(at(text), text).to.deep.equal([]);
  });
});

describe("the playground's panorama", () => {
  const sky = '- add: environment\n  file: "a b.hdr"\n  strength: 1\n  rotation: 0\n';

  it("takes the place of the environment and the studio's lamps, and of nothing else", () => {
    const lamps = "- add: group\n  name: studio lamps\n  children:\n    - add: sphere\n\n";
    const text = `# Mine\n- { add: environment, color: [1, 1, 1] }\n- add: cube\n\n${lamps}# Last\n- add: light`;
    expect(withSky(text, "a b.hdr")).to.equal(`# Mine\n- add: cube\n\n# Last\n- add: light\n\n${sky}`);
    expect(withSky(`- add: cube\n\n${sky.replace("a b", "c")}`, "a b.hdr")).to.equal(`- add: cube\n\n${sky}`);
    expect(() => withSky("- [", "a.hdr")).to.throw("a.hdr was not opened");
  });
});

describe("the way from a ray's shape to the text", () => {
  const text = `- { add: Point-Light, at: [0, 0, 0] }
- define: die
  value: { add: csg, left: { add: cube }, right: { add: sphere } }
- add: plane
- add: group
  children:
    - add: die
    - { add: model, file: a.obj }`;
  const at = (...path) => text.slice(offsetOfShape(text, path)).match(/add: (\w+)/)[1];

  it("goes through groups, definitions and CSG, and stops at a model", () => {
    expect([at(0), at(1), at(1, 0), at(1, 0, 1), at(1, 1, 3)]).to.eql(["plane", "group", "die", "sphere", "model"]);
  });
});

describe("the files that are dropped on the playground", () => {
  it("are refused if two that differ have one name, in any letter case", async () => {
    const pair = (name, text) => [new File(["oak"], "Wood.png"), new File([text], name)];
    await assertRefused(readFiles(pair("wood.PNG", "elm")), /^Wood.png and wood.PNG cannot both.*Rename one/, Error);
    await assertRefused(readFiles(pair("Wood.png", "oaks")), /cannot both/, Error);
    expect(await readFiles(pair("wood.png", "oak"))).to.have.length(1);
    expect(await readFiles(pair("bark.png", "elm"))).to.have.length(2);
  });

  it("give a scene's text as the command reads it", () => {
    const saved = [["café\n"], ["café\r\n", "latin1"], ["\ufeffcafé\r\n", "utf16le"]];
    for (const how of saved) expect(textOf({ name: "a.yml", bytes: Buffer.from(...how) })).to.equal("café\n");
  });
});
