import type { Mat4 } from "./mat4.js";

function identity(out: Mat4): Mat4 {
  for (let i = 0; i < 16; i++) out[i] = i % 5 === 0 ? 1 : 0;
  return out;
}

/** A translation into `out`. */
export function translation(x: number, y: number, z: number, out: Mat4): Mat4 {
  identity(out);
  out[3] = x;
  out[7] = y;
  out[11] = z;
  return out;
}

/** A scaling into `out`. */
export function scaling(x: number, y: number, z: number, out: Mat4): Mat4 {
  identity(out);
  out[0] = x;
  out[5] = y;
  out[10] = z;
  return out;
}

/** Turns axis `from` towards axis `to`. */
function rotation(from: number, to: number, radians: number, out: Mat4): Mat4 {
  identity(out);
  out[5 * from] = out[5 * to] = Math.cos(radians);
  out[4 * to + from] = Math.sin(radians);
  out[4 * from + to] = -Math.sin(radians);
  return out;
}

/** A rotation about the x axis into `out`. */
export function rotationX(radians: number, out: Mat4): Mat4 {
  return rotation(1, 2, radians, out);
}

/** A rotation about the y axis into `out`. */
export function rotationY(radians: number, out: Mat4): Mat4 {
  return rotation(2, 0, radians, out);
}

/** A rotation about the z axis into `out`. */
export function rotationZ(radians: number, out: Mat4): Mat4 {
  return rotation(0, 1, radians, out);
}

/** A shearing into `out`. */
export function shearing(xy: number, xz: number, yx: number, yz: number, zx: number, zy: number, out: Mat4): Mat4 {
  identity(out);
  out[1] = xy;
  out[2] = xz;
  out[4] = yx;
  out[6] = yz;
  out[8] = zx;
  out[9] = zy;
  return out;
}
