import { expect } from "chai";
import { compile, release, renderImage } from "../../src/engine/index.js";
import * as R from "../../src/index.js";
import { randomCamera, randomWorld } from "../engine/random-worlds.js";
import { crop, decibelsOff, rejection } from "./support.js";

// A checkered floor and a ball, lit through a gap by a small lamp that is hard to find, and so noisy.
const matte = (more) => R.material({ specular: 0, ...more });
const checkers = R.checkersPattern(R.color(0.9, 0.9, 0.9), R.color(0.3, 0.1, 0.1), {
  transform: R.scaling(0.4, 0.4, 0.4),
});
const lamp = R.sphere({
  transform: R.chain(R.scaling(2, 2, 2), R.translation(-4, 5, 0)),
  material: matte({ emission: R.color(6, 6, 6) }),
});
const world = R.world({
  objects: [
    R.plane({ material: matte({ pattern: checkers }) }),
    R.sphere({ transform: R.translation(0, 1, 0), material: matte() }),
    lamp,
  ],
});
const view = (width, height) =>
  R.camera(width, height, 0.8, R.viewTransform(R.point(0, 5, -5), R.point(0, 0.5, 0), R.vector(0, 1, 0)));
const PATHS = { integrator: "path", lightSampling: false };

describe("denoising", () => {
  it("takes the noise out and leaves the pattern sharp", async () => {
    const camera = view(64, 48);
    const truth = await renderImage(camera, world, { integrator: "path", samples: 64, seed: 1 });
    const [noisy, clean] = await Promise.all(
      [false, true].map((denoise) => renderImage(camera, world, { ...PATHS, samples: 16, denoise })),
    );
    expect(decibelsOff(clean, truth) - decibelsOff(noisy, truth)).to.be.above(10);
    const contrast = ({ pixels }) =>
      pixels.reduce((sum, value, i) => sum + Math.abs(value - (pixels[i + 3] ?? value)), 0);
    expect(contrast(clean) / contrast(truth)).to.be.within(0.9, 1.1);
  });

  // In each of these, red and green are equally bright.
  const [RED, GREEN] = [R.color(1, 0, 0), R.color(0, 1, 0)];
  const ball = R.sphere({ transform: R.translation(0, 1, 0), material: matte() });
  const floorOf = (more) => [R.plane({ material: matte(more) }), ball];
  const sides = [R.pointLight(R.point(-4, 5, 0), RED), R.pointLight(R.point(4, 5, 0), GREEN)];
  const stripes = R.stripePattern(RED, GREEN, { transform: R.scaling(0.2, 1, 1) });
  for (const [name, leastGain, contents] of [
    ["keeps checkers apart", 0, { objects: floorOf({ pattern: R.checkersPattern(RED, GREEN) }), environment: R.WHITE }],
    ["keeps coloured shadows apart", 3, { objects: floorOf(), lights: sides }],
    ["takes out noise that is only in the hue", 5, { objects: floorOf(), environment: stripes }],
  ]) {
    it(name, async () => {
      const draw = (more) => renderImage(view(32, 24), R.world(contents), { integrator: "path", samples: 16, ...more });
      const truth = await draw({ samples: 256, seed: 1 });
      expect(decibelsOff(await draw({ denoise: true }), truth) - decibelsOff(await draw(), truth)).to.be.above(
        leastGain,
      );
    });
  }

  it("leaves a lamp's edge and the sky as they are", async () => {
    const glowing = R.sphere({ material: matte({ diffuse: 0, ambient: 0, emission: R.color(9, 3, 1) }) });
    const sky = R.world({
      objects: [glowing],
      environment: R.stripePattern(R.WHITE, R.BLACK, { transform: R.scaling(0.05, 1, 1) }),
    });
    const [plain, clean] = await Promise.all(
      [false, true].map((denoise) => renderImage(view(24, 16), sky, { ...PATHS, samples: 4, denoise })),
    );
    expect(clean.pixels).to.eql(plain.pixels);
  });

  it("gives the same pixels on any threads and in a region", async () => {
    const [camera, options] = [view(12, 400), { ...PATHS, samples: 2, denoise: true }];
    const whole = await renderImage(camera, world, { ...options, threads: 1 });
    expect((await renderImage(camera, world, { ...options, threads: 2 })).pixels).to.eql(whole.pixels);
    const region = { x: 3, y: 190, width: 5, height: 20 };
    expect([...(await renderImage(camera, world, { ...options, region })).pixels]).to.eql(crop(whole, region));
  });

  it("has the same guides in library and kernel", async () => {
    for (let seed = 0; seed < 8; seed++) {
      const options = { integrator: "path", samples: 3, depth: 3, denoise: true, encoding: "linear" };
      const draw = (backend) => renderImage(randomCamera(seed), randomWorld(seed), { ...options, backend });
      const [{ pixels }, expected] = [await draw("simd"), await draw("reference")];
      expected.pixels.forEach((value, i) => expect(pixels[i], `seed ${seed}`).to.be.closeTo(value, 1e-3 * (1 + value)));
    }
  });

  it("is refused for the book's shading", async () => {
    expect((await rejection(renderImage(view(2, 2), world, { denoise: true }))).message).to.match(
      /^denoise is for paths/,
    );
  });
});

