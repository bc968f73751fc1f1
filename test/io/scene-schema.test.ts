import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { Ajv } from "ajv";
import { expect } from "chai";
import { parse } from "yaml";
import { parseScene } from "../../src/io/index.js";
import { EVERYTHING } from "./scene-helpers.js";

describe("raylight/scene.schema.json", () => {
  let accepts;
  before(() => {
    const schema = JSON.parse(
      readFileSync(createRequire(import.meta.url).resolve("raylight/scene.schema.json"), "utf8"),
    );
    const validate = new Ajv({ code: { optimize: false } }).compile(schema);
    accepts = (text) => validate(parse(text, { merge: true }));
  });

  it("accepts a scene with every key", () => expect(accepts(EVERYTHING)).to.equal(true));

  it("accepts keys in place of numbers, angles, points and colours", () => {
    const keyed = (text, old, value) => text.replace(old, old.replace(value, `{ keys: [[0, ${value}]], ease: step }`));
    let text = `${EVERYTHING}- { add: animation, duration: 2, fps: 24, shutter: 0.5 }`;
    for (const [old, value] of [
      ["ambient: 0.2", "0.2"],
      ["[rotate-y, pi/4]", "pi/4"],
      ["[translate, 1, 0, 0]", "1"],
      ["at: [-10, 10, -10]", "[-10, 10, -10]"],
      ["color: red", "red"],
      ["to: [0, 0.5, 0]", "0.5"],
    ]) {
      text = keyed(text, old, value);
    }
    expect(accepts(text)).to.equal(true);
    expect(accepts(text.replace("ease: step", "ease: bounce"))).to.equal(false);
    expect(accepts(text.replace("[[0, 0.2]]", "[[0, [1, 1, 1]]]"))).to.equal(false);
    expect(accepts(keyed(text, "width: 6", "6"))).to.equal(false);
  });

  for (const [right, wrong] of [
    ["reflective:", "reflectve:"],
    ["width: 6", "width: 6.5"],
    ["width: 6", "width: 1000000000"],
    ["60deg", "wide"],
    ["  from: [0, 1.5, -6]\n", ""],
    ["at: [-10, 10, -10]", "at: [-10, 10]"],
    ["[rotate-y, pi/4]", "[rotate-y, left]"],
    ["[translate, 1, 0, 0]", "[translate, 1, 0, 0, 5]"],
    ["operation: difference", "operation: xor"],
    ["mapping: mesh", "mapping: toroidal"],
    ["{ add: cone,", "{ add: sphere,"],
    ["{ max: 2 }", "{ mx: 2 }"],
    ["ambient: 0.2", "ambient: -1"],
    ["        down: *face\n", ""],
  ]) {
    it(`rejects ${JSON.stringify(wrong)} for ${JSON.stringify(right)}`, () => {
      expect(accepts(EVERYTHING.replace(right, wrong))).to.equal(false);
    });
  }
});

describe("docs/scenes.md", () => {
  const page = readFileSync(new URL("../../docs/scenes.md", import.meta.url), "utf8");

  it("has examples that are read with no warning", async () => {
    const examples = [...page.matchAll(/```yaml\n([^]*?)```/g)].map(([, text]) => text);
    expect((await parseScene(examples.join("\n"), { strict: true })).world.objects).to.have.length(3);
  });
});
