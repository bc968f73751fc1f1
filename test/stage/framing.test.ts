import { expect } from "chai";
import * as R from "../../src/index.js";
import { modelScene } from "../../src/io/index.js";
import { draw, fault, margins } from "./support.js";

const DEGREE = Math.PI / 180;
const meshOf = (numbers, options?) => R.mesh({ positions: Float64Array.from(numbers) }, options);
const eyeOf = ({ camera }) => R.rayForPixel(camera, 0, 0).origin;
const floorOf = ({ world }) => world.objects[1].transform[1][3];

// An uneven tetrahedron, so that its box says little about it.
const CORNERS = [R.point(0, 0, 0), R.point(3, 0.5, 0), R.point(0.5, 2, -1), R.point(1, 0.2, 2)];
const FACES = [0, 1, 2, 0, 3, 1, 0, 2, 3, 1, 3, 2].flatMap((i) => [CORNERS[i].x, CORNERS[i].y, CORNERS[i].z]);
const staged = (shapes, options = {}) => modelScene({ shape: R.group(shapes) }, options);

describe("framing a bare model", () => {
  it("takes none of an octahedron for strays, though on each axis most of its corners lie in the middle", () => {
    const signs = [1, -1].flatMap((x) => [1, -1].flatMap((y) => [1, -1].map((z) => [x, y, z])));
    const scene = staged([meshOf(signs.flatMap(([x, y, z]) => [x, 0, 0, 0, y, 0, 0, 0, z]))]);
    expect(floorOf(scene)).to.be.closeTo(-1, 0.01);
    expect(scene.warnings).to.eql([]);
  });

  it("stands a part under a turned node on its lowest vertex", async () => {
    expect(floorOf(modelScene(await fault("tilted-part-floats.gltf"), { exposure: 0 }))).to.be.within(-1.003, -0.95);
  });

  it("stands many turned copies of a large mesh on the floor too", () => {
    const ring = Array.from({ length: 36000 }, (_, i) => [Math.cos(i), Math.sin(i), (i % 3) / 9]);
    const wheel = meshOf(ring.flat());
    const copies = Array.from({ length: 150 }, (_, i) =>
      R.withOptions(wheel, { transform: R.chain(R.rotationZ(i), R.translation(0, 0, i / 99)) }),
    );
    expect(floorOf(staged(copies))).to.be.within(-1.003, -0.99);
  });

  const speck = [0, 0, 0, 0.01, 0, 0, 0, 0.01, 0];
  const far = R.translation(900, -50, 0);
  for (const [name, shapes] of Object.entries({
    "a speck in a node of its own": [meshOf(FACES), meshOf(speck, { transform: far, name: "bit" })],
    "a speck in the same mesh": [meshOf([...FACES, ...speck.map((each) => each - 700)])],
    "a sliver that reaches far out": [meshOf([...FACES, 0, 0, 0, 0.02, 0, 0, 0, -3000, 0])],
    "a face with no area": [meshOf(FACES), meshOf(new Array(9).fill(0), { transform: far })],
    "a marker half its size": [meshOf(FACES), meshOf(FACES, { transform: R.chain(R.scaling(0.4, 0.4, 0.4), far) })],
    "a part that is wholly clear": [
      meshOf(FACES),
      meshOf(FACES, { transform: far, material: R.material({ opacity: 0 }) }),
    ],
  })) {
    it(`leaves out ${name}, with a warning`, () => {
      const [scene, clean] = [staged(shapes), staged([meshOf(FACES)])];
      expect([eyeOf(scene), floorOf(scene), clean.warnings]).to.eql([eyeOf(clean), floorOf(clean), []]);
      expect(scene.warnings).to.have.length(1);
      expect(scene.warnings[0].message).to.match(name.includes("node") ? /framing.*, in "bit"$/ : /framing.*model$/);
    });
  }

  it("keeps an aerial, and a twin that lies far off", () => {
    const aerial = meshOf([1, 0, 0, 1.01, 0, 0, 1, 9, 0]);
    for (const other of [aerial, meshOf(FACES, { transform: far })]) {
      expect(staged([meshOf(FACES), other]).warnings).to.eql([]);
    }
  });

  for (const [azimuth, elevation, width, height] of [
    [30, 20, 80, 60],
    [-110, 65, 20, 90],
    [180, 0, 200, 30],
    [0, 90, 50, 50],
    [75, -40, 50, 50],
  ]) {
    it(`fits it from ${azimuth}°, ${elevation}° into ${width}×${height}, in the middle`, () => {
      const orbit = { azimuth: azimuth * DEGREE, elevation: elevation * DEGREE };
      const { camera, world } = staged([meshOf(FACES)], { orbit, padding: 0.07, width, height });
      const [left, right, top, bottom] = margins(camera, CORNERS);
      expect(Math.min(left, right, top, bottom)).to.be.closeTo(0.07, 1e-9);
      expect(left).to.be.closeTo(right, 0.005);
      expect(top).to.be.closeTo(bottom, 0.005);
      const back = R.negate(R.rayForPixel(camera, width / 2, height / 2, [0, 0]).direction);
      expect(back.y).to.be.closeTo(Math.sin(orbit.elevation), 1e-9);
      expect(back.x).to.be.closeTo(Math.sin(orbit.azimuth) * Math.cos(orbit.elevation), 1e-9);
      expect(back.z).to.be.closeTo(Math.cos(orbit.azimuth) * Math.cos(orbit.elevation), 1e-9);
      expect(world.objects).to.have.length(elevation < 0 ? 1 : 2);
    });
  }

  it("starts a turntable at the orbit, and keeps the padding all the way round", async () => {
    const orbit = { azimuth: 90 * DEGREE, elevation: 30 * DEGREE };
    const scene = staged([meshOf(FACES)], { orbit, padding: 0.1, turntable: true, duration: 24 });
    expect(eyeOf(scene).z).to.be.closeTo(0.5, 1e-6);
    const least = [];
    for (let time = 0; time < 24; time++) least.push(...margins((await scene.animation.at(time)).camera, CORNERS));
    expect(Math.min(...least)).to.be.within(0.099, 0.12);
  });

  it("refuses two ways of placing the eye, and an impossible one", () => {
    const orbit = { azimuth: 0, elevation: 0 };
    const refusal = (options) => () => staged([meshOf(FACES)], options);
    expect(refusal({ orbit, from: R.point(1, 2, 3) })).to.throw(/orbit cannot go with from/);
    expect(refusal({ padding: 0.1, camera: 0 })).to.throw(/padding cannot go with camera/);
    expect(refusal({ padding: 0.5 })).to.throw(/below 0.5/);
    expect(refusal({ orbit: { azimuth: 30, elevation: 20 } })).to.throw(/radians/);
  });

  it("crops nothing of a file's camera in a narrower or a wider picture", async () => {
    const model = await fault("mirrored-plain.gltf");
    for (const size of [
      { width: 16, height: 32 },
      { width: 32, height: 16 },
    ]) {
      const { pixels } = await draw(modelScene(model, { camera: 0, floor: false, ...size }), { pass: "alpha" });
      expect(pixels.reduce((a, b) => a + b) / pixels.length).to.be.closeTo(0.5, 1e-3);
    }
  });
});
