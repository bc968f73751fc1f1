// Worlds in which float32 would show acne, if its offsets were too small.
import { renderImage } from "../../src/engine/index.js";
import * as R from "../../src/index.js";
import { ballGeometry, dice } from "../engine/random-worlds.js";

const BALL = ballGeometry(12, 0);
const ENDS = { minimum: -1, maximum: 0, closed: true };

/** Each is convex, so no part of it can shade another. */
const CONVEX = [
  R.sphere,
  R.cube,
  R.plane,
  (options) => R.cylinder({ ...options, ...ENDS }),
  (options) => R.cone({ ...options, ...ENDS }),
  (options) => R.mesh(BALL, options),
  (options) => R.triangle(R.point(-300, 0, -200), R.point(300, 1, -200), R.point(0, -1, 400), options),
  (options) => R.csg("intersection", R.sphere({ transform: R.scaling(1.3, 1.3, 1.3) }), R.cube(), options),
];

/**
 * Of the pixels in which one convex shape is well lit in float64, how many there are and how many float32 leaves in
 * shadow. The shape has any size from 0.01 to 1000, and is seen from up to 300 times as far.
 */
export async function countAcne(seed, side = 48) {
  const d = dice(seed);
  const size = 10 ** d.between(-2, 3);
  const distance = size * 10 ** d.between(0.6, 2.5);
  const center = d.point(size * d.pick([0, 10, 300]));
  const transform = R.chain(d.transform(0), R.scaling(size, size, size), R.translation(center.x, center.y, center.z));
  const material = R.material({ ambient: 0.1, diffuse: 0.9, specular: 0 });
  const eye = R.add(center, R.multiply(d.vector(), distance));
  const light = R.pointLight(R.add(eye, R.multiply(d.vector(), distance * 0.7)), R.WHITE);
  const world = R.world({ objects: [CONVEX[seed % CONVEX.length]({ transform, material })], lights: [light] });
  const camera = R.camera(side, side, (3 * size) / distance, R.viewTransform(eye, center, d.vector()));

  const expected = (await renderImage(camera, world)).pixels;
  const actual = (await renderImage(camera, world, { backend: "opencl", precision: "float32" })).pixels;
  // At an edge, the least shift shows another face.
  const isWellLit = (pixel) => [0, -1, 1, -side, side].every((step) => expected[3 * (pixel + step)] > 0.15);
  const lit = Array.from({ length: side * side }, (_, pixel) => pixel).filter(isWellLit);
  return { lit: lit.length, shaded: lit.filter((pixel) => !(actual[3 * pixel] > 0.101)).length };
}
