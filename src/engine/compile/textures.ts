import { memoized } from "../../library/core/maps.js";
import type { Texture, TextureImage } from "../../library/materials/texture.js";
import { fromSrgb } from "../../library/math/srgb.js";
import type { Arena } from "../layout/arena.js";
import { ENUMS } from "../layout/constants.js";

const asStored = (level: number): number => level;

/** Writes each texture once, and each image once however many textures read it. Bytes stay bytes. */
export function textureWriter(arena: Arena): (texture: Texture) => number {
  const texels = memoized((values: TextureImage["texels"]) =>
    arena.addArray(values.BYTES_PER_ELEMENT === 1 ? "Index" : "FloatTexel", values),
  );
  const levels = memoized((decode: (level: number) => number) =>
    arena.addArray(
      "Level",
      Float64Array.from({ length: 256 }, (_, byte) => decode(byte / 255)),
    ),
  );

  return memoized(({ image, wrapU, wrapV, filter, colorSpace }: Texture) =>
    arena.add("Texture", {
      ...(image.texels.BYTES_PER_ELEMENT === 1
        ? { bytes: texels(image.texels), levels: levels(asStored), decodedLevels: levels(fromSrgb) }
        : { floats: texels(image.texels) }),
      width: image.width,
      height: image.height,
      wrapU: ENUMS.Wrap[wrapU],
      wrapV: ENUMS.Wrap[wrapV],
      isBilinear: +(filter === "bilinear"),
      isLinear: +(colorSpace === "linear"),
    }),
  );
}
