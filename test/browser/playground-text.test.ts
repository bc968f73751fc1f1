import { deflateSync } from "node:zlib";
import { expect } from "chai";
import { findCamera } from "../../examples/playground/src/camera/camera-text.js";
import { orbit } from "../../examples/playground/src/camera/orbit.js";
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
    const sketch = { scene: '# 光 💡 "\\\r\n\t', integrator: "whitted", samples: 7 };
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
  const moved = (text) =>
    findCamera(text)
      .moveEye(point(1.23456, -0, -3))
      .reduceRight((edited, { from, to, insert }) => edited.slice(0, from) + insert + edited.slice(to), text);

  it("turns about the target, and stops short of the pole", () => {
    expect(magnitude(subtract(orbit(view, { right: Math.PI / 2, distance: 0.5 }), point(3, 1, 0)))).to.be.below(1e-12);
    const high = orbit(view, { up: 9 });
    expect(high.y).to.be.within(4.5, 4.9);
    expect(high.z).to.be.below(0);
  });

  it("rewrites only the numbers of the last camera's eye", () => {
    const scene = (x, y, z) =>
      `- { add: camera, from: [7, 7, 7] }\n- add: Camera\n  From:\n    - ${x} # east\n    - ${y}\n    - ${z}\n  to: [0, 0, 0]\n`;
    expect(moved(scene(0, 1, -5))).to.equal(scene(1.235, 0, -3));
  });

  it("replaces an alias, and knows when other items share the eye", () => {
    const aliased = "- { add: light, at: &spot [0, 1, -5] }\n- { add: camera, from: *spot, to: [0, 0, 0] }";
    expect(moved(aliased)).to.equal(aliased.replace("*spot", "[1.235, 0, -3]"));
    expect(findCamera("- { add: camera, from: &eye [0, 1, -5], to: [0, 0, 0] }").textWithoutEye).to.equal(undefined);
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
