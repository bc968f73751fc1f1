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

/** An amount of light as a channel of one of the book's colours. Like `fromSrgb`, it keeps values past 1. */
export function onScreen(light: f64): f64 {
  if (light >= 1) return light;
  return light <= 0.0031308 ? 12.92 * light : 1.055 * Math.pow(light, 1 / 2.4) - 0.055;
}
