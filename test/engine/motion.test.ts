import { expect } from "chai";
import { compile, occluded, raycast, renderImage } from "../../src/engine/index.js";
import * as R from "../../src/index.js";
import { parseScene } from "../../src/io/index.js";
import { movingShot } from "./moving-worlds.js";
import { dice, randomRays } from "./random-worlds.js";

const expectClose = (actual, expected, tolerance) =>
  expected.forEach((value, i) => expect(actual[i], `number ${i}`).to.be.closeTo(value, tolerance));

describe("motion", () => {
  it("starts and ends at the two transforms, and keeps a rigid shape's volume on the way", () => {
    const d = dice(1);
    for (let i = 0; i < 12; i++) {
      const transform = d.transform(3);
      const endTransform = R.chain(transform, R.rotationX(i ? d.between(0, 7) : Math.PI), R.translation(1, 2, 3));
      const at = (time) => R.stillAt(R.cube({ transform, endTransform }), time).transform;
      expectClose(at(0).flat(), transform.flat(), 1e-12);
      expectClose(at(1).flat(), endTransform.flat(), 1e-12);
      expect(R.determinant(at(0.4))).to.be.closeTo(R.determinant(transform), 1e-9);
    }
  });

  it("stays within its box", () => {
    const d = dice(2);
    for (let i = 0; i < 20; i++) {
      const endTransform = R.chain(R.scaling(3, 0.5, 1), R.rotationY(d.between(1, 3)), R.rotationZ(d.between(0, 1)));
      const shape = R.group([R.cube({ transform: R.translation(4, 0, 0) })], { endTransform });
      const box = R.parentSpaceBoundsOf(shape);
      expect(R.boxContainsBox(box, R.parentSpaceBoundsOf(R.stillAt(shape, d.between(0, 1))))).to.equal(true);
    }
  });

  it("gives ray queries at a time the hits of the world as it then stands", () => {
    for (let seed = 0; seed < 3; seed++) {
      const { world } = movingShot(seed);
      const compiled = compile(world);
      for (const time of [0.7, undefined]) {
        const still = compile(R.stillAt(world, time ?? 0));
        for (const ray of randomRays(seed, 15)) {
          const [found, wanted] = [raycast(compiled, ray, { time }), raycast(still, ray)];
          const numbers = (hit) => (hit ? [hit.t, hit.normal.x, hit.normal.y, hit.normal.z] : [-1]);
          expectClose(numbers(found), numbers(wanted), 1e-7);
          expect(occluded(compiled, ray, { time })).to.equal(occluded(still, ray));
        }
      }
    }
  });

  for (const integrator of ["whitted", "path"]) {
    it(`is blurred alike by the library and the kernel, for ${integrator}`, async () => {
      for (let seed = 0; seed < 3; seed++) {
        const { camera, world } = movingShot(seed, 5, 4);
        const options = { integrator, samples: 2, depth: 2, seed };
        const library = await renderImage(camera, world, { ...options, backend: "reference" });
        expectClose((await renderImage(camera, world, options)).pixels, library.pixels, 1e-4);
      }
    });
  }

  it("lights a floor by a moving lamp as the mean of still ones along its way would", async () => {
    const material = R.material({ emission: R.WHITE, diffuse: 0, specular: 0 });
    const camera = R.camera(1, 1, 0.01, R.viewTransform(R.point(0, 1, -3), R.point(0, 0, 0), R.vector(0, 1, 0)));
    const lamp = R.sphere({ material, transform: R.translation(0, 1.5, 0), endTransform: R.translation(3, 1.5, 0) });
    const world = R.world({ objects: [R.plane(), lamp] });
    const floorIn = async (each, samples) =>
      (await renderImage(camera, each, { integrator: "path", samples, depth: 1, encoding: "linear" })).pixels[0];
    let mean = 0;
    for (let i = 0.5; i < 8; i++) mean += (await floorIn(R.stillAt(world, i / 8), 256)) / 8;
    expect(await floorIn(world, 8192)).to.be.closeTo(mean, 0.04 * mean);
  });

  it("refuses an end that is mirrored or flat, and warns of a single sample", async () => {
    for (const x of [-1, 0]) {
      expect(() => R.cube({ endTransform: R.scaling(x, 1, 1) })).to.throw(R.ArgumentError, /^endTransform/);
    }
    const warnings = [];
    const world = R.world({ objects: [R.cube({ endTransform: R.rotationY(1) })] });
    for (const samples of [1, 2])
      await renderImage(R.camera(1, 1, 1), world, { samples, onWarning: (text) => warnings.push(text) });
    expect(warnings).to.have.length(1);
    expect(warnings[0]).to.contain("samples");
  });

  it("is read from a scene, for shapes, their placements and the camera", async () => {
    const { camera, world } = await parseScene(`
- { add: camera, field-of-view: 1, from: [0, 0, -5], to: [0, 0, 0], end-from: [1, 0, -5] }
- { define: top, value: { add: cube, end-transform: [[rotate-y, 1]] } }
- { add: top, transform: [[translate, 2, 0, 0]] }`);
    expect(camera.endTransform).to.eql(R.viewTransform(R.point(1, 0, -5), R.point(0, 0, 0), R.vector(0, 1, 0)));
    expect(R.resizeCamera(camera, { width: 9 }).endTransform).to.eql(camera.endTransform);
    expectClose(world.objects[0].endTransform.flat(), R.chain(R.rotationY(1), R.translation(2, 0, 0)).flat(), 0);
  });
});

describe("withMotion", () => {
  const floor = R.plane();
  const shotAt = (x, ...more) => ({
    camera: R.camera(2, 2, 1, R.translation(0, x, -5)),
    world: R.world({ objects: [floor, R.group([R.cube(), R.sphere({ transform: R.translation(x, 0, 0) }), ...more])] }),
  });

  it("gives an end to what differs, and leaves the rest as it is", () => {
    const opening = shotAt(0);
    const { camera, world } = R.withMotion(opening, shotAt(2));
    expect(camera.endTransform).to.eql(R.translation(0, 2, -5));
    expect(world.objects[0]).to.equal(floor);
    expect(world.objects[1].children.map((each) => each.endTransform)).to.eql([undefined, R.translation(2, 0, 0)]);
    expect(R.withMotion(opening, shotAt(0))).to.include(opening);
  });

  it("says where two worlds differ in structure", () => {
    expect(() => R.withMotion(shotAt(0), shotAt(1, floor))).to.throw(
      R.ArgumentError,
      /3 shapes at objects\[1\].children/,
    );
  });
});
