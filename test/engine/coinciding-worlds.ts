// Worlds whose faces coincide, each beside a twin with no such faces that must look the same.
import * as R from "../../src/index.js";

const CLEAR = { color: R.BLACK, ambient: 0, diffuse: 0, specular: 0, reflective: 0.9, transparency: 0.9 };
const glass = (refractiveIndex) => R.material({ ...CLEAR, refractiveIndex });
const paint = (red, green, blue) => R.material({ color: R.color(red, green, blue), ambient: 0.4, specular: 0 });
const TURN = R.chain(R.rotationY(0.3), R.rotationZ(0.1), R.translation(0.3, 0.1, 0.7));

/** A box that spans two heights, as a cube or as a mesh. */
function block(bottom, top, material, { width = 1, asMesh = false } = {}) {
  const transform = R.chain(R.scaling(width, (top - bottom) / 2, width), R.translation(0, (top + bottom) / 2, 0));
  const options = { transform, material, shadow: false };
  if (!asMesh) return R.cube(options);
  const positions = Float64Array.from({ length: 24 }, (_, i) => ((Math.floor(i / 3) >> (i % 3)) & 1 ? 1 : -1));
  const quads = [0x0231, 0x4576, 0x0154, 0x2673, 0x0462, 0x1375].map((n) => [12, 8, 4, 0].map((by) => (n >> by) & 7));
  return R.mesh({ positions, indices: Uint32Array.from(quads.flatMap(([a, b, c, d]) => [a, b, c, a, c, d])) }, options);
}

const floor = R.plane({ material: paint(1, 0.6, 0.2) });
const ground = R.plane({
  transform: R.translation(0, -0.5, 0),
  material: R.material({
    pattern: R.gradientPattern(R.WHITE, R.color(0, 0.3, 0), {
      transform: R.chain(R.scaling(60, 1, 1), R.translation(-30, 0, 0)),
    }),
  }),
});
const positions = Float64Array.of(-1.5, 0, 0.3, 1.5, 0, -0.3, 1.5, 2, -0.3, -1.5, 2, 0.3);
const sheet = (indices, material) => R.mesh({ positions, indices: Uint32Array.from(indices) }, { material });
const [away, toward] = [sheet([0, 1, 2, 0, 2, 3], paint(1, 0, 0)), sheet([3, 2, 1, 3, 1, 0], paint(0, 1, 0))];
const [red, blue] = [paint(1, 0, 0), paint(0, 0, 1)];
const [drill, longDrill] = [2, 3].map((top) => block(0.5, top, blue, { width: 0.5 }));

const CASES = {
  "glass on a floor": [
    [block(0, 2, glass(1.5)), floor],
    [block(-1, 2, glass(1.5)), floor],
  ],
  "a floor under a glass mesh": [
    [floor, block(0, 2, glass(1.5), { asMesh: true })],
    [floor, block(-1, 2, glass(1.5))],
  ],
  "glass set flush into a floor": [[block(-1, 0, glass(1.5)), floor], [floor]],
  "a face written once for each side": [[away, toward], [toward]],
  "two faces in one place": [[block(0, 1, red), block(0.5, 1, blue, { width: 0.5 })], [block(0, 1, red)]],
  "a flush cut": [[R.csg("difference", block(0, 2, red), drill)], [R.csg("difference", block(0, 2, red), longDrill)]],
};

const staged = (objects) =>
  R.world({
    objects: [R.group(objects, { transform: TURN })],
    lights: [R.pointLight(R.point(-6, 10, -4), R.WHITE)],
    environment: R.color(0.6, 0.7, 0.9),
  });

export const COINCIDING = Object.entries(CASES).map(([title, [objects, twin]]) => ({
  title,
  world: staged(objects),
  twin: staged(twin),
}));

/** Clear glass on the same glass, and one block as tall as both. Rays take a bounce more through the first. */
const water = R.material({ ...glass(1.33), reflective: 0, transparency: 1 });
export const STACKED = staged([ground, block(0, 1, water), block(1, 2, water, { asMesh: true })]);
export const WHOLE = staged([ground, block(0, 2, water)]);

/** Glasses of two indices that touch, and that overlap with flush faces. They have no twins. */
export const TOUCHING = [false, true].flatMap((asMesh) => [
  staged([ground, block(0, 1, glass(1.33), { asMesh }), block(1, 2, glass(1.7), { asMesh })]),
  staged([floor, block(0, 2, glass(1.7), { asMesh }), block(1, 2, glass(1.33), { asMesh, width: 0.6 })]),
  staged([ground, R.csg("union", block(0, 1, glass(1.5)), block(1, 2, glass(1.5), { asMesh }))]),
]);

export const viewOfBlocks = (size) =>
  R.camera(size, size, 0.6, R.viewTransform(R.point(2.3, 5, -4.1), R.point(0.3, 1, 0.7), R.vector(0, 1, 0)));
