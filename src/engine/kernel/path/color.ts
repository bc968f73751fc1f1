import { Rgb } from "../records.generated";
import { fromSrgb } from "../srgb";
import { greater, setColor } from "../vector";

/** Turns a colour as it looks on a screen into amounts of light. */
export function linearize(color: Rgb): void {
  setColor(fromSrgb(color.red), fromSrgb(color.green), fromSrgb(color.blue), color);
}

// @inline
export function brightest(color: Rgb): f64 {
  return greater(color.red, greater(color.green, color.blue));
}

// @inline
export function scaleColor(color: Rgb, scale: f64, out: Rgb): void {
  setColor(color.red * scale, color.green * scale, color.blue * scale, out);
}

/** a × b × scale */
// @inline
export function multiplyColors(a: Rgb, b: Rgb, scale: f64, out: Rgb): void {
  setColor(a.red * b.red * scale, a.green * b.green * scale, a.blue * b.blue * scale, out);
}
