// Light sampling must change the noise and never the mean. Showing that takes many paths.
import { expect } from "chai";
import * as kernel from "../../src/engine/probe.js";
import * as R from "../../src/index.js";
import { dice } from "../engine/random-worlds.js";
import { MATERIALS, sunnySky } from "../path/worlds.js";

const grey = (level) => R.color(level, level, level);
const ASLANT = R.ray(R.point(2.3, 1, 0), R.vector(-2.3, -1, 0));
const SEEDS = [1, 2, 3, 4];

function expectSameMean(contents, share = 0.01) {
  const world = R.world(contents);
  const [sampled, byChance] = [true, false].map((lightSampling) => {
    const mean = (seed) => kernel.pathColorAt(world, ASLANT, { samples: 32_768, depth: 1, lightSampling, seed }).green;
    return SEEDS.reduce((sum, seed) => sum + mean(seed), 0) / SEEDS.length;
  });
  expect(byChance).to.be.above(0.01);
  expect(sampled).to.be.closeTo(byChance, share * byChance);
}

describe("paths give the same mean with and without light sampling", function () {
  this.timeout(120_000);

  for (const [stuff, options] of Object.entries(MATERIALS)) {
    it(`on ${stuff}, with a sky and coated emitters on both sides`, () => {
      const glowing = R.physicalMaterial({ emission: grey(3), clearcoat: 1 });
      const lamp = (y) => R.sphere({ transform: R.translation(-2, y, 0.5), material: glowing });
      expectSameMean({
        objects: [R.plane({ material: R.physicalMaterial({ ...options, roughness: 0.6 }) }), lamp(1.5), lamp(-2)],
        environment: R.environmentMap(R.texture(sunnySky(dice(5), 6, 4)), { strength: 0.2, rotation: 1 }),
      });
    });
  }
});
