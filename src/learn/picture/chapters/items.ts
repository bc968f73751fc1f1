// The part of the scene format that the test scenes use, as data that can be both read as a scene and printed.

export type Triple = readonly [number, number, number];
export type StepItem = readonly [string, ...number[]];

export type UvItem =
  | { readonly type: "checkers"; readonly width: number; readonly height: number; readonly colors: readonly Triple[] }
  | { readonly type: "align_check"; readonly colors: Readonly<Record<"main" | "ul" | "ur" | "bl" | "br", Triple>> }
  | { readonly type: "image"; readonly file: string };

export interface PatternItem extends Partial<Record<"left" | "front" | "right" | "back" | "up" | "down", UvItem>> {
  readonly type: "stripes" | "gradient" | "rings" | "checkers" | "map";
  readonly colors?: readonly Triple[];
  readonly mapping?: string;
  readonly uv_pattern?: UvItem;
  readonly transform?: readonly StepItem[];
}

type Amount = "ambient" | "diffuse" | "specular" | "shininess" | "reflective" | "transparency" | "refractive-index";

export interface MaterialItem extends Partial<Record<Amount, number>> {
  readonly color?: Triple;
  readonly pattern?: PatternItem;
}

export interface ShapeItem extends Partial<Record<"p1" | "p2" | "p3", Triple>> {
  readonly add: string;
  /** The first step acts first. */
  readonly transform?: readonly StepItem[];
  readonly material?: MaterialItem;
  readonly min?: number;
  readonly max?: number;
  readonly closed?: boolean;
  readonly children?: readonly ShapeItem[];
  readonly operation?: string;
  readonly left?: ShapeItem;
  readonly right?: ShapeItem;
  readonly file?: string;
}

export type LightItem = { readonly intensity: Triple } & (
  | { readonly at: Triple }
  | (Readonly<Record<"corner" | "uvec" | "vvec", Triple>> & Readonly<Record<"usteps" | "vsteps", number>>)
);

export interface TestScene {
  readonly title: string;
  /** Absent before chapter 7, whose rays go to a wall. */
  readonly eye?: { readonly from: Triple; readonly to: Triple };
  readonly lights: readonly LightItem[];
  readonly shapes: readonly ShapeItem[];
  /** The text of each file that it names. */
  readonly files?: Readonly<Record<string, string>>;
  /** Anything more that the reader must know. */
  readonly note?: string;
  /** The ids of the variants that are no fault at this point of the book. */
  readonly allowed?: readonly string[];
}

export function shape(
  add: string,
  transform: readonly StepItem[],
  material?: MaterialItem,
  more: Partial<ShapeItem> = {},
): ShapeItem {
  return { add, ...(transform.length > 0 && { transform }), ...(material && { material }), ...more };
}

export const move = (x: number, y: number, z: number): StepItem => ["translate", x, y, z];
export const scale = (x: number, y = x, z = x): StepItem => ["scale", x, y, z];
export const turn = (axis: "x" | "y" | "z", radians: number): StepItem => [`rotate-${axis}`, radians];

export const RED: Triple = [1, 0.3, 0.2];
export const GREEN: Triple = [0.3, 0.9, 0.4];
export const BLUE: Triple = [0.3, 0.5, 1];
export const YELLOW: Triple = [1, 0.9, 0.2];
export const WHITE: Triple = [1, 1, 1];
export const DARK: Triple = [0.2, 0.2, 0.3];

/** The light is not white, so that a term which forgets it shows. */
export const LAMP: LightItem = { at: [-4, 6, -5], intensity: [1, 0.9, 0.7] };
/** The eye looks down, so that `up` is not square to the view. */
export const STAGE = { eye: { from: [1, 3, -6], to: [0, 0.8, 0] }, lights: [LAMP] } as const;
export const FLOOR = shape("plane", []);
