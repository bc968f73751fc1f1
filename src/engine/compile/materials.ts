import type { Canvas } from "../../library/canvas/canvas.js";
import { fromMatrix, mat4 } from "../../fast/mat4.js";
import { memoized } from "../../library/core/maps.js";
import type { Absorption } from "../../library/materials/extras.js";
import { albedoOf, letsLightThrough, unmappedParameters } from "../../library/materials/parameters.js";
import {
  CHANNELS,
  holdsColors,
  PARAMETER_MAPS,
  SURFACE_MAPS,
  type MaterialMaps,
} from "../../library/materials/maps.js";
import type { Material } from "../../library/materials/material.js";
import { isPattern, type Paint, type Pattern } from "../../library/materials/pattern.js";
import type { Perturbation } from "../../library/materials/perturbation.js";
import { texture as textureOf, type Texture } from "../../library/materials/texture.js";
import { CUBE_FACES } from "../../book/bonus-uv-maps.js";
import type { UvPattern } from "../../library/materials/uv-pattern.js";
import { lobeWeightsOf } from "../../library/path/lobe-weights.js";
import { WHITE } from "../../book/02-colors.js";
import { inverseOf } from "../../library/cache/inverses.js";
import { tieRankOf } from "../../library/shapes/ties.js";
import { paneClearness } from "../../library/world/coverage.js";
import { densityOf } from "../../library/world/media.js";
import type { CallOuts } from "../call-outs/call-outs.js";
import type { Arena, Fields } from "../layout/arena.js";
import { ENUMS } from "../layout/constants.js";
import { offsetOf, type Values } from "../layout/layout.js";
import { textureWriter } from "./textures.js";

const { PatternKind, UvKind } = ENUMS;

/** A highlight dimmer than this is left out. It is a millionth of one step of an 8-bit channel. */
const FAINTEST_HIGHLIGHT = 4e-9;

export interface MaterialWriter {
  material(material: Material): number;
  paint(paint: Paint): number;
  texture(texture: Texture): number;
  uvPatterns(patterns: readonly UvPattern[]): number;
}

export function materialWriter(arena: Arena, callOuts: CallOuts): MaterialWriter {
  const texels = memoized(({ pixels }: Canvas) => arena.addArray("Texel", pixels, !(pixels instanceof Float32Array)));

  const texture = textureWriter(arena);

  function uvFields(pattern: UvPattern): Fields<"UvPattern"> {
    switch (pattern.kind) {
      case "uv-checkers":
        return { ...pattern, kind: UvKind.checkers, main: pattern.a, ul: pattern.b };
      case "uv-align-check":
        return { ...pattern, kind: UvKind.alignCheck };
      case "uv-image": {
        const { image } = pattern;
        if (!image) return { ...pattern.canvas, kind: UvKind.image, texels: texels(pattern.canvas) };
        return { width: image.width, height: image.height, kind: UvKind.image, texture: texture(textureOf(image)) };
      }
      case "uv-texture":
        return { kind: UvKind.texture, texture: texture(pattern) };
    }
  }

  const uvPatterns = (patterns: readonly UvPattern[]): number => arena.addAll("UvPattern", patterns.map(uvFields));

  function patternFields(pattern: Pattern): Fields<"Pattern"> {
    switch (pattern.kind) {
      case "stripe":
      case "ring":
      case "checkers":
      case "gradient":
        return { kind: PatternKind[pattern.kind], a: paint(pattern.a), b: paint(pattern.b) };
      case "banded": {
        const { form, order } = pattern;
        const paints = arena.addArray(
          "Index",
          Uint32Array.from(pattern.paints, (each) => paint(each)),
        );
        const paintCount = pattern.paints.length;
        return {
          kind: PatternKind.banded,
          paints,
          paintCount,
          form: PatternKind[form],
          isSpread: +(order === "spread"),
        };
      }
      case "blended":
        return { kind: PatternKind.blended, a: paint(pattern.a), b: paint(pattern.b), amount: pattern.weight };
      case "perturbed":
        return { kind: PatternKind.perturbed, a: paint(pattern.pattern), amount: pattern.amount };
      case "position":
        return { kind: PatternKind.position };
      case "texture-map":
        return { kind: PatternKind[pattern.mapping], uvPattern: uvPatterns([pattern.uvPattern]) };
      case "cube-map":
        return { kind: PatternKind.cube, uvPattern: uvPatterns(CUBE_FACES.map((face) => pattern.faces[face])) };
      case "environment-map":
        return { kind: PatternKind.environmentMap, uvPattern: uvPatterns([pattern.texture]), amount: pattern.strength };
      case "custom":
        return { kind: PatternKind.custom, callOut: callOuts.numberOf(pattern, "pattern") };
    }
  }

  const paint = memoized((value: Paint): number =>
    isPattern(value)
      ? arena.add("Pattern", { ...patternFields(value), inverse: fromMatrix(inverseOf(value), mat4()) })
      : arena.add("Pattern", { kind: PatternKind.solid, color: value }),
  );

  const material = memoized((value: Material) =>
    arena.add("Material", {
      ...value,
      pattern: value.pattern && paint(value.pattern),
      highlightCutoff: value.specular > 0 ? highlightCutoff(value) : Infinity,
      maps: 0,
      ...(value.maps && writeMaps(arena, value.maps, texture)),
      perturbation: value.perturbation && arena.add("Perturbation", perturbationFields(value.perturbation)),
      opacity: value.opacity ?? 1,
      tint: value.tint ?? WHITE,
      ...(value.absorption && absorptionFields(value.absorption)),
      letsLightThrough: +letsLightThrough(value),
      blocksFromBehind: +(value.blocksFromBehind ?? false),
      paneClearness: paneClearness(value),
      tieRank: tieRankOf(value),
      shadowCatcher: +(value.shadowCatcher ?? false),
      isPhysical: +(value.physical !== undefined),
      unlit: +(value.physical?.unlit ?? false),
      albedo: albedoOf(value.color),
      parameters: unmappedParameters(value),
      lobes: lobeFields(value),
    }),
  );

  return { material, paint, uvPatterns, texture };
}

