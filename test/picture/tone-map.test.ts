import { expect } from "chai";
import { renderImage } from "../../src/engine/index.js";
import * as R from "../../src/index.js";
import { renderPaths, toSrgb } from "../../src/path-tracing.js";

const EYE = R.camera(1, 1, 1);
const glowing = (...light) =>
  R.world({ objects: [R.sphere({ material: R.material({ emission: R.color(...light), diffuse: 0, specular: 0 }) })] });

// What three.js's shaders gave for these amounts of light, in Chromium.
const LIGHTS = [
  [0.18, 0.18, 0.18],
  [0.05, 0.3, 0.6],
  [8, 2, 0.5],
];
const SHOWN = {
  neutral: [
    [0.14, 0.14, 0.14],
    [0.01563, 0.26563, 0.56563],
    [0.99226, 0.62655, 0.53512],
  ],
  aces: [
    [0.21311, 0.21311, 0.2131],
    [0.07352, 0.37277, 0.6047],
    [1, 0.9054, 0.72825],
  ],
  agx: [
    [0.21455, 0.2145, 0.2145],
    [0.12706, 0.33354, 0.49271],
    [0.99809, 0.77415, 0.61112],
  ],
};

describe("tone curves", () => {
  for (const [toneMap, expected] of Object.entries(SHOWN)) {
    it(`${toneMap} is as three.js has it`, async () => {
      for (const [i, light] of LIGHTS.entries()) {
        const options = { toneMap, samples: 1 };
        const linear = renderPaths(EYE, glowing(...light), { ...options, encoding: "linear" }).pixels;
        const shown = (await renderImage(EYE, glowing(...light), { ...options, integrator: "path" })).pixels;
        expected[i].forEach((value, channel) => {
          expect(linear[channel]).to.be.closeTo(value, 1e-4);
          expect(shown[channel]).to.be.closeTo(toSrgb(value), 1e-3);
        });
      }
    });
  }

  it("comes after the exposure", () => {
    const pixels = (light, exposure) => renderPaths(EYE, glowing(...light), { toneMap: "aces", exposure }).pixels;
    expect(pixels([4, 1, 0.25], 1)).to.eql(pixels([8, 2, 0.5], 0));
  });

  it("takes the book's values for what a screen shows", async () => {
    const { pixels } = await renderImage(EYE, glowing(...LIGHTS[1].map(toSrgb)), { toneMap: "neutral" });
    SHOWN.neutral[1].forEach((value, channel) => expect(pixels[channel]).to.be.closeTo(toSrgb(value), 1e-3));
  });
});
