// Random worlds at 8×6 seldom fill a bundle with one shape, or line up the cases below. These scenes do.
import { expect } from "chai";
import { renderImage } from "../../src/engine/index.js";
import * as R from "../../src/index.js";
import { SQUARE } from "../surface/support.js";
import { agreedPicture, cameraAt, differences, expectAllOver, expectToShow } from "./agreement-support.js";
import { FLAT, LAMP, placed } from "./agreement-support.js";

/** Its colour changes with direction everywhere, so any wrong bend shows. */
const RAMP = R.blendedPattern(
  R.gradientPattern(R.color(1, 0, 0), R.color(0, 1, 0), { transform: placed(2.2, -1.1, 0, 0) }),
  R.gradientPattern(R.color(0, 0, 1), R.BLACK, { transform: R.chain(placed(2.2, -1.1, 0, 0), R.rotationZ(1.5)) }),
);
const FRONT = cameraAt(R.point(0.3, 0.8, -4));
const underRamp = (...objects) => R.world({ objects, lights: [LAMP], environment: RAMP });
const glass = (refractiveIndex, more = {}) =>
  R.material({ ambient: 0, diffuse: 0.1, transparency: 0.9, refractiveIndex, ...more });

describe("the kernel's bundles agree with the library on media", () => {
  const DEEP = { depth: 7 };
  const scenes = {
    "in glass that overlaps other glass": (index) => [
      R.sphere({ material: glass(index(1.2)), transform: placed(1.4, -0.2, 0, 0) }),
      R.sphere({ material: glass(index(1.5)), transform: placed(1.3, 0.2, 0, 0.9) }),
      R.cube({ material: glass(index(1.1)), transform: placed(0.7, 0, 0.1, 1.3) }),
    ],
    "where every index is below 1": (index) => [
      R.sphere({ material: glass(index(0.75), { reflective: 0.5 }) }),
      R.cube({ material: glass(index(0.9)), transform: placed(0.6, 1, 0, 0) }),
    ],
    // A ray that has come in through the side and gone out at an open end has never left, as the book counts.
    ...Object.fromEntries(
      ["cylinder", "cone"].map((kind) => [
        `beyond the end of an open ${kind}`,
        (index) => [
          R[kind]({
            ...{ minimum: 1, maximum: 2, material: glass(index(1.05)) },
            transform: R.chain(R.translation(0, -1.5, 0), R.rotationX(0.9), placed(0.8, 0, 0.3, -1)),
          }),
          R.sphere({ material: glass(index(1.5)), transform: placed(3, 0, -1, 5) }),
        ],
      ]),
    ),
  };
  for (const [name, objectsWith] of Object.entries(scenes)) {
    it(name, async () => {
      const picture = await agreedPicture(FRONT, underRamp(...objectsWith((index) => index)), DEEP);
      await expectToShow(picture, FRONT, underRamp(...objectsWith(() => 1)), DEEP);
    });
  }
});

describe("between two mirrors", () => {
  // After 8 bounces, a ray ends if it carries under 1/1024 of its pixel.
  for (const [reflective, bounces] of [
    [0.4, 8],
    [0.5, 10],
    [0.6, 13],
  ]) {
    it(`that reflect ${reflective}, a ray bounces ${bounces} times, in a bundle or alone`, async () => {
      const sum = (1 - reflective ** (bounces + 1)) / (1 - reflective);
      const camera = R.resizeCamera(cameraAt(R.point(0, 0.5, -1)), { width: 8 });
      // A perturbed surface is traced a ray at a time.
      for (const perturbation of [undefined, R.perturbation("waves", { amount: 0 })]) {
        const material = R.material({ ...FLAT, reflective, perturbation });
        const objects = [-1, 1].map((y) => R.plane({ material, transform: R.translation(0, y, 0) }));
        await expectAllOver([sum, sum, sum], camera, R.world({ objects, lights: [LAMP] }), { depth: 15 });
      }
    });
  }
});

