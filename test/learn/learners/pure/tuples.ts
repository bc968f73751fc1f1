// Chapters 1 and 2 in camelCase, with tuples and colours as arrays, and nothing ever changed in place.
export type Tuple = readonly number[];

export const tuple = (...components: Tuple): Tuple => components;
export const point = (x: number, y: number, z: number): Tuple => [x, y, z, 1];
export const vector = (x: number, y: number, z: number): Tuple => [x, y, z, 0];
export const color = tuple;
export const add = (a: Tuple, b: Tuple): Tuple => a.map((value, i) => value + b[i]);
export const subtract = (a: Tuple, b: Tuple): Tuple => add(a, negate(b));
export const negate = (a: Tuple): Tuple => multiply(a, -1);
export const multiply = (a: Tuple, n: number): Tuple => a.map((value) => value * n);
export const hadamardProduct = (a: Tuple, b: Tuple): Tuple => a.map((value, i) => value * b[i]);
export const divide = (a: Tuple, n: number): Tuple => multiply(a, 1 / n);
export const dot = (a: Tuple, b: Tuple): number => hadamardProduct(a, b).reduce((sum, value) => sum + value);
export const magnitude = (v: Tuple): number => Math.hypot(...v);
export const normalize = (v: Tuple): Tuple => divide(v, magnitude(v));
export const cross = ([a, b, c]: Tuple, [d, e, f]: Tuple): Tuple => vector(b * f - c * e, c * d - a * f, a * e - b * d);
export const reflect = (v: Tuple, n: Tuple): Tuple => subtract(v, multiply(n, 2 * dot(v, n)));

interface Canvas {
  readonly width: number;
  readonly height: number;
  readonly pixels: readonly Tuple[];
}
export const canvas = (width: number, height: number): Canvas => ({
  width,
  height,
  pixels: Array(width * height).fill([0, 0, 0]),
});
export const pixelAt = (c: Canvas, x: number, y: number) => c.pixels[y * c.width + x];
export const writePixel = (c: Canvas, x: number, y: number, value: Tuple) => ({
  ...c,
  pixels: c.pixels.with(y * c.width + x, value),
});
export function canvasToPpm({ width, height, pixels }: Canvas): string {
  const bytes = pixels.flat().map((value) => Math.round(255 * Math.min(Math.max(value, 0), 1)));
  const rows = Array.from({ length: height }, (_, y) => bytes.slice(3 * width * y, 3 * width * (y + 1)).join(" "));
  return `P3\n${width} ${height}\n255\n${rows.flatMap((row) => row.match(/\S.{0,69}(?= |$)/g)).join("\n")}\n`;
}
