import { expect } from "chai";
import { packedWorldOf } from "../../src/engine/compile/compile.js";
import { compile, raycast, renderImage } from "../../src/engine/index.js";
import * as R from "../../src/index.js";
import { countDiffering } from "../opencl/device.js";
import { shotAbout, SURVEY } from "./far-worlds.js";

const HOME = R.vector(0, 0, 0);

describe("a world at survey coordinates", () => {
  for (const broughtBack of [false, true]) {
    const far = shotAbout(SURVEY, broughtBack);
    const where = broughtBack ? "when a group brings it back" : "where it is";

    it(`looks as it does at the origin, ${where}`, async () => {
      const near = shotAbout(HOME);
      for (const options of [{}, { integrator: "path", samples: 2 }, { pass: "depth" }]) {
        const [actual, expected] = [
          await renderImage(far.camera, far.world, options),
          await renderImage(near.camera, near.world, options),
        ];
        expect(countDiffering(actual, expected, 1)).to.equal(0);
        if (options.pass) expect(actual.pixels[3 * 528]).to.be.closeTo(expected.pixels[3 * 528], 1e-5);
      }
    });

    it(`has boxes as tight as at the origin, ${where}`, () => {
      const packed = packedWorldOf(compile(far.world));
      const nodes = packed.arena.allRuns.filter(({ record }) => record === "Node");
      expect(nodes).to.have.length(3);
      // A box is padded in proportion to its distance from the origin.
      for (const { address } of nodes) expect(Math.abs(packed.arena.read("Node", address).minZ)).to.be.below(10);
    });
  }

  it("answers ray queries in its own coordinates", () => {
    const { world, camera } = shotAbout(SURVEY);
    const ray = R.rayForPixel(camera, 16, 16);
    const [found, wanted] = [raycast(compile(world), ray), R.hit(R.intersectWorld(world, ray))];
    expect(found).to.include({ object: wanted.object, face: wanted.face });
    expect(found.t).to.be.closeTo(wanted.t, 1e-7);
  });
});

describe("a world of extreme size", () => {
  async function warningsAt(size, distance = 5 * size) {
    const warnings = [];
    const world = R.world({ objects: [R.plane(), R.sphere({ transform: R.scaling(size, size, size) })] });
    await renderImage(R.camera(1, 1, 1, R.translation(0, 0, -distance)), world, {
      onWarning: (text) => warnings.push(text),
    });
    return warnings.join();
  }

  it("gets a warning that names the cause and the cure", async () => {
    expect(await warningsAt(1e-5)).to.match(/small.*0\.00001.*scale/is);
    expect(await warningsAt(1e12)).to.match(/large.*scale/is);
  });

  it("gets none at ordinary sizes, or for a speck in an ordinary view", async () => {
    expect([await warningsAt(0.01), await warningsAt(1e6), await warningsAt(1e-5, 5)]).to.eql(["", "", ""]);
  });
});
