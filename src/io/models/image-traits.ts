import { memoized } from "../../library/core/maps.js";
import type { TextureImage } from "../../library/materials/texture.js";

// An MTL file does not say what kind of picture it names, so the picture has to tell.

interface ImageTraits {
  /** Whether some texel is not opaque. */
  readonly hasAlpha: boolean;
  readonly isGrey: boolean;
  /** Red, green and blue, from 0 to 1. */
  readonly mean: readonly number[];
}

export const traitsOf = memoized(({ texels }: TextureImage): ImageTraits => {
  const full = texels instanceof Uint8Array ? 255 : 1;
  let [red, green, blue, hasAlpha, isGrey] = [0, 0, 0, false, true];
  for (let at = 0; at < texels.length; at += 4) {
    red += texels[at];
    green += texels[at + 1];
    blue += texels[at + 2];
    if (texels[at] !== texels[at + 1] || texels[at] !== texels[at + 2]) isGrey = false;
    if (texels[at + 3] < full) hasAlpha = true;
  }
  return { hasAlpha, isGrey, mean: [red, green, blue].map((sum) => (4 * sum) / texels.length / full) };
}, new WeakMap());

/** Normals point out of the surface, which makes a picture of them blue, where one of heights is grey. */
export function isNormalMap(image: TextureImage): boolean {
  const [red, green, blue] = traitsOf(image).mean;
  const length = Math.hypot(2 * red - 1, 2 * green - 1, 2 * blue - 1);
  // A steep map may be as red or as green as it is blue, but then it holds vectors of unit length.
  const isUnit = Math.abs(length - 1) < 0.05 && Math.max(red, green, blue) - Math.min(red, green, blue) > 0.1;
  return blue > 0.55 && (isUnit || blue - Math.max(red, green) > 0.15);
}

/** An image whose red channel holds this one's brightness. */
export const luminanceOf = memoized((image: TextureImage): TextureImage => {
  if (traitsOf(image).isGrey) return image;
  const texels = image.texels.slice();
  const half = texels instanceof Uint8Array ? 0.5 : 0;
  for (let at = 0; at < texels.length; at += 4) {
    texels[at] = 0.2126 * texels[at] + 0.7152 * texels[at + 1] + 0.0722 * texels[at + 2] + half;
  }
  return { ...image, texels };
}, new WeakMap());
