import { fileURLToPath } from "node:url";
import { expect } from "chai";
import { DeviceError, renderImage } from "../../src/engine/index.js";
import { systemOpenCl } from "../../src/engine/opencl/binding.js";
import * as R from "../../src/index.js";
import { loadScene } from "../../src/io/index.js";
import { ballGeometry, randomCamera, randomWorld } from "../engine/random-worlds.js";
import { countAcne } from "../opencl/acne.js";
import { countDiffering, expectAgreement, needsDevice, onBoth, PRECISIONS } from "../opencl/device.js";
import { rejection, renderThrough } from "../opencl/mock.js";
import { describeTracingScenarios } from "../opencl/scenarios.js";

const inRepo = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
const looking = (from, to, field = 1) => R.camera(64, 48, field, R.viewTransform(from, to, R.vector(0, 1, 0)));
const lights = R.defaultWorld().lights;

/** The root of the mean squared difference. */
function distance(a, b) {
  return Math.sqrt(a.pixels.reduce((sum, value, i) => sum + (value - b.pixels[i]) ** 2, 0) / a.pixels.length);
}

describeTracingScenarios("the scenarios", inRepo("features"));

for (const precision of PRECISIONS) {
  describe(`OpenCL in ${precision}`, () => {
    needsDevice(precision);

    it("agrees with the SIMD kernel on many random worlds", async () => {
      for (let seed = 100; seed < 120; seed++) {
        const options = { samples: seed % 4 === 0 ? 2 : 1, seed };
        await expectAgreement(randomCamera(seed, 40, 30), randomWorld(seed), precision, options, `seed ${seed}`);
      }
    });

    it("follows the same paths as the SIMD kernel through random worlds", async () => {
      for (let seed = 200; seed < 215; seed++) {
        const options = { integrator: "path", samples: 2, seed, lightSampling: seed % 5 > 0 };
        await expectAgreement(randomCamera(seed, 40, 30), randomWorld(seed), precision, options, `seed ${seed}`);
      }
    });

    it("path-traces the Cornell box to well within its noise, in passes too", async () => {
      const scene = await loadScene(inRepo("examples/scenes/cornell-box.yml"));
      const camera = R.resizeCamera(scene.camera, { width: 40 });
      const options = { integrator: "path", samples: 32, onPreview: () => {} };
      const { device, simd } = await onBoth(camera, scene.world, precision, options);
      const noise = distance(simd, await renderImage(camera, scene.world, { ...options, seed: 1 }));
      expect(distance(device, simd)).to.be.below(noise / 4);
    });

    it("keeps a white furnace white over many samples", async () => {
      const white = R.material({ ambient: 0, diffuse: 1, specular: 0 });
      const world = R.world({ objects: [R.sphere({ material: white })], environment: R.WHITE });
      const options = { backend: "opencl", precision, integrator: "path", samples: 5000, encoding: "linear" };
      const { pixels } = await renderImage(R.camera(3, 3, 0.4, R.translation(0, 0, -5)), world, options);
      for (const value of pixels) expect(value).to.be.closeTo(1, 1e-4);
    });
  });
}

describe("OpenCL's float32", () => {
  needsDevice();

  it("shows no acne on any shape, at any size or distance", async () => {
    let allLit = 0;
    for (let seed = 0; seed < 40; seed++) {
      const { lit, shaded } = await countAcne(seed, 96);
      expect(shaded, `seed ${seed}`).to.equal(0);
      allLit += lit;
    }
    expect(allLit).to.be.above(50_000);
  });

  for (const [height, shift] of [
    [0, 0],
    [-3, 0],
    [1000, 0],
    [0, 2000],
  ]) {
    it(`sees the right side of checkers at y = ${height}, moved by ${shift}, from above and below`, async () => {
      const pattern = R.checkersPattern(R.WHITE, R.BLACK, { transform: R.translation(0, shift, 0) });
      const material = R.material({ pattern, ambient: 1, diffuse: 0, specular: 0 });
      const world = R.world({ objects: [R.plane({ material, transform: R.translation(0, height, 0) })], lights });
      for (const side of [4, -4]) {
        const camera = looking(R.point(0.3, height + side, -3), R.point(0.1, height, 0));
        await expectAgreement(camera, world, "float32");
      }
    });
  }

  it("shows the first of two faces that touch, with no speckles", async () => {
    const flat = (color) => R.material({ color, ambient: 1, diffuse: 0, specular: 0 });
    const slab = R.cube({ material: flat(R.BLACK), transform: R.chain(R.translation(0, -1, 0), R.scaling(9, 0.7, 9)) });
    const world = R.world({ objects: [R.plane({ material: flat(R.WHITE) }), slab], lights });
    const camera = looking(R.point(1, 4.3, -3), R.point(0, 0, 0));
    const { pixels } = await renderImage(camera, world, { backend: "opencl", precision: "float32" });
    expect([...new Set(pixels)]).to.eql([1]);
  });

  it("finds the refractive indices of nested glass that is large and far from the origin", async () => {
    const center = R.point(3000, 2000, -4000);
    const objects = [R.sphere, R.cube, (options) => R.mesh(ballGeometry(12), options)].map((shape, i) =>
      shape({
        transform: R.chain(R.scaling(...new Array(3).fill(200 / 2 ** i)), R.translation(center.x, center.y, center.z)),
        material: R.material({ diffuse: 0, transparency: 1, refractiveIndex: [1.3, 1.5, 1.1][i] }),
      }),
    );
    const world = R.world({ objects, environment: R.positionPattern() });
    const camera = looking(R.add(center, R.vector(200, 100, -700)), center, 0.6);
    await expectAgreement(camera, world, "float32", { depth: 8 });
  });
});

describe("an OpenCL device", () => {
  needsDevice("float64");

  it("traces a world that outgrows the usual stacks", async () => {
    let [row, paint] = [R.group([]), R.color(1, 0, 0)];
    for (let i = 0; i < 40; i++) {
      const bead = R.sphere({ transform: R.translation(i / 200, 0, 2.5 * i) });
      row = R.csg("union", bead, row);
      paint = R.blendedPattern(paint, R.color(0, i / 40, 1), { weight: 0.05 });
    }
    const glass = R.material({ pattern: paint, reflective: 0.5, transparency: 0.9, refractiveIndex: 1.05 });
    const world = R.world({ objects: [R.group([row], { material: glass })], lights });
    const { device, simd } = await onBoth(R.camera(8, 8, 0.05, R.scaling(1, 1, -1)), world, "float64", { depth: 20 });
    expect(countDiffering(device, simd, 1)).to.equal(0);
  });

  it("shows its compiler's log, with the file and line", async () => {
    const cl = await systemOpenCl();
    const clCreateProgramWithSource = (context, count, [source], ...rest) =>
      cl.clCreateProgramWithSource(context, count, [source.replace("typedef double real;", "#error planted")], ...rest);
    const error = await rejection(renderThrough({ ...cl, clCreateProgramWithSource }));
    expect(error).to.be.instanceOf(DeviceError);
    expect(error.message).to.match(/Build log:[^]*float64\.cl\W+5\b.*planted/);
  });
});