describe("a level of noise", () => {
  const camera = view(32, 24);

  it("is reached with fewer rays than the noisiest pixel needs", async () => {
    const truth = await renderImage(camera, world, { integrator: "path", samples: 512, seed: 1 });
    let stats;
    const picture = await renderImage(camera, world, {
      integrator: "path",
      noise: 0.01,
      onStats: (each) => (stats = each),
    });
    expect(decibelsOff(picture, truth)).to.be.above(40);
    expect(stats.samples).to.be.within(64, 4095);
    expect(stats.rays.camera).to.be.below(0.6 * stats.samples * 32 * 24);
  });

  it("stops the same pixels in a region, and on every back end", async () => {
    const options = { integrator: "path", noise: 0.03, samples: 64 };
    const region = { x: 14, y: 10, width: 3, height: 3 };
    const expected = crop(await renderImage(camera, world, options), region);
    expect([...(await renderImage(camera, world, { ...options, region })).pixels]).to.eql(expected);
    const { pixels } = await renderImage(camera, world, { ...options, region, backend: "reference" });
    expected.forEach((value, i) => expect(pixels[i]).to.be.closeTo(value, 1e-4));
  });
});

describe("adaptive sampling", () => {
  const camera = view(48, 36);
  const outdoors = R.world({ objects: world.objects.slice(0, 2), environment: R.WHITE });
  const options = { integrator: "path", denoise: true, adaptive: true };
  async function traced(more, subject = outdoors) {
    let stats;
    const picture = await renderImage(camera, subject, { ...options, ...more, onStats: (each) => (stats = each) });
    return { picture, meanSamples: stats.rays.camera / (48 * 36) };
  }

  it("is cleaner than the same number of samples spread evenly", async () => {
    const plain = R.world({ ...outdoors, objects: [R.plane({ material: matte() }), world.objects[1]] });
    const truth = await renderImage(camera, plain, { integrator: "path", samples: 512, seed: 1 });
    const { picture, meanSamples } = await traced({}, plain);
    expect(meanSamples).to.be.within(8.5, 16);
    const even = await traced({ samples: 16 }, plain);
    expect(decibelsOff(picture, truth)).to.be.above(decibelsOff(even.picture, truth));
  });

  it("gives way to a number of samples, and to a picture that is not denoised", async () => {
    expect((await traced({ samples: 3 })).meanSamples).to.equal(3);
    expect((await traced({ denoise: false })).meanSamples).to.equal(64);
    expect((await rejection(traced({ adaptive: 1 }))).message).to.equal("adaptive must be true or false");
  });

  it("warns if denoising was never asked for", async () => {
    for (const denoise of [undefined, false, true]) {
      const warnings = [];
      await renderImage(view(2, 2), outdoors, { ...options, denoise, onWarning: (text) => warnings.push(text) });
      expect(warnings.filter((text) => text.includes("needs denoise"))).to.have.length(denoise === undefined ? 1 : 0);
    }
  });

  it("gives the same pixels on any threads and in a region", async () => {
    // So tall that the region and its margin are only a part of it.
    const tall = R.camera(10, 300, 2, R.viewTransform(R.point(0, 5, -5), R.point(0, 0.5, 0), R.vector(0, 1, 0)));
    const whole = await renderImage(tall, outdoors, { ...options, threads: 1 });
    expect((await renderImage(tall, outdoors, { ...options, threads: 2 })).pixels).to.eql(whole.pixels);
    const region = { x: 2, y: 100, width: 5, height: 60 };
    expect([...(await renderImage(tall, outdoors, { ...options, region })).pixels]).to.eql(crop(whole, region));
  });

  it("finishes if its compiled world is released meanwhile", async () => {
    const compiled = compile(outdoors);
    const going = renderImage(view(8, 6), compiled, { ...options, transparent: true });
    release(compiled);
    expect(await going).to.eql(await renderImage(view(8, 6), outdoors, { ...options, transparent: true }));
  });
});

describe("a time limit", () => {
  it("gives the picture of the samples that there was time for, and at least one", async () => {
    for (const timeLimit of [1e-9, 0.15]) {
      let samples;
      const options = { integrator: "path", samples: 2 ** 20, timeLimit, onStats: (stats) => ({ samples } = stats) };
      const { pixels } = await renderImage(view(16, 12), world, options);
      if (timeLimit < 1e-6) expect(samples).to.equal(1);
      // A lone sample would go through the middle of its pixel.
      if (samples === 1) continue;
      const expected = await renderImage(view(16, 12), world, { integrator: "path", samples });
      expected.pixels.forEach((value, i) => expect(pixels[i]).to.be.closeTo(value, 1e-4));
    }
  });
});