/** Writes a record for each of `SURFACE_MAPS`, with no texture if the material lacks it, and then its other maps. */
function writeMaps(arena: Arena, maps: MaterialMaps, writeTexture: (texture: Texture) => number): Fields<"Material"> {
  function fieldsOf(name: keyof MaterialMaps): Fields<"MaterialMap"> {
    const map = maps[name];
    if (!map) return {};
    const { mapping = "mesh", uvSet = 0, uvTransform = [1, 0, 0, 0, 1, 0], channel = "red", strength = 1 } = map;
    const [a, b, c, d, e, f] = uvTransform;
    return {
      texture: writeTexture(map.texture),
      mapping: ENUMS.PatternKind[mapping],
      uvSet,
      channel: CHANNELS.indexOf(channel),
      atZero: map.atZero,
      holdsColors: +holdsColors(name),
      strength,
      toU: { x: a, y: b, z: c },
      toV: { x: d, y: e, z: f },
    };
  }
  const records = [
    ...SURFACE_MAPS.map(fieldsOf),
    ...PARAMETER_MAPS.filter((name) => maps[name]).map((name) => ({
      ...fieldsOf(name),
      target: offsetOf("MaterialParameters", name),
    })),
  ];
  const transmissionMap = maps.transmission && arena.add("MaterialMap", fieldsOf("transmission"));
  return { maps: arena.addAll("MaterialMap", records), mapCount: records.length, transmissionMap };
}

function perturbationFields(perturbation: Perturbation): Fields<"Perturbation"> {
  const { kind, amount } = perturbation;
  return { kind: ENUMS.PerturbationKind[kind], amount, inverse: fromMatrix(inverseOf(perturbation), mat4()) };
}

function absorptionFields(absorption: Absorption): Fields<"Material"> {
  return { absorbs: 1, density: densityOf(absorption, false), lightDensity: densityOf(absorption, true) };
}

function lobeFields(material: Material): Values<"LobeWeights"> {
  const { matte, gloss, smooth, alpha, glow, isMetal } = lobeWeightsOf(material);
  return { matte, gloss, smooth, alpha, glow, isMetal: +isMetal };
}

function highlightCutoff({ specular, shininess }: Material): number {
  return (FAINTEST_HIGHLIGHT / specular) ** (1 / shininess);
}
