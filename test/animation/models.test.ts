import { expect } from "chai";
import { cube, intersectWorld, parentSpaceBoundsOf, rayForPixel, render, scaling } from "../../src/index.js";
import { modelScene, parseScene, readModel } from "../../src/io/index.js";
import { turntable } from "../../src/io/scene/animation/turntable.js";
import { faultsOf, staged } from "../io/scene-helpers.js";
import { movingTriangle } from "./support.js";

const resolve = () => movingTriangle();
const bottomOf = (shape) => parentSpaceBoundsOf(shape).min.y;
const eyeOf = (camera) =>
  Object.values(rayForPixel(camera, 0, 0).origin)
    .slice(0, 3)
    .map((x) => +x.toFixed(6) + 0);

describe("a bare model's film", () => {
  it("plays an animation under one camera, above one floor", async () => {
    const { animation, camera, world } = modelScene(await readModel("t.gltf", resolve), { animation: "sink" });
    const later = await animation.at(1.5);
    expect(animation).to.include({ duration: 2, fps: 24 });
    expect(later.camera).to.deep.equal(camera);
    expect(later.world.objects[1]).to.equal(world.objects[1]);
    expect(bottomOf(later.world.objects[0])).to.equal(-3);
    expect(world.objects[1].transform[1][3]).to.be.within(-4.01, -4);
  });

  it("lists the animations when the name is wrong", async () => {
    const model = await readModel("t.gltf", resolve);
    expect(() => modelScene(model, { animation: "walk" })).to.throw('it has 0 "rise", 1 "sink"');
  });

  it("keeps a long model in the picture from every side of a turntable", async () => {
    const plank = cube({ transform: scaling(0.2, 0.2, 3) });
    const { animation } = modelScene(plank, { turntable: true, floor: false, width: 12, height: 24, duration: 8 });
    const eyes = new Set();
    for (let time = 0; time <= 8; time++) {
      const { camera, world } = await animation.at(time);
      const { pixels } = render(camera, world);
      const isClay = Array.from({ length: 12 * 24 }, (_, i) => pixels[3 * i] > pixels[3 * i + 2]);
      expect(isClay.some((clay, i) => clay && i % 12 > 0 && i % 12 < 11)).to.equal(true);
      for (const side of [0, 12]) {
        const edge = Array.from({ length: 24 }, (_, y) => rayForPixel(camera, side, y, [0, 0.5]));
        expect(edge.flatMap((ray) => intersectWorld(world, ray))).to.deep.equal([]);
      }
      eyes.add(String(eyeOf(camera)));
    }
    expect(eyes.size).to.equal(8);
  });
});

describe("a model in a scene", () => {
  const item = (rest) => `- { add: animation, duration: 9 }\n- { add: model, file: t.gltf, ${rest} }`;

  for (const [rest, time, bottom] of [
    ["animation: rise", 1, 2],
    ["animation: 1", 2, -4],
    ["animation: rise", 2.5, 1],
    ["animation: rise, material: { color: [1, 0, 0] }", 1, 2],
    ["animation: rise, time: 0.5", 1, 1],
    ["animation: rise, time: { keys: [[0, 2], [4, 0]] }", 1, 3],
  ]) {
    it(`with ${rest} stands at ${bottom} after ${time} s`, async () => {
      const { animation } = await staged(item(rest), { resolve, strict: true });
      expect(bottomOf((await animation.at(time)).world.objects[0])).to.equal(bottom);
    });
  }

  it("is refused an animation that it lacks", async () => {
    expect((await faultsOf(item("animation: walk"), { resolve }))[0]).to.match(/^s.yml:2:\d+: animation "walk" is not/);
  });
});

describe("a scene's turntable", () => {
  for (const [from, up, opposite] of [
    ["[1, 5, -4]", "[0.2, 1, 0]", [1, 5, 10]],
    ["[1, -4, 5]", "[0, 0, 1]", [1, 8, 5]],
  ]) {
    it(`circles what the camera looks at, when up is ${up}`, async () => {
      const text = `- { add: camera, field-of-view: 1, from: ${from}, to: [1, 2, 3], up: ${up}, focal-distance: 1 }`;
      const scene = await parseScene(text);
      const { camera, world } = await turntable(scene, { duration: 6 }).at(3);
      expect(eyeOf(camera)).to.deep.equal(opposite);
      expect(world).to.equal(scene.world);
    });
  }
});
