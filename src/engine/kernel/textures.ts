import { CubeFace, PatternKind, Rgb, Uv, UvKind, UvPattern } from "./records.generated";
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

/** Adds `share` of a UV pattern's colour to a sum. */
export function addUvPattern(pattern: UvPattern, u: f64, v: f64, share: f64, sum: Rgb): void {
  if (pattern.kind === UvKind.checkers) {
    addColor(isEven(floor(u * pattern.width) + floor(v * pattern.height)) ? pattern.main : pattern.ul, share, sum);
  } else if (pattern.kind === UvKind.alignCheck) {
    addColor(alignCheckAt(pattern, u, v), share, sum);
  } else {
    const texel = pattern.texels.at(
      nearestPixel(1 - v, pattern.height) * <i32>pattern.width + nearestPixel(u, pattern.width),
    );
    setColor(sum.red + share * texel.red, sum.green + share * texel.green, sum.blue + share * texel.blue, sum);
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
