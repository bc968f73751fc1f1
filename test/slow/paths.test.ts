// Light sampling must change the noise and never the mean. Showing that takes many paths.
import { expect } from "chai";
import * as kernel from "../../src/engine/probe.js";
import * as R from "../../src/index.js";
import { dice } from "../engine/random-worlds.js";
import { lamplitWorld, MATERIALS, sunnySky } from "../path/worlds.js";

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

  for (const seed of [0, 1]) {
    it(`among many emitters, in world ${seed}`, () => {
      const { objects } = lamplitWorld(seed);
      expectSameMean({ objects: [R.plane({ transform: R.translation(0, -0.2, 0) }), ...objects.slice(2)] }, 0.02);
    });
  }

  it("under an emitter with an emission map, which is half dark", () => {
    const texels = Uint8Array.of(255, 255, 255, 255, 0, 0, 0, 255);
    const maps = { emission: { texture: R.texture({ width: 2, height: 1, texels }, { filter: "nearest" }) } };
    const positions = Float64Array.of(-1, 2, -1, 1, 2, -1, 1, 2, 1, -1, 2, 1);
    const square = {
      positions,
      indices: Uint32Array.of(0, 1, 2, 0, 2, 3),
      uvs: Float64Array.of(0, 0, 1, 0, 1, 1, 0, 1),
    };
    const lamp = R.mesh(square, { material: R.material({ emission: grey(3), diffuse: 0, maps }) });
    const objects = [R.plane({ material: R.material({ diffuse: 1, specular: 0 }) }), lamp];
    expectSameMean({ objects });
    const formFactor = ((4 / Math.PI) * Math.atan(1 / Math.sqrt(5))) / Math.sqrt(5);
    const { green } = kernel.pathColorAt(R.world({ objects }), ASLANT, { samples: 8192, depth: 1 });
    expect(green).to.be.closeTo((3 * formFactor) / 2, 0.004);
  });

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
