import { Level, NUDGE, Rgba, Texture, Wrap } from "./records.generated";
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
function level(levels: Level, texel: usize, channel: usize): usize {
  return levels.at(load<u8>(texel + channel)).address;
}

/** Two channels of a texel: red and green if `first` is 0, and blue and alpha if it is 2. */
// @inline
function channelsOfByte(texture: Texture, levels: Level, number: i32, first: usize): v128 {
  const texel = texture.bytes.at(number).address;
  const second = level(first === 0 ? levels : texture.levels, texel, first + 1);
  return v128.load64_lane(second, v128.load64_zero(level(levels, texel, first)), 1);
}

// @inline
function channelsOfFloat(texture: Texture, number: i32, first: usize): v128 {
  return f64x2.promote_low_f32x4(v128.load64_zero(texture.floats.at(number).address + 4 * first));
}

// @inline
function mix(a: v128, b: v128, share: f64): v128 {
  return f64x2.add(f64x2.mul(a, f64x2.splat(1 - share)), f64x2.mul(b, f64x2.splat(share)));
}

/** Adds `share` of one texel to a sum. */
export function addTexel(texture: Texture, number: i32, decodes: bool, share: f64, sum: Rgba): void {
  if (texture.bytes.exists) {
    const levels = decodes ? texture.decodedLevels : texture.levels;
    const texel = texture.bytes.at(number).address;
    sum.red += share * load<f64>(level(levels, texel, 0));
    sum.green += share * load<f64>(level(levels, texel, 1));
    sum.blue += share * load<f64>(level(levels, texel, 2));
    sum.alpha += share * load<f64>(level(texture.levels, texel, 3));
  } else {
    const texel = texture.floats.at(number);
    sum.red += share * (decodes ? fromSrgb(texel.red) : texel.red);
    sum.green += share * (decodes ? fromSrgb(texel.green) : texel.green);
    sum.blue += share * (decodes ? fromSrgb(texel.blue) : texel.blue);
    sum.alpha += share * texel.alpha;
  }
}

// @inline
export function clearRgba(out: Rgba): void {
  out.red = out.green = out.blue = out.alpha = 0;
}

/** What the texels around (u, v) hold. If it `decodes` them from sRGB, it does so before it blends them. */
export function filterTexels(texture: Texture, u: f64, v: f64, decodes: bool, out: Rgba): void {
  const width = <f64>texture.width;
  const height = <f64>texture.height;
  const toCenter = texture.isBilinear ? 0.5 : -NUDGE;
  const x = u * width - toCenter;
  const y = (1 - v) * height - toCenter;
  const left = wrapped(floor(x), width, texture.wrapU);
  const top = wrapped(floor(y), height, texture.wrapV) * texture.width;
  if (!texture.isBilinear) {
    clearRgba(out);
    addTexel(texture, top + left, decodes, 1, out);
    return;
  }
  const right = wrapped(floor(x) + 1, width, texture.wrapU);
  const bottom = wrapped(floor(y) + 1, height, texture.wrapV) * texture.width;
  const across = x - floor(x);
  const down = y - floor(y);
  if (texture.bytes.exists) {
    const levels = decodes ? texture.decodedLevels : texture.levels;
    for (let first: usize = 0; first < 4; first += 2) {
      const upper = mix(
        channelsOfByte(texture, levels, top + left, first),
        channelsOfByte(texture, levels, top + right, first),
        across,
      );
      const lower = mix(
        channelsOfByte(texture, levels, bottom + left, first),
        channelsOfByte(texture, levels, bottom + right, first),
        across,
      );
      v128.store(out.address + 8 * first, mix(upper, lower, down));
    }
  } else if (!decodes) {
    for (let first: usize = 0; first < 4; first += 2) {
      const upper = mix(
        channelsOfFloat(texture, top + left, first),
        channelsOfFloat(texture, top + right, first),
        across,
      );
      const lower = mix(
        channelsOfFloat(texture, bottom + left, first),
        channelsOfFloat(texture, bottom + right, first),
        across,
      );
      v128.store(out.address + 8 * first, mix(upper, lower, down));
    }
  } else {
    clearRgba(out);
    addTexel(texture, top + left, true, (1 - down) * (1 - across), out);
    addTexel(texture, top + right, true, (1 - down) * across, out);
    addTexel(texture, bottom + left, true, down * (1 - across), out);
    addTexel(texture, bottom + right, true, down * across, out);
  }
}

/** A texture's colour at (u, v): `asLight`, in amounts of light, and else as a screen shows it. */
export function readTexture(texture: Texture, u: f64, v: f64, asLight: bool, out: Rgba): void {
  filterTexels(texture, u, v, asLight && !texture.isLinear, out);
  if (asLight || !texture.isLinear) return;
  out.red = onScreen(out.red);
  out.green = onScreen(out.green);
  out.blue = onScreen(out.blue);
}
