import { expect } from "chai";
import * as R from "../../src/index.js";
import { COINCIDING, TOUCHING, viewOfBlocks } from "../engine/coinciding-worlds.js";
import { shotAbout, SURVEY } from "../engine/far-worlds.js";
import { movingShot } from "../engine/moving-worlds.js";
import { countDiffering, needsDevice, onBoth, PRECISIONS } from "../opencl/device.js";

const INTEGRATORS = [{ depth: 4 }, { integrator: "path", samples: 2 }];

for (const precision of PRECISIONS) {
  describe(`geometry on a device in ${precision}`, () => {
    needsDevice(precision);

    /** All but a pixel or two on some edge. */
    async function expectSame(camera, world, message = "", integrators = INTEGRATORS) {
      for (const options of integrators) {
        const { device, simd } = await onBoth(camera, world, precision, options);
        expect(countDiffering(device, simd, 2), message).to.be.at.most(2);
      }
    }

    it("settles faces that coincide as the kernel does", async () => {
      for (const { title, world } of COINCIDING) await expectSame(viewOfBlocks(32), world, title);
      for (const world of TOUCHING) await expectSame(viewOfBlocks(32), world);
    });

    it("draws a world at survey coordinates", async () => {
      for (const broughtBack of [false, true]) {
        const { camera, world } = shotAbout(SURVEY, broughtBack);
        await expectSame(camera, world, `${broughtBack}`);
      }
    });

    it("blurs motion as the kernel does", async () => {
      for (let seed = 0; seed < 4; seed++) {
        const { camera, world } = movingShot(seed, 16, 12);
        const [whitted, path] = INTEGRATORS.map((options) => ({ ...options, samples: 2 }));
        await expectSame(camera, world, `seed ${seed}`, [precision === "float32" ? whitted : path]);
      }
    });

    it("draws a torus without speckles, thin or thick, small or large, near or far", async () => {
      const material = R.material({ specular: 0 });
      for (const [majorRadius, minorRadius, distance] of [
        [1, 0.25, 4],
        [1, 0.01, 4],
        [1, 0.4, 1000],
        [0.01, 0.004, 0.05],
        [500, 100, 2000],
      ]) {
        const at = (x, y, z) => R.point(x * distance, y * distance, z * distance);
        const world = R.world({
          objects: [R.torus({ majorRadius, minorRadius, material, transform: R.rotationZ(0.2) })],
          lights: [R.pointLight(at(-1, 2, -1), R.WHITE)],
        });
        const view = R.viewTransform(at(0, 0.6, -0.8), at(0, 0, 0), R.vector(0, 1, 0));
        const camera = R.camera(96, 96, (3 * majorRadius) / distance, view);
        await expectSame(camera, world, `${majorRadius} by ${minorRadius}`, [{ depth: 4 }]);
      }
    });
  });
}
