import { checkFlag, checkPositive, checkShare } from "../core/check.js";
import { checkColor, type Color } from "../../book/02-colors.js";
import { checkMaps, type MaterialMaps } from "./maps.js";
import { checkPerturbation, type Perturbation } from "./perturbation.js";
import { checkPhysical, type Physical } from "./physical.js";

/** Glass that darkens with depth: white light has become `color` after `distance` within it. */
export interface Absorption {
  readonly color: Color;
  /** In the world's units. */
  readonly distance: number;
}

/** What a material may have beyond the book. Like all of a material's colours but `emission`, these are sRGB. */
export interface MaterialExtras {
  readonly maps?: MaterialMaps;
  readonly perturbation?: Perturbation;
  /** The share of the surface that is there, 1 by default. The rest lets light by, unbent, and is no medium. */
  readonly opacity?: number;
  /** Makes a cut-out: the surface is whole where its opacity is this or more, and absent elsewhere. */
  readonly opacityCutoff?: number;
  /** Hides a shape from inside, and a triangle from the side that (p2 − p1) × (p3 − p1) points away from. */
  readonly singleSided?: boolean;
  /** Makes a single-sided surface stop light from behind too, as a glTF's does. It is still not seen from there. */
  readonly blocksFromBehind?: boolean;
  /**
   * Makes a shadow catcher: `renderImage` shows only the shadow that falls on it, as dark as its opacity allows, over
   * whatever lies behind. It casts no shadow, and no other ray meets it.
   */
  readonly shadowCatcher?: boolean;
  /** Colours the light that goes through the surface. */
  readonly tint?: Color;
  readonly absorption?: Absorption;
  /** Set by `physicalMaterial`. Paths then scatter by it, and the Phong terms serve only as a preview. */
  readonly physical?: Physical;
}

const CHECKS: Readonly<Record<keyof MaterialExtras, (name: string, value: never) => unknown>> = {
  maps: checkMaps,
  perturbation: checkPerturbation,
  opacity: checkShare,
  opacityCutoff: checkPositive,
  singleSided: checkFlag,
  blocksFromBehind: checkFlag,
  shadowCatcher: checkFlag,
  tint: checkColor,
  absorption: checkAbsorption,
  physical: (_, physical) => checkPhysical(physical),
};

export const EXTRA_KEYS = /* @__PURE__ */ Object.keys(CHECKS) as (keyof MaterialExtras)[];

export function hasExtras(extras: MaterialExtras): boolean {
  const { maps, perturbation, opacity, opacityCutoff, singleSided, shadowCatcher, tint, absorption, physical } = extras;
  const coverage = opacity ?? opacityCutoff ?? singleSided ?? shadowCatcher;
  return (coverage ?? maps ?? perturbation ?? tint ?? absorption ?? physical) !== undefined;
}

/** Those of the extras that are given, checked. A flag that is false is left out. */
export function materialExtras(options: MaterialExtras): MaterialExtras {
  const given = EXTRA_KEYS.filter((key) => options[key] !== undefined);
  const checked = given.map((key) => [key, CHECKS[key](key, options[key] as never)]);
  return Object.fromEntries(checked.filter(([, value]) => value !== false));
}

function checkAbsorption(name: string, absorption: Absorption): Absorption {
  return {
    color: checkColor(`${name}.color`, absorption?.color),
    distance: checkPositive(`${name}.distance`, absorption.distance),
  };
}
