import { assert } from "chai";
import * as R from "../../src/index.js";

export const rejection = (promise) =>
  promise.then(
    () => assert.fail("it did not reject"),
    (error) => error,
  );

export const isSame = (a, b) => Buffer.from(a.pixels.slice().buffer).equals(Buffer.from(b.pixels.slice().buffer));

export const LIGHTS = [R.pointLight(R.point(-10, 10, -10), R.WHITE)];

export const viewOf = (width, height, x = 0) =>
  R.camera(width, height, 1, R.viewTransform(R.point(x, 2, -4), R.point(0, 0, 0), R.vector(0, 1, 0)));

/** Waves of 2·side² triangles, from −2 to 2. */
export function waves(side, phase = 0) {
  const positions = new Float64Array(3 * (side + 1) ** 2);
  const indices = new Uint32Array(6 * side ** 2);
  for (let vertex = 0, corner = 0; vertex < (side + 1) ** 2; vertex++) {
    const [column, row, above] = [vertex % (side + 1), Math.floor(vertex / (side + 1)), vertex + side + 1];
    const [x, z] = [(4 * column) / side - 2, (4 * row) / side - 2];
    positions.set([x, 0.3 * Math.sin(3 * x + phase) * Math.cos(2 * z), z], 3 * vertex);
    if (column === side || row === side) continue;
    indices.set([vertex, vertex + 1, above, vertex + 1, above + 1, above], 6 * corner++);
  }
  return { positions, indices };
}

export const ballAt = (x, options = {}) =>
  R.sphere({ transform: R.chain(R.scaling(0.5, 0.5, 0.5), R.translation(x, 1, 0)), ...options });
