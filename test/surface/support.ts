import { expect } from "chai";
import { renderImage } from "../../src/engine/index.js";
import * as R from "../../src/index.js";

/** The square from −1 to 1 in the plane z = 0. Its front faces +z, and u and v grow with x and y. */
export const SQUARE = {
  positions: Float64Array.of(-1, -1, 0, 1, -1, 0, 1, 1, 0, -1, 1, 0),
  indices: Uint32Array.of(0, 1, 2, 0, 2, 3),
  uvs: Float64Array.of(0, 0, 1, 0, 1, 1, 0, 1),
};

export const DARK = { ambient: 0, diffuse: 0, specular: 0 };

/** One row of texels, each given as red, green, blue and alpha. */
export const strip = (texels, options = {}) =>
  R.texture({ width: texels.length, height: 1, texels: Uint8Array.from(texels.flat()) }, options);

/** The colour along one ray, by default from +z to the origin, in the linear light that paths give. */
export async function seen(contents, { from = R.point(0, 0, 5), to = R.point(0, 0, 0), ...options } = {}) {
  const camera = R.camera(
    1,
    1,
    1e-7,
    R.viewTransform(from, to, R.normalize(R.cross(R.subtract(to, from), R.vector(1, 0.01, 0)))),
  );
  const { pixels } = await renderImage(camera, R.world(contents), { threads: 1, encoding: "linear", ...options });
  return [...pixels];
}

export function expectNear(actual, expected, within = 1e-4) {
  expected.forEach((value, i) => expect(actual[i], `${actual} and ${expected}`).to.be.closeTo(value, within));
}
