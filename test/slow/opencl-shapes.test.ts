import { expect } from "chai";
import { COINCIDING, TOUCHING, viewOfBlocks } from "../engine/coinciding-worlds.js";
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
  });
}
