import { expect } from "chai";
import { renderImage } from "../../src/engine/index.js";
import * as R from "../../src/index.js";
import { randomCamera, randomWorld } from "../engine/random-worlds.js";
import { crop, rejection } from "./support.js";

describe("a region", () => {
  const region = { x: 5, y: 3, width: 17, height: 9 };

  for (const options of [{}, { samples: 3 }, { integrator: "path", samples: 4 }]) {
    it(`has exactly the whole picture's pixels, with ${JSON.stringify(options)}`, async () => {
      for (let seed = 0; seed < 8; seed++) {
        const [world, camera] = [randomWorld(seed), R.resizeCamera(randomCamera(seed), { width: 40, height: 16 })];
        const whole = await renderImage(camera, world, options);
        const part = await renderImage(camera, world, { ...options, region });
        expect([part.width, part.height]).to.eql([17, 9]);
        expect([...part.pixels], `seed ${seed}`).to.eql(crop(whole, region));
      }
    });
  }

  it("is the same in the library and its back end", async () => {
    const [world, camera] = [randomWorld(2), R.resizeCamera(randomCamera(2), { width: 24, height: 12 })];
    const expected = crop(R.render(camera, world, { samples: 2 }), region);
    expect([...R.render(camera, world, { samples: 2, region }).pixels]).to.eql(expected);
    const { pixels } = await renderImage(camera, world, { samples: 2, region, backend: "reference" });
    expect([...pixels]).to.eql(expected.map(Math.fround));
  });

  it("must lie within the picture", async () => {
    const failure = await rejection(renderImage(R.camera(21, 12, 1), R.world(), { region }));
    expect(failure.message).to.equal("region reaches to (22, 12), outside the picture of 21×12");
  });
});

describe("an orthographic camera", () => {
  it("sees the same in library and kernel, through a lens too", async () => {
    for (const [seed, samples, aperture] of [
      [1, 1, 0],
      [2, 2, 0],
      [3, 3, 0.4],
    ]) {
      const camera = R.orthographicCamera(24, 8, 7, randomCamera(seed).transform, { aperture, focalDistance: 5 });
      const expected = R.render(camera, randomWorld(seed), { samples }).pixels;
      const { pixels } = await renderImage(camera, randomWorld(seed), { samples });
      expect(new Set(expected).size).to.be.above(20);
      expected.forEach((value, i) => expect(pixels[i]).to.be.closeTo(value, 1e-4));
    }
  });

  it("keeps its view when it is resized", () => {
    expect(R.resizeCamera(R.orthographicCamera(4, 2, 8), { width: 16 })).to.eql(R.orthographicCamera(16, 8, 8));
  });
});
