import { Affine, Ray, Rgb, Row, Texel, Vec3 } from "./records.generated";

// As in raylight/fast, the output comes last and may be one of the inputs.

// @inline
export function set(x: f64, y: f64, z: f64, out: Vec3): void {
  out.x = x;
  out.y = y;
  out.z = z;
}

// @inline
export function copy(a: Vec3, out: Vec3): void {
  set(a.x, a.y, a.z, out);
}

// @inline
export function negate(a: Vec3, out: Vec3): void {
  set(-a.x, -a.y, -a.z, out);
}

// @inline
export function dot(a: Vec3, b: Vec3): f64 {
  return a.x * b.x + a.y * b.y + a.z * b.z;
}

// @inline
export function subtract(a: Vec3, b: Vec3, out: Vec3): void {
  set(a.x - b.x, a.y - b.y, a.z - b.z, out);
}

// @inline
export function scale(a: Vec3, factor: f64, out: Vec3): void {
  set(a.x * factor, a.y * factor, a.z * factor, out);
}

// @inline
export function cross(a: Vec3, b: Vec3, out: Vec3): void {
  set(a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x, out);
}

// @inline
export function normalize(a: Vec3, out: Vec3): void {
  setNormalized(a.x, a.y, a.z, out);
}

/** a + b × scale */
// @inline
export function addScaled(a: Vec3, b: Vec3, scale: f64, out: Vec3): void {
  set(a.x + b.x * scale, a.y + b.y * scale, a.z + b.z * scale, out);
}

/** The zero vector stays zero. */
// @inline
export function setNormalized(x: f64, y: f64, z: f64, out: Vec3): void {
  const squared = x * x + y * y + z * z;
  const scale = squared > 0 ? 1 / sqrt(squared) : 0;
  set(x * scale, y * scale, z * scale, out);
}

// @inline
export function rowTimesVector(row: Row, x: f64, y: f64, z: f64): f64 {
  return row.x * x + row.y * y + row.z * z;
}

// @inline
export function rowTimesPoint(row: Row, x: f64, y: f64, z: f64): f64 {
  return rowTimesVector(row, x, y, z) + row.w;
}

// @inline
export function transformPoint(m: Affine, x: f64, y: f64, z: f64, out: Vec3): void {
  set(rowTimesPoint(m.x, x, y, z), rowTimesPoint(m.y, x, y, z), rowTimesPoint(m.z, x, y, z), out);
}

// @inline
export function transformVector(m: Affine, x: f64, y: f64, z: f64, out: Vec3): void {
  set(rowTimesVector(m.x, x, y, z), rowTimesVector(m.y, x, y, z), rowTimesVector(m.z, x, y, z), out);
}

/** x, y or z, for an `axis` of 0, 1 or 2. */
// @inline
export function component(vector: Vec3, axis: i32): f64 {
  return load<f64>(vector.address + 8 * axis);
}

// @inline
export function copyRay(ray: Ray, out: Ray): void {
  copy(ray.origin, out.origin);
  copy(ray.direction, out.direction);
}

// @inline
export function transformRay(ray: Ray, m: Affine, out: Ray): void {
  transformPoint(m, ray.origin.x, ray.origin.y, ray.origin.z, out.origin);
  transformVector(m, ray.direction.x, ray.direction.y, ray.direction.z, out.direction);
}

// @inline
export function setColor(red: f64, green: f64, blue: f64, out: Rgb): void {
  out.red = red;
  out.green = green;
  out.blue = blue;
}

// @inline
export function copyColor(color: Rgb, out: Rgb): void {
  setColor(color.red, color.green, color.blue, out);
}

/** Adds color × scale to a running sum. */
// @inline
export function addColor(color: Rgb, scale: f64, sum: Rgb): void {
  setColor(sum.red + color.red * scale, sum.green + color.green * scale, sum.blue + color.blue * scale, sum);
}

// @inline
export function fraction(value: f64): f64 {
  return value - floor(value);
}

// WebAssembly's own min and max spend several instructions on NaN and −0.

// @inline
export function lesser(a: f64, b: f64): f64 {
  return b < a ? b : a;
}

// @inline
export function greater(a: f64, b: f64): f64 {
  return b > a ? b : a;
}

// @inline
export function setTexel(sum: Rgb, share: f64, out: Texel): void {
  out.red = <f32>(sum.red * share);
  out.green = <f32>(sum.green * share);
  out.blue = <f32>(sum.blue * share);
}
