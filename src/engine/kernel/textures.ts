import { CubeFace, PatternKind, Rgb, Uv, UvKind, UvPattern } from "./records.generated";
import { work } from "./state";
import { addTexel, clearRgba, readTexture } from "./texels";
import { addColor, fraction, greater, lesser, setColor } from "./vector";

// @inline
export function isEven(whole: f64): bool {
  return floor(whole * 0.5) * 2 === whole;
}

// @inline
function nearestPixel(share: f64, pixels: f64): i32 {
  return share > 0 ? <i32>(lesser(share, 1) * (pixels - 1) + 0.5) : 0;
}

function alignCheckAt(pattern: UvPattern, u: f64, v: f64): Rgb {
  if (v > 0.8 && u < 0.2) return pattern.ul;
  if (v > 0.8 && u > 0.8) return pattern.ur;
  if (v < 0.2 && u < 0.2) return pattern.bl;
  if (v < 0.2 && u > 0.8) return pattern.br;
  return pattern.main;
}

// @inline
function addChannels(red: f64, green: f64, blue: f64, share: f64, sum: Rgb): void {
  setColor(sum.red + share * red, sum.green + share * green, sum.blue + share * blue, sum);
}

// @inline
function addPixel(image: UvPattern, column: i32, row: i32, share: f64, sum: Rgb): void {
  if (image.texture.exists) {
    clearRgba(work.texel);
    addTexel(image.texture, row * image.texture.width + column, false, 1, work.texel);
    addChannels(work.texel.red, work.texel.green, work.texel.blue, share, sum);
  } else {
    const texel = image.texels.at(row * <i32>image.width + column);
    addChannels(texel.red, texel.green, texel.blue, share, sum);
  }
}

/** Adds `share` of a UV pattern's colour to a sum. */
export function addUvPattern(pattern: UvPattern, u: f64, v: f64, share: f64, sum: Rgb): void {
  if (pattern.kind === UvKind.checkers) {
    addColor(isEven(floor(u * pattern.width) + floor(v * pattern.height)) ? pattern.main : pattern.ul, share, sum);
  } else if (pattern.kind === UvKind.alignCheck) {
    addColor(alignCheckAt(pattern, u, v), share, sum);
  } else if (pattern.kind === UvKind.texture) {
    readTexture(pattern.texture, u, v, false, work.texel);
    addChannels(work.texel.red, work.texel.green, work.texel.blue, share, sum);
  } else {
    addPixel(pattern, nearestPixel(u, pattern.width), nearestPixel(1 - v, pattern.height), share, sum);
  }
}

/** The spherical, planar or cylindrical mapping. */
export function mapToUv(mapping: i32, x: f64, y: f64, z: f64, out: Uv): void {
  if (mapping === PatternKind.planar) {
    out.u = fraction(x);
    out.v = fraction(z);
    return;
  }
  out.u = 1 - (Math.atan2(x, z) / (2 * Math.PI) + 0.5);
  out.v = mapping === PatternKind.cylindrical ? fraction(y) : 1 - Math.atan2(sqrt(x * x + z * z), y) / Math.PI;
}

export function faceFromPoint(x: f64, y: f64, z: f64): i32 {
  const greatest = greater(abs(x), greater(abs(y), abs(z)));
  if (greatest === x) return CubeFace.right;
  if (greatest === -x) return CubeFace.left;
  if (greatest === y) return CubeFace.up;
  if (greatest === -y) return CubeFace.down;
  return greatest === z ? CubeFace.front : CubeFace.back;
}

export function cubeUv(face: i32, x: f64, y: f64, z: f64, out: Uv): void {
  const across = face === CubeFace.left ? z : face === CubeFace.right ? -z : face === CubeFace.back ? -x : x;
  const upward = face === CubeFace.up ? -z : face === CubeFace.down ? z : y;
  out.u = fraction((across + 1) / 2);
  out.v = fraction((upward + 1) / 2);
}
