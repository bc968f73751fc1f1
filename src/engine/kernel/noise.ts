import { deriveSeed } from "./random";

// @inline
function slope(bits: u32): f64 {
  return <f64>(<i32>(bits & 255)) / 127.5 - 1;
}

// @inline
function fade(distance: f64): f64 {
  const t = 1 - abs(distance);
  return t * t * t * (t * (6 * t - 15) + 10);
}

// @inline
function wrap(cell: f64): u32 {
  return (<u32>(<i64>cell)) & 255;
}

/** The gradient noise of materials/noise.ts. */
export function noise(x: f64, y: f64, z: f64, seed: u32): f64 {
  let sum = 0.0;
  for (let corner = 0; corner < 8; corner++) {
    const cellX = floor(x) + <f64>(corner & 1);
    const cellY = floor(y) + <f64>((corner >> 1) & 1);
    const cellZ = floor(z) + <f64>(corner >> 2);
    const bits = deriveSeed(deriveSeed(deriveSeed(seed, wrap(cellX)), wrap(cellY)), wrap(cellZ));
    const height = slope(bits) * (x - cellX) + slope(bits >> 8) * (y - cellY) + slope(bits >> 16) * (z - cellZ);
    sum += height * fade(x - cellX) * fade(y - cellY) * fade(z - cellZ);
  }
  return sum;
}
