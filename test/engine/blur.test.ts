import { expect } from "chai";
import { captureAt } from "../../src/engine/capture.js";
import { compile, renderFrames } from "../../src/engine/index.js";
import * as R from "../../src/index.js";
import { modelScene } from "../../src/io/index.js";
import { gltfJson, read } from "../gltf/files.js";

const glowing = (level = 1) => R.material({ emission: R.color(level, level, level), ambient: 0 });
const ball = (transform, material = glowing()) => R.sphere({ transform, material });

/** Sees one point of the plane z = 0. */
const eyeOn = (x, y) => R.orthographicCamera(1, 1, 1e-6, R.translation(-x, -y, -9));
const shotsOf =
  (objectsAt, camera = eyeOn(0, 0)) =>
  async (time) => ({ camera, world: R.world({ objects: objectsAt(time) }) });

/** What the one pixel comes to, with the shutter open from 0 s to 1 s. */
async function exposed(shotAt, options = {}) {
  const all = { duration: 1, fps: 1, shutter: 1, samples: 256, threads: 1, ...options };
  const { value } = await renderFrames(shotAt, all).next();
  return (options.transparent ? value.picture.alpha : value.picture.pixels)[0];
}

const slicesOf = async (shotAt) => (await captureAt(shotAt, 0, { fps: 1, shutter: 1 })).slicing?.count ?? 1;

describe("blur that follows the real motion", () => {
  const orbiting = (turns) => (time) => [
    ball(R.chain(R.translation(4, 0, 0), R.rotationZ(2 * Math.PI * turns * time))),
  ];
  /** The share of a whole orbit for which the ball covers a point of it. */
  const COVERED = (2 * Math.asin(1 / 8)) / Math.PI;

  it("keeps an orbit on its arc, and off its chord", async () => {
    expect(await exposed(shotsOf(orbiting(1 / 2), eyeOn(0, 4)))).to.be.closeTo(2 * COVERED, 0.01);
    expect(await exposed(shotsOf(orbiting(1 / 2), eyeOn(0, 0)))).to.equal(0);
  });

  for (const options of [
    {},
    { backend: "reference" },
    { transparent: true },
    { samples: 250, onPreview: () => undefined },
  ]) {
    it(`blurs a whole turn, with ${Object.keys(options).join(" and ") || "no options"}`, async () => {
      expect(await exposed(shotsOf(orbiting(1), eyeOn(0, -4)), options)).to.be.closeTo(COVERED, 0.01);
    });
  }

  it("takes a camera round its orbit too", async () => {
    const world = R.world({ objects: [ball(R.translation(0, 4, 0))] });
    const shotAt = (time) => ({
      world,
      camera: eyeOn(4 * Math.cos(2 * Math.PI * time), 4 * Math.sin(2 * Math.PI * time)),
    });
    expect(await exposed(shotAt)).to.be.closeTo(COVERED, 0.01);
  });

  it("weighs all moments alike, whatever the number of samples", async () => {
    const brightening = shotsOf((time) => [ball(R.IDENTITY, glowing(time))]);
    for (const samples of [2, 7, 33, 100]) expect(await exposed(brightening, { samples })).to.be.closeTo(0.5, 1e-4);
    const warnings = [];
    expect(await exposed(brightening, { samples: 1, onWarning: (message) => warnings.push(message) })).to.equal(0);
    expect(warnings.join()).to.include("motion is not blurred");
  });

  it("has covered the whole exposure when it stops early", async () => {
    const brightening = shotsOf((time) => [ball(R.IDENTITY, glowing(time))]);
    expect(await exposed(brightening, { integrator: "path", encoding: "linear", noise: 0.9 })).to.be.closeTo(0.5, 0.02);
  });

  it("does not smear a jump, and lets shapes come and go", async () => {
    expect(await exposed(shotsOf((time) => [ball(R.translation(time < 0.3 ? -3 : 3, 0, 0))]))).to.equal(0);
    expect(await exposed(shotsOf((time) => (time < 0.25 ? [ball(R.IDENTITY)] : [])))).to.be.closeTo(0.25, 1e-6);
  });

  for (const way of ["skin", "morph"]) {
    it(`blurs a ${way}`, async () => {
      const json = gltfJson(({ accessor }) => {
        const thrice = (values) => [...values, ...values, ...values];
        const attributes = {
          POSITION: accessor("VEC3", [-1, -1, 0, 0, -1, 0, -1, 1, 0]),
          JOINTS_0: accessor("VEC4", new Uint8Array(12)),
          WEIGHTS_0: accessor("VEC4", thrice([1, 0, 0, 0])),
        };
        const [target, output] =
          way === "skin"
            ? [{ node: 1, path: "translation" }, accessor("VEC3", [0, 0, 0, 2, 0, 0])]
            : [{ node: 0, path: "weights" }, accessor("SCALAR", [0, 1])];
        return {
          meshes: [{ primitives: [{ attributes, targets: [{ POSITION: accessor("VEC3", thrice([2, 0, 0])) }] }] }],
          nodes: [{ mesh: 0, skin: 0 }, {}],
          skins: [{ joints: [1] }],
          animations: [
            { channels: [{ sampler: 0, target }], samplers: [{ input: accessor("SCALAR", [0, 1]), output }] },
          ],
        };
      });
      const { at } = modelScene(await read(json), { animation: 0, floor: false, environment: R.BLACK }).animation;
      const shotAt = async (time) => ({ world: (await at(time)).world, camera: eyeOn(0, 0) });
      // The triangle is half a unit wide there, and goes two.
      expect(await exposed(shotAt, { pass: "alpha", samples: 32 })).to.be.closeTo(0.25, 1e-6);
    });
  }

  it("needs one world for a straight way or a steady turn, though its parts are built anew", async () => {
    const triangle = () => R.mesh({ positions: Float64Array.of(0, 0, 0, 1, 0, 0, 0, 1, 0) }, { material: glowing() });
    const objectsAt = (time) => [
      triangle(),
      R.group([ball(R.translation(3, 0, 0))], { transform: R.chain(R.rotationY(time), R.translation(time, 0, 0)) }),
    ];
    expect(await slicesOf(shotsOf(objectsAt))).to.equal(1);
    expect(await slicesOf(shotsOf(orbiting(0.005)))).to.equal(1);
    expect(await slicesOf(shotsOf(orbiting(0.04)))).to.equal(4);
  });

  it("leaves a compiled world compiled while only the camera moves", async () => {
    const world = compile(R.defaultWorld());
    const { slicing } = await captureAt(async (time) => ({ world, camera: eyeOn(time * time, 0) }), 0, {
      fps: 1,
      shutter: 1,
    });
    expect((await slicing.between(0, 0.1)).world).to.equal(world);
  });
});
