import { Rgb } from "./records.generated";
import { greater, lesser, setColor } from "./vector";

// @inline
export function fromSrgb(channel: f64): f64 {
  if (channel >= 1) return channel;
  return channel <= 0.04045 ? greater(channel, 0) / 12.92 : Math.pow((channel + 0.055) / 1.055, 2.4);
}

/** The share of each channel that a surface of this colour gives back. */
export function albedoOf(color: Rgb, out: Rgb): void {
  setColor(lesser(fromSrgb(color.red), 1), lesser(fromSrgb(color.green), 1), lesser(fromSrgb(color.blue), 1), out);
}
