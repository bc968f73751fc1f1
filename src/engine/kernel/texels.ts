import { NUDGE, Rgba, Texture, Wrap } from "./records.generated";
import { fromSrgb, onScreen } from "./srgb";
import { lesser } from "./vector";

/** The column or row of an image that stands for one that may lie beyond its edges. */
// @inline
function wrapped(place: f64, size: f64, wrap: i32): i32 {
  if (place >= 0 && place < size) return <i32>place;
  const period = wrap === Wrap.mirror ? 2 * size : size;
  const inPeriod = wrap === Wrap.clamp ? place : place - floor(place / period) * period;
  const inImage = wrap === Wrap.mirror && inPeriod >= size ? period - 1 - inPeriod : inPeriod;
  return inImage > 0 ? <i32>lesser(inImage, size - 1) : 0;
}

// @inline
function addRgba(red: f64, green: f64, blue: f64, alpha: f64, share: f64, sum: Rgba): void {
  sum.red += red * share;
  sum.green += green * share;
  sum.blue += blue * share;
  sum.alpha += alpha * share;
}

// @inline
export function clearRgba(out: Rgba): void {
  out.red = out.green = out.blue = out.alpha = 0;
}

/** Adds `share` of one texel to a sum. */
export function addTexel(texture: Texture, column: i32, row: i32, decodes: bool, share: f64, sum: Rgba): void {
  const number = row * texture.width + column;
  if (texture.bytes.exists) {
    const bits = texture.bytes.at(number).value;
    const levels = decodes ? texture.decodedLevels : texture.levels;
    const red = levels.at(bits & 255).value;
    const green = levels.at((bits >> 8) & 255).value;
    const blue = levels.at((bits >> 16) & 255).value;
    addRgba(red, green, blue, texture.levels.at(bits >> 24).value, share, sum);
  } else {
    const texel = texture.floats.at(number);
    if (decodes) addRgba(fromSrgb(texel.red), fromSrgb(texel.green), fromSrgb(texel.blue), texel.alpha, share, sum);
    else addRgba(texel.red, texel.green, texel.blue, texel.alpha, share, sum);
  }
}

/** What the texels around (u, v) hold. If it `decodes` them from sRGB, it does so before it blends them. */
export function filterTexels(texture: Texture, u: f64, v: f64, decodes: bool, out: Rgba): void {
  const width = <f64>texture.width;
  const height = <f64>texture.height;
  const toCenter = texture.isBilinear ? 0.5 : -NUDGE;
  const x = u * width - toCenter;
  const y = (1 - v) * height - toCenter;
  const left = wrapped(floor(x), width, texture.wrapU);
  const top = wrapped(floor(y), height, texture.wrapV);
  clearRgba(out);
  if (!texture.isBilinear) {
    addTexel(texture, left, top, decodes, 1, out);
    return;
  }
  const right = wrapped(floor(x) + 1, width, texture.wrapU);
  const bottom = wrapped(floor(y) + 1, height, texture.wrapV);
  const across = x - floor(x);
  const down = y - floor(y);
  const upper = 1 - down;
  addTexel(texture, left, top, decodes, upper - upper * across, out);
  addTexel(texture, right, top, decodes, upper * across, out);
  addTexel(texture, left, bottom, decodes, down - down * across, out);
  addTexel(texture, right, bottom, decodes, down * across, out);
}

/** A texture's colour at (u, v): `asLight`, in amounts of light, and else as a screen shows it. */
export function readTexture(texture: Texture, u: f64, v: f64, asLight: bool, out: Rgba): void {
  filterTexels(texture, u, v, asLight && !texture.isLinear, out);
  if (asLight || !texture.isLinear) return;
  out.red = onScreen(out.red);
  out.green = onScreen(out.green);
  out.blue = onScreen(out.blue);
}
