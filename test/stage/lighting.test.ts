import { expect } from "chai";
import { renderFrames, renderImage } from "../../src/engine/index.js";
import { blankWarning } from "../../src/engine/picture-warnings.js";
import * as R from "../../src/index.js";
import { modelScene } from "../../src/io/index.js";
import { draw, fault, levels } from "./support.js";

const SIZE = { width: 16, height: 12 };
const messagesOf = ({ warnings }) => warnings.map(({ message }) => message).join("\n");

describe("a bare model's light", () => {
  it("adds the studio to one small lamp, and says so", async () => {
    const scene = modelScene(await fault("one-led.gltf"), SIZE);
    const [red, green] = levels(await draw(scene), 8, 6);
    expect([red > 180, green < 120, scene.world.lights.length]).to.eql([true, true, 1]);
    expect(messagesOf(scene)).to.match(/^the model's own lights leave most of it dark, so the studio's are added$/);
  });

  it("exposes for Blender's lamp, at any size and for all of a film", async () => {
    const model = await fault("blender-default.glb");
    const scene = modelScene(model, SIZE);
    expect(levels(await draw(scene), 8, 6)[0]).to.be.within(50, 200);
    expect(messagesOf(scene)).to.include(`the exposure is ${scene.options.exposure}`);
    expect(modelScene(model, { width: 1600, height: 1200 }).options).to.eql(scene.options);
    const film = modelScene(model, { ...SIZE, turntable: true });
    expect((await film.animation.at(2)).world.environment).to.eql(film.world.environment);
  });

  it("leaves a sound picture alone, however black the model", async () => {
    const model = await fault("floor-alpha.gltf");
    const lights = [R.directionalLight(R.vector(-1, -2, -2), R.WHITE)];
    const coal = R.cube({ material: R.physicalMaterial({ color: R.color(0.1, 0.1, 0.1), metallic: 0, roughness: 1 }) });
    for (const shape of [model.shape, coal]) {
      const { world, warnings, options } = modelScene({ ...model, shape, lights }, SIZE);
      expect([world.environment, warnings, options.exposure]).to.eql([R.BLACK, [], undefined]);
    }
  });

  it("does as it is told, without a word", async () => {
    const model = await fault("one-led.gltf");
    const outcome = (options) => {
      const { world, warnings } = modelScene(model, { ...SIZE, ...options });
      return [world.lights.length, world.environment.kind === "environment-map", warnings.length];
    };
    expect(outcome({ lights: "own" })).to.eql([1, false, 0]);
    expect(outcome({ lights: "studio" })).to.eql([0, true, 0]);
    expect(outcome({ lights: "both" })).to.eql([1, true, 0]);
    expect(outcome({ exposure: 0 })).to.eql([1, false, 0]);
    expect(outcome({ environment: R.WHITE })).to.eql([1, false, 0]);
    expect(() => outcome({ lights: "all" })).to.throw(/lights must be/);
  });

  it("warns of a dome that shuts it out, also under a mirror, and not of one that gives light", () => {
    const positions = Float64Array.of(1, 0, 0, -1, 0, 0, 0, 1, 0, 0, -1, 0, 0, 0, 1, 0, 0, -1);
    const outward = Uint32Array.of(0, 2, 4, 2, 1, 4, 1, 3, 4, 3, 0, 4, 2, 0, 5, 1, 2, 5, 3, 1, 5, 0, 3, 5);
    function warningsOf(indices, more, size = 4) {
      const material = R.physicalMaterial({ metallic: 0, singleSided: true, blocksFromBehind: true, ...more });
      const dome = R.mesh({ positions, indices }, { material, transform: R.scaling(size, 4, 4) });
      return messagesOf(modelScene({ shape: R.group([R.sphere(), dome]), format: "glTF" }, SIZE));
    }
    const inward = outward.toReversed();
    for (const size of [4, -4]) expect(warningsOf(inward, {}, size)).to.match(/inside its own sky dome/);
    expect([warningsOf(inward, { unlit: true }), warningsOf(outward, {})]).to.eql(["", ""]);
  });

  it("gives an unlit model no tone curve", async () => {
    const scene = modelScene(await fault("unlit-scan.gltf"), { camera: 0, floor: false, width: 16 });
    expect(levels(await draw(scene), 12, 8)).to.eql([60, 50, 40, 255]);
  });

  it("colours what has no material, and says if there is none such", async () => {
    const color = R.color(0.2, 0.4, 0.8);
    const bare = R.physicalMaterial({ metallic: 1, roughness: 1, singleSided: true });
    for (const model of [R.cube(), { shape: R.group([R.cube({ material: bare })]), format: "glTF" }]) {
      const scene = modelScene(model, { ...SIZE, color });
      expect(levels(await draw(scene, { pass: "albedo", encoding: "srgb" }), 8, 6)).to.eql([51, 102, 204, 255]);
      expect(scene.warnings).to.eql([]);
    }
    expect(messagesOf(modelScene(await fault("floor-alpha.gltf"), { color }))).to.match(/color is not used/);
  });
});

