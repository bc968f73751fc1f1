import { memoized } from "../../library/core/maps.js";
import { hasExtras } from "../../library/materials/extras.js";
import { hasRareLobes, letsLightThrough } from "../../library/materials/parameters.js";
import type { Texture } from "../../library/materials/texture.js";
import { mappingOf } from "../../library/shapes/charts.js";
import { isContainer } from "../../library/shapes/shape.js";
import { isPhysicalGlass, TIE_RANK, tieRankOf } from "../../library/shapes/ties.js";
import { blurredSky } from "../../library/world/blurred-sky.js";
import { hidesBack, paneClearness, WHOLE } from "../../library/world/coverage.js";
import { isLitBySky } from "../../library/world/lights.js";
import { isMedium, isThin } from "../../library/world/media.js";
import { splitSolidOf } from "../../library/shapes/split-solids.js";
import { isPlain, isPlainIfFlat, isSmooth } from "../../library/world/surface.js";
import type { World } from "../../library/world/world.js";
import type { Fields } from "../layout/arena.js";
import { ENUMS } from "../layout/constants.js";
import type { Placed } from "./flatten.js";

/** Works out the fields of Placements, and of their Scene, that depend on shape and material together. */
export class Surfaces {
  private readonly flags = { refracts: 0, tiesLoosely: 0, hasPanes: 0, needsSingleRays: 0 };
  /** Whether a device needs its code for maps, coverage and the like. */
  usesExtras = false;
  usesRareLobes = false;
  private hasPhysical = false;
  private readonly leastAlpha = memoized(leastAlphaOf);

  fieldsOf(placed: Placed): Fields<"Placement"> {
    const { object, material } = placed;
    if (isContainer(object)) return { isMedium: 1 };
    const hasGaps = this.hasGaps(placed);
    this.usesExtras ||= hasExtras(material) || (object.kind === "mesh" && object.geometry.colors !== undefined);
    this.usesRareLobes ||= hasRareLobes(material);
    this.hasPhysical ||= material.physical !== undefined;
    const medium = isMedium(placed, material);
    if (medium && (material.refractiveIndex !== 1 || material.absorption)) this.flags.refracts = 1;
    const thin = isThin(placed, material);
    if (thin) [this.flags.hasPanes, this.usesExtras] = [1, true];
    const tiesLoosely = isPhysicalGlass(material) || tieRankOf(material) === TIE_RANK.decal;
    if (tiesLoosely) this.flags.tiesLoosely = 1;
    if (tiesLoosely || splitSolidOf(placed)) this.flags.needsSingleRays = 1;
    if (hasGaps || (medium && material.absorption)) this.flags.needsSingleRays = 1;
    return {
      isPlain: +isPlain(object, material),
      isOnlySmooth: +(isSmooth(object) && isPlainIfFlat(object, material) && !letsLightThrough(material)),
      isThin: +thin,
      isMedium: +medium,
      hasGaps: +hasGaps,
      hidesBack: +hidesBack(placed, material),
      mapping: ENUMS.PatternKind[mappingOf(object)],
    };
  }

  /** Ask once every placement has its fields. The blurred copies of the environment are written only if they are read. */
  sceneFields(world: World, write: (texture: Texture) => number): Fields<"Scene"> {
    if (!this.hasPhysical && !isLitBySky(world)) return this.flags;
    this.usesExtras = true;
    const { matte, glossy } = blurredSky(world.environment);
    const skies = { matteSky: write(matte), glossySky: write(glossy) };
    return { ...this.flags, ...skies, ...(isLitBySky(world) && { isLitBySky: 1, needsSingleRays: 1 }) };
  }

  hasGaps(placed: Placed): boolean {
    const { object, material } = placed;
    if (paneClearness(material) > 0 && isThin(placed, material)) return true;
    const { opacity = 1, opacityCutoff = 1, maps } = material;
    if (material.shadowCatcher) return true;
    const alpha = object.kind === "mesh" && object.geometry.colors ? this.leastAlpha(object.geometry.colors) : 1;
    return opacity * alpha < opacityCutoff * WHOLE || maps?.opacity !== undefined || hidesBack(placed, material);
  }
}

function leastAlphaOf(colors: Float32Array): number {
  let least = 1;
  for (let i = 3; i < colors.length; i += 4) if (colors[i] < least) least = colors[i];
  return least;
}
