import { expect } from "chai";
import { renderImage } from "../../src/engine/index.js";
import * as R from "../../src/index.js";
import { loadScene } from "../../src/io/index.js";
import { randomCamera, randomWorld } from "../engine/random-worlds.js";
import { countDiffering, needsDevice, onBoth } from "../opencl/device.js";
import { decibelsOff } from "../picture/support.js";

describe("the Cornell box", () => {
  it("gains 8 dB from denoising at 16 samples", async () => {
    const { camera, world } = await loadScene("examples/scenes/cornell-box.yml");
    const draw = (options) =>
      renderImage(R.resizeCamera(camera, { width: 150 }), world, { integrator: "path", ...options });
    const truth = await draw({ samples: 768, seed: 1 });
    const [noisy, clean] = [await draw({ samples: 16 }), await draw({ samples: 16, denoise: true })];
    expect(decibelsOff(clean, truth) - decibelsOff(noisy, truth)).to.be.above(8);
  });
});

describe("a device's pictures", () => {
  needsDevice("float64");
  const world = randomWorld(3);
  const camera = R.orthographicCamera(40, 24, 7, randomCamera(3).transform);
  const region = { x: 5, y: 3, width: 30, height: 18 };

  for (const options of [
    ...["depth", "normal", "albedo", "object"].map((pass) => ({ pass, encoding: "srgb" })),
    { transparent: true, samples: 4 },
    { integrator: "path", samples: 48, transparent: true, denoise: true, noise: 0.03 },
  ]) {
    it(`are the kernel's in a region of an orthographic view, with ${JSON.stringify(options)}`, async () => {
      const { device, simd } = await onBoth(camera, world, "float64", { ...options, region });
      expect(new Set(simd.pixels).size).to.be.above(6);
      expect(countDiffering(device, simd, 1)).to.be.at.most(5);
      expect(device.alpha).to.eql(simd.alpha);
    });
  }
});