const camera = R.camera(12, 12, 0.5, R.viewTransform(R.point(0, 0, -5), R.point(0, 0, 0), R.vector(0, 1, 0)));
const litBy = (level) =>
  R.world({ objects: [R.sphere()], lights: [R.pointLight(R.point(0, 0, -9), R.color(level, level, level))] });

describe('an exposure of "auto"', () => {
  for (const integrator of ["whitted", "path"]) {
    it(`gives one picture under any light, and in a region, for ${integrator}`, async () => {
      const options = { integrator, exposure: "auto", samples: 4, threads: 1 };
      const dim = await renderImage(camera, litBy(2 ** -7), options);
      const part = await renderImage(camera, litBy(2 ** 9), {
        ...options,
        region: { x: 3, y: 3, width: 2, height: 2 },
      });
      expect(levels(dim, 3, 3)[0]).to.be.within(100, 250);
      expect(levels(part, 0, 0)).to.eql(levels(dim, 3, 3));
    });
  }

  it("is that of a film's start in every frame", async () => {
    const shotAt = (time) => ({ camera, world: litBy(8 / (1 + 3 * time)) });
    const first = await renderImage(camera, litBy(8), { exposure: "auto" });
    const frames = renderFrames(shotAt, { duration: 2, fps: 1, frames: [1], exposure: "auto" });
    const { picture } = (await frames.next()).value;
    expect(R.pixelAt(picture, 3, 3).red).to.be.closeTo(R.pixelAt(first, 3, 3).red / 4, 1e-6);
  });
});

describe("a blank picture", () => {
  const close = R.camera(4, 4, 0.1, camera.transform);
  async function warningsOf(world, options = {}) {
    return blankWarning(await renderImage(close, world, options), world, options) ?? "";
  }

  it("gets a warning with the likely cause", async () => {
    const unlit = R.world({ objects: [R.sphere()] });
    expect(await warningsOf(unlit)).to.match(/all black.*no lights.*"path"/);
    expect(await warningsOf(unlit, { integrator: "path" })).to.match(/all black.*black environment/);
    expect(await warningsOf(litBy(1), { exposure: -9 })).to.match(/all black.*exposure of -9/);
    expect(await warningsOf(litBy(0.001))).to.match(/all black.*camera may face away/);
    expect(await warningsOf(litBy(50))).to.match(/all white.*too strong/);
  });

  it("is one that is more than 96% black, wherever the rest lies", () => {
    for (const start of [0, 500, 950]) {
      const verdicts = [39, 41].map((grey) => {
        const picture = R.canvas(50, 20);
        picture.pixels.fill(0.5, 3 * start, 3 * (start + grey));
        return blankWarning(picture, litBy(1), {}) !== undefined;
      });
      expect(verdicts).to.eql([true, false]);
    }
  });

  it("is not one that is lit, or a pass", async () => {
    expect(await warningsOf(litBy(0.5))).to.equal("");
    expect(await warningsOf(litBy(0.5), { pass: "alpha" })).to.equal("");
  });
});