describe("the box of a CSG shape", () => {
  const tilted = R.chain(R.rotationX(1), R.scaling(0.6, 0.6, 0.6));
  const ends = { minimum: 0.5, maximum: 1.5, transform: tilted };
  const unclosed = {
    "an open cylinder": R.cylinder(ends),
    "an open cone": R.cone(ends),
    "a plane": R.plane({ transform: R.rotationX(-0.5) }),
    "a triangle": R.triangle(R.point(-1, 0, -1), R.point(1, 0, -1), R.point(0, 1, -1)),
  };
  const ball = R.sphere({ transform: placed(1.5, 0, 0, 4) });
  for (const [name, shape] of Object.entries(unclosed)) {
    it(`is not cut down to that of ${name}, whose inside reaches beyond it`, async () => {
      const objects = [R.csg("intersection", shape, ball)];
      await expectToShow(await agreedPicture(FRONT, underRamp(...objects)), FRONT, underRamp());
      await agreedPicture(FRONT, underRamp(R.csg("difference", shape, ball)));
    });
  }
});

describe("a sky of one pure colour", () => {
  const camera = R.resizeCamera(FRONT, { width: 4 });
  for (const integrator of ["whitted", "path"]) {
    it(`shows, by ${integrator}`, async () => {
      for (const channel of [0, 1, 2]) {
        const [red, green, blue] = [0, 0, 0].with(channel, 1);
        const world = R.world({ lights: [LAMP], environment: R.color(red, green, blue) });
        await expectAllOver([red, green, blue], camera, world, { integrator, samples: 1 });
      }
    });
  }
});

describe("a mesh's coordinates", () => {
  const corners = R.uvAlignCheck(R.BLACK, R.color(1, 0, 0), R.color(1, 1, 0), R.color(0, 1, 0), R.color(0, 0, 1));
  const material = R.material({ ...FLAT, pattern: R.textureMap(corners, "mesh") });
  const camera = R.orthographicCamera(2, 2, 1, R.translation(0, 0, -3));
  for (const [u, v, color] of [
    [1, 1, [1, 1, 0]],
    [1, 0, [0, 0, 1]],
    [0, 1, [1, 0, 0]],
    [2, -1, [0, 1, 0]],
  ] as const) {
    it(`of ${u} and ${v} repeat, but for 1, which is the far edge`, () => {
      const square = R.mesh({ ...SQUARE, uvs: SQUARE.uvs.map((_, i) => (i % 2 ? v : u)) }, { material });
      return expectAllOver(color, camera, R.world({ objects: [square], lights: [LAMP] }));
    });
  }
});

describe("a path through glass with a tilted normal", () => {
  it("starts just behind the true surface, and not to one side", async () => {
    const turn = R.chain(R.rotationY(0.4), R.rotationX(0.3));
    const normal = R.normalize(R.vector(2, 0, 1));
    const pane = R.smoothTriangle(R.point(-9, -9, 0), R.point(9, -9, 0), R.point(0, 9, 0), normal, normal, normal, {
      material: glass(1, { diffuse: 0, specular: 0, transparency: 1 }),
    });
    // These stripes are so fine that a step of the surface offset changes their colour by a hundredth.
    const pattern = R.gradientPattern(R.BLACK, R.WHITE, { transform: placed(Math.PI / 6000, 0, 0, 0) });
    const wall = R.cube({ material: R.material({ ...FLAT, pattern }), transform: placed(2, 0, 0, -3) });
    const camera = R.orthographicCamera(8, 8, 1, R.chain(R.inverse(turn), R.translation(0, 0, -3)));
    const worldOf = (...shapes) => R.world({ objects: [R.group(shapes, { transform: turn })], lights: [LAMP] });
    const options = { integrator: "path", samples: 1, depth: 1 } as const;
    const picture = await agreedPicture(camera, worldOf(pane, wall), options);
    expect(differences(picture, await renderImage(camera, worldOf(wall), options))).to.eql([]);
    await expectToShow(picture, camera, worldOf(pane), options);
  });
});
