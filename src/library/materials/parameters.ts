import { WHITE, type Color } from "../../book/02-colors.js";
import { fromSrgb, mapChannels } from "../math/srgb.js";
import type { Material } from "./material.js";
import { DEFAULT_PHYSICAL, fromRows, type NamesOf, type Physical } from "./physical.js";

type PhysicalParameters = Required<Omit<Physical, NamesOf<{ kind: "flag" }>>>;

/**
 * The values of a material, beside its colour, that maps can vary from point to point. Colours are amounts of light.
 * One of the book's materials has Phong's `specular`.
 */
export interface MaterialParameters extends PhysicalParameters {
  readonly emission: Color;
  readonly tint: Color;
  readonly roughness: number;
}

function asLight(physical: Physical): PhysicalParameters {
  return fromRows((name, { kind, initial }) => {
    const value = physical[name] ?? initial;
    if (typeof value !== "object") return kind === "flag" ? undefined : value;
    return kind === "gain" ? mapChannels(value, fromSrgb) : albedoOf(value);
  });
}

const NOT_PHYSICAL = /* @__PURE__ */ asLight(DEFAULT_PHYSICAL);

/** A material's parameters before any map. */
export function unmappedParameters({ emission, tint, roughness, specular, physical }: Material): MaterialParameters {
  const common = { emission, tint: tint ? albedoOf(tint) : WHITE, roughness };
  return physical ? Object.assign(asLight(physical), common) : Object.assign({}, NOT_PHYSICAL, { specular }, common);
}

/** The share of each channel that a surface of this colour gives back. */
export function albedoOf(color: Color): Color {
  return mapChannels(color, (channel) => Math.min(fromSrgb(channel), 1));
}

export function letsLightThrough({ physical, transparency }: Material): boolean {
  return physical ? transmits(physical) : transparency > 0;
}

/** Whether any light comes out on the far side of a physical surface. */
export function transmits({ transmission, diffuseTransmission = 0 }: Physical | MaterialParameters): boolean {
  return transmission + diffuseTransmission > 0;
}

/** Whether a material needs the lobes that a device's program leaves out if it can. */
export function hasRareLobes({ physical }: Material): boolean {
  return Boolean(physical?.iridescence || physical?.anisotropy || physical?.dispersion);
}
