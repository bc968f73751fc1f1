import { checkFinite, checkFlag, checkNotNegative, checkOptions, checkShare } from "../core/check.js";
import { ArgumentError } from "../core/errors.js";
import { BLACK, checkColor, WHITE, type Color } from "../../book/02-colors.js";

/** What glTF's metallic-roughness material has beside a material's colour, roughness, emission and index. */
export interface Physical {
  /** From 0, the default, to 1 for a metal. */
  readonly metallic: number;
  /** The share of the light that goes through instead of scattering back; 0 by default. */
  readonly transmission: number;
  /** Whether the surface is a thin wall, which lets light through unbent and encloses nothing; false by default. */
  readonly thin: boolean;
  /** Scales a non-metal's reflection; 1 by default. */
  readonly specular: number;
  /** Tints a non-metal's reflection head on; white by default. */
  readonly specularColor: Color;
  /** From 0, the default, to 1 for a full coat of varnish. */
  readonly clearcoat: number;
  /** 0 by default. */
  readonly clearcoatRoughness: number;
  /** The rim of light on cloth; black, the default, is none. */
  readonly sheenColor: Color;
  /** 0 by default. */
  readonly sheenRoughness: number;
  /** From 0, the default, to 1 for a whole thin film over the surface, as of soap or oil. */
  readonly iridescence?: number;
  /** The film's refractive index, 1 or more; 1.3 by default. */
  readonly iridescenceIndex?: number;
  /** In nanometres; 400 by default. */
  readonly iridescenceThickness?: number;
  /** From 0, the default, to 1: how far reflections are drawn out along the tangent, as on brushed metal. */
  readonly anisotropy?: number;
  /** Turns that direction from u toward v, in radians; 0 by default. */
  readonly anisotropyRotation?: number;
  /** How far solid glass fans light out into colours: 20 ÷ its Abbe number. 0 by default, and 0.36 for diamond. */
  readonly dispersion?: number;
  /** The share of the matte light that comes out on the far side, as from a leaf; 0 by default. */
  readonly diffuseTransmission?: number;
  /** The colour of that light, in place of the material's own; white by default. */
  readonly diffuseTransmissionColor?: Color;
  /** Shows the colour as it is, whatever the light; false by default. */
  readonly unlit: boolean;
}

const CHECKS = {
  share: checkShare,
  amount: checkNotNegative,
  index: checkIndex,
  angle: checkFinite,
  color: checkColor,
  gain: checkColor,
  flag: checkFlag,
};

export interface Parameter {
  /** A `color` is a share of light, and a `gain` is a colour that may pass 1. */
  readonly kind: keyof typeof CHECKS;
  readonly initial: number | Color | boolean;
  /** Set if a map can vary it: where in a texture glTF and three.js keep it. */
  readonly map?: "red" | "green" | "blue" | "alpha" | "rgb";
  /** Its extension, after `KHR_materials_`, and its factor there. Its texture there is its own name and `Texture`. */
  readonly gltf?: readonly [extension: string, factor: string];
  /** Its name in three.js, if that differs. Its map there is that name and `Map`. */
  readonly three?: string;
}

/** A row for each parameter. Checks, maps, the kernels' records, scenes, glTF and three.js all work from this. */
export const PHYSICAL_PARAMETERS = {
  metallic: { kind: "share", initial: 0, map: "blue", three: "metalness" },
  transmission: { kind: "share", initial: 0, map: "red", gltf: ["transmission", "transmissionFactor"] },
  thin: { kind: "flag", initial: false },
  specular: {
    kind: "amount",
    initial: 1,
    map: "alpha",
    gltf: ["specular", "specularFactor"],
    three: "specularIntensity",
  },
  specularColor: { kind: "gain", initial: WHITE, map: "rgb", gltf: ["specular", "specularColorFactor"] },
  clearcoat: { kind: "share", initial: 0, map: "red", gltf: ["clearcoat", "clearcoatFactor"] },
  clearcoatRoughness: { kind: "share", initial: 0, map: "green", gltf: ["clearcoat", "clearcoatRoughnessFactor"] },
  sheenColor: { kind: "color", initial: BLACK, map: "rgb", gltf: ["sheen", "sheenColorFactor"] },
  sheenRoughness: { kind: "share", initial: 0, map: "alpha", gltf: ["sheen", "sheenRoughnessFactor"] },
  iridescence: { kind: "share", initial: 0, map: "red", gltf: ["iridescence", "iridescenceFactor"] },
  iridescenceIndex: { kind: "index", initial: 1.3, gltf: ["iridescence", "iridescenceIOR"], three: "iridescenceIOR" },
  iridescenceThickness: {
    kind: "amount",
    initial: 400,
    map: "green",
    gltf: ["iridescence", "iridescenceThicknessMaximum"],
  },
  anisotropy: { kind: "share", initial: 0, map: "blue", gltf: ["anisotropy", "anisotropyStrength"] },
  anisotropyRotation: { kind: "angle", initial: 0, gltf: ["anisotropy", "anisotropyRotation"] },
  dispersion: { kind: "amount", initial: 0, gltf: ["dispersion", "dispersion"] },
  diffuseTransmission: {
    kind: "share",
    initial: 0,
    map: "alpha",
    gltf: ["diffuse_transmission", "diffuseTransmissionFactor"],
  },
  diffuseTransmissionColor: {
    kind: "color",
    initial: WHITE,
    map: "rgb",
    gltf: ["diffuse_transmission", "diffuseTransmissionColorFactor"],
  },
  unlit: { kind: "flag", initial: false },
} as const satisfies Record<keyof Physical, Parameter>;

/** The names of the rows that are like `Row`. */
export type NamesOf<Row> = {
  [Name in keyof Physical]-?: (typeof PHYSICAL_PARAMETERS)[Name] extends Row ? Name : never;
}[keyof Physical];

export const PHYSICAL_ROWS = Object.entries(PHYSICAL_PARAMETERS) as [keyof Physical, Parameter][];

/** An object with a value for each row, but for those for which `valueOf` gives none. */
export function fromRows<Result>(valueOf: (name: keyof Physical, row: Parameter) => unknown): Result {
  const result: Record<string, unknown> = {};
  for (const [name, row] of PHYSICAL_ROWS) {
    const value = valueOf(name, row);
    if (value !== undefined) result[name] = value;
  }
  return result as Result;
}

export const DEFAULT_PHYSICAL = /* @__PURE__ */ fromRows<Required<Physical>>((_, { initial }) => initial);

export function isColor({ kind }: Parameter): boolean {
  return kind === "color" || kind === "gain";
}

export function checkPhysical(physical: Physical): Physical {
  checkOptions(physical, Object.keys(PHYSICAL_PARAMETERS));
  for (const [name] of PHYSICAL_ROWS) if (physical[name] !== undefined) checkParameter(name, name, physical[name]);
  return physical;
}

/** Checks a value of a parameter, and calls it `label` if it is at fault. */
export function checkParameter(label: string, name: keyof Physical, value: unknown): void {
  CHECKS[PHYSICAL_PARAMETERS[name].kind](label, value as never);
}

function checkIndex(name: string, value: number): void {
  if (checkFinite(name, value) < 1) throw new ArgumentError(name, `must be 1 or more, not ${value}`);
}
