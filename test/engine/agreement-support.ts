// Comparing whole pictures, closely enough that one wrong pixel or one faint ray shows.
import { expect } from "chai";
import { renderImage } from "../../src/engine/index.js";
import * as R from "../../src/index.js";

/** A few roundings of the engine's float32 pixels. */
const WITHIN = 2e-6;

export const FLAT = { ambient: 1, diffuse: 0, specular: 0 };
export const LAMP = R.pointLight(R.point(-4, 7, -6), R.WHITE);

export const placed = (size, x, y, z) => R.chain(R.scaling(size, size, size), R.translation(x, y, z));

export const cameraAt = (from, to = R.point(0, 0, 0), angle = 0.9) =>
  R.camera(40, 30, angle, R.viewTransform(from, to, R.vector(0, 1, 0)));

/** The pixels at which two pictures differ, as "x,y". */
export function differences(actual, expected, within = WITHIN) {
  expect(actual.pixels.length).to.equal(expected.pixels.length);
  const places = new Set<string>();
  expected.pixels.forEach((value, i) => {
    if (Math.abs(actual.pixels[i] - value) <= within * Math.max(Math.abs(value), 1)) return;
    const pixel = Math.floor(i / 3);
    places.add(`${pixel % expected.width},${Math.floor(pixel / expected.width)}`);
  });
  return [...places];
}

/** Expects the kernel's picture to be the library's, and returns it. */
export async function agreedPicture(camera, world, options = {}) {
  const picture = await renderImage(camera, world, { ...options, threads: 1 });
  expect(differences(picture, await renderImage(camera, world, { ...options, backend: "reference" }))).to.eql([]);
  return picture;
}

/** Expects both tracers to show one colour at every pixel. */
export async function expectAllOver(color, camera, world, options = {}) {
  const expected = R.canvas(camera.hsize, camera.vsize);
  expected.pixels.set(expected.pixels.map((_, i) => color[i % 3]));
  expect(differences(await agreedPicture(camera, world, options), expected)).to.eql([]);
}

/** Guards against a scene in which the thing under test does not show. */
export async function expectToShow(picture, camera, worldWithout, options = {}) {
  const without = await renderImage(camera, worldWithout, { ...options, threads: 1 });
  expect(differences(picture, without, 1e-3).length).to.be.above((picture.width * picture.height) / 50);
}
