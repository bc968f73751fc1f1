import type * as THREE from "three";
import type { Material } from "../../library/materials/material.js";
import { physicalMaterial, type PhysicalOptions } from "../../library/materials/physical-material.js";
import { fromRows } from "../../library/materials/physical.js";
import { BLACK, color } from "../../book/02-colors.js";
import { brightest, fromSrgb, mapChannels } from "../../library/math/srgb.js";
import type { Losses } from "./losses.js";
import { BACK_SIDE, cutBelow, filmRangeOf, MAP_KEYS, mapsOf, type AnyMaterial } from "./maps.js";
import { noteUnhonoured } from "./unhonoured.js";
import { amountOf, is, shown } from "./values.js";

const [DOUBLE_SIDE, NO_BLENDING, NORMAL_BLENDING] = [2, 0, 1];
const GREY = /* @__PURE__ */ color(0.5, 0.5, 0.5);
const MATTE: PhysicalOptions = { roughness: 1, specular: 0 };
/** The share of light that a surface of index 1.5 reflects head on. */
const USUAL_REFLECTANCE = 0.04;
/** The most that a non-metal reflects head on. Any more would visibly take from its colour, as it does not in three. */
const MOST_REFLECTANCE = 0.06;

const KNOWN_SHADINGS = [
  "MeshStandardMaterial",
  "MeshBasicMaterial",
  "MeshPhongMaterial",
  "MeshLambertMaterial",
] as const;

const share = (value: number): number => Math.min(Math.max(value, 0), 1);

export function usesAlpha(source: THREE.Material): boolean {
  return blends(source) || source.alphaTest > 0;
}

function blends({ transparent, blending, alphaHash, alphaToCoverage }: THREE.Material): boolean {
  return (transparent && blending !== NO_BLENDING) || alphaHash || alphaToCoverage;
}

/** Nothing, for a material that shows no surface. */
export function materialOf(source: AnyMaterial, hasTangents: boolean, losses: Losses): Material | undefined {
  if (!source.visible || !source.colorWrite) return undefined;
  if (is(source as unknown, "ShadowMaterial")) return catcherOf(source, losses);
  // A sky's shader paints the inside of a box, which as a surface would shut all light out.
  if (source.side === BACK_SIDE && !hasKnownShading(source)) {
    const cure = "to show a sky, set scene.background to what PMREMGenerator.fromScene makes of it";
    return losses.add(source, `left out: its shader paints the inside of its mesh; ${cure}`);
  }
  noteUnhonoured(source, losses);
  for (const key of MAP_KEYS) noteUnhonoured(Reflect.get(source, key), losses);
  if (source.blending > NORMAL_BLENDING) losses.add(source, "blending is not honoured");
  if (!source.depthWrite && !source.transparent && !source.polygonOffset) {
    losses.add(source, "depthWrite: false is not honoured");
  }
  const maps = mapsOf(source, usesAlpha(source), hasTangents, losses);
  const layers = layersOf(source, losses);
  // A light that was to be shaped by a lost picture would be far too large.
  const glows = source.emissive && !(source.emissiveMap && !maps.emission);
  const cuts = source.alphaTest > 0 && (!blends(source) || source.opacity < source.alphaTest);
  // A surface of ours either blends or is cut out. Where three does both, the cut is made in the map.
  const opacity =
    maps.opacity && source.alphaTest > 0 && !cuts && cutBelow(maps.opacity, source.alphaTest / source.opacity);
  return physicalMaterial({
    color: source.color ? shown(amountOf(source.color)) : GREY,
    emission: glows && source.emissive ? amountOf(source.emissive, source.emissiveIntensity) : BLACK,
    // A ray must be able to leave a solid of glass.
    singleSided: source.side !== DOUBLE_SIDE && layers.thin !== false,
    blocksFromBehind: shadesFromBehind(source),
    ...(usesAlpha(source) && { opacity: share(source.opacity) }),
    ...(cuts && { opacityCutoff: source.alphaTest }),
    ...layers,
    ...(Object.keys(maps).length > 0 && { maps: { ...maps, ...(opacity && { opacity }) } }),
  });
}

function catcherOf(source: AnyMaterial, losses: Losses): Material {
  noteUnhonoured(source, losses);
  if (source.color?.getHex()) losses.add(source, "color is not honoured, and the shadow is black");
  const opacity = blends(source) ? share(source.opacity) : 1;
  return physicalMaterial({ shadowCatcher: true, opacity, singleSided: source.side !== DOUBLE_SIDE });
}

/** Unless `shadowSide` says otherwise, three lets light in through the side that shows, as a single-sided face does. */
function shadesFromBehind({ side, shadowSide }: THREE.Material): boolean {
  return side !== DOUBLE_SIDE && (shadowSide === side || shadowSide === DOUBLE_SIDE);
}

function hasKnownShading(source: THREE.Material): boolean {
  return KNOWN_SHADINGS.some((name) => is(source, name));
}

/** An unlit colour goes no further than white, so one that is brighter is given off as light instead. */
export function withFullBrightness(material: Material): Material {
  const { color: map, ...otherMaps } = material.maps ?? {};
  const isBright = brightest(material.color) > 1 || map?.texture.image.texels instanceof Float32Array;
  if (!material.physical?.unlit || !isBright) return material;
  const emission = mapChannels(material.color, fromSrgb);
  return { ...material, color: BLACK, emission, ...(map && { maps: { ...otherMaps, emission: map } }) };
}

function layersOf(source: THREE.Material, losses: Losses): PhysicalOptions {
  if (is(source, "MeshPhysicalMaterial")) {
    const sheenColor = shown(amountOf(source.sheenColor, source.sheen));
    const iridescenceThickness = Math.max(filmRangeOf(source)[1], 0);
    return {
      ...parametersOf(source),
      sheenColor,
      iridescenceThickness,
      refractiveIndex: source.ior,
      ...glassOf(source),
    };
  }
  if (is(source, "MeshStandardMaterial")) return parametersOf(source);
  if (is(source, "MeshBasicMaterial")) return { unlit: true };
  if (is(source, "MeshPhongMaterial")) {
    // The roughness whose highlight is as wide as Blinn's.
    const roughness = (2 / (Math.max(source.shininess, 0) + 2)) ** 0.25;
    const dimming = Math.min(MOST_REFLECTANCE / brightest(amountOf(source.specular)), 1);
    if (dimming < 1) losses.add(source, "so bright a specular is dimmed, for the surface to keep its colour");
    return { roughness, specularColor: shown(amountOf(source.specular, dimming / USUAL_REFLECTANCE)) };
  }
  if (!is(source, "MeshLambertMaterial")) losses.add(source, "its shading is not honoured, and it is drawn matte");
  return MATTE;
}

function parametersOf(source: THREE.MeshStandardMaterial): PhysicalOptions {
  const physical = fromRows<PhysicalOptions>((name, { kind, three = name }) => {
    const value: number | THREE.Color | undefined = kind === "flag" ? undefined : Reflect.get(source, three);
    if (typeof value === "object") return shown(amountOf(value));
    return kind === "share" ? value && share(value) : value;
  });
  return { ...physical, roughness: share(source.roughness) };
}

function glassOf(source: THREE.MeshPhysicalMaterial): PhysicalOptions {
  const { transmission, thickness, attenuationDistance: distance } = source;
  if (!(transmission > 0)) return {};
  const absorbs = thickness > 0 && distance > 0 && distance < Infinity;
  return {
    thin: !(thickness > 0),
    ...(absorbs && { absorption: { color: shown(amountOf(source.attenuationColor)), distance } }),
  };
}
