import { checkFinite, checkNotNegative, checkOptions, checkPositive } from "../../library/core/check.js";
import { ArgumentError } from "../../library/core/errors.js";
import { add, cross, dot, multiply, normalize, point, vector, type Tuple } from "../../book/01-tuples.js";
import type { PictureSize } from "../../library/world/camera.js";
import type { Visit } from "./model-parts.js";
import { pictureSize } from "./picture-size.js";

// All here is in the studio's space, where the model is 2 across, stands on the origin and faces −z.

/** The side that a model is seen from, in radians. */
export interface Orbit {
  /** Around from its front, +z, toward +x. */
  readonly azimuth: number;
  /** Up from level, from −π/2 to π/2. */
  readonly elevation: number;
}

/**
 * Where a bare model is seen from. Whatever is left out is chosen so that the model fills the picture: without `orbit`
 * and `padding` its whole box does, with a little to spare.
 */
export interface ModelView extends PictureSize {
  /** The eye, in the model's coordinates. */
  readonly from?: Tuple;
  /** What it looks at; the model's middle by default. */
  readonly to?: Tuple;
  /** One of the model's own cameras, by its name or by its number from 0, in place of any other view. */
  readonly camera?: string | number;
  /** The angle across the picture's longer side. */
  readonly fieldOfView?: number;
  /** Sees the model from this side, in the middle of the picture, and as large as `padding` allows. */
  readonly orbit?: Orbit;
  /** The share of the picture's width and height that stays free at each edge, below 0.5; 0.1 with `orbit`. */
  readonly padding?: number;
  /** Takes the camera once around the model during the film, far enough away to hold it from every side. */
  readonly turntable?: boolean;
}

/** A model's box reaches `half` from its middle, and its points are given from that middle. */
export interface Figure {
  readonly half: Tuple;
  readonly forEachPoint: (visit: Visit) => void;
}

export interface Framing extends Required<PictureSize> {
  readonly from: Tuple;
  readonly to: Tuple;
  readonly up: Tuple;
  readonly fieldOfView: number;
  readonly distance: number;
}

const USUAL_SIDE = normalize(vector(0.42, 0.36, -1));
export const USUAL_ORBIT: Orbit = {
  azimuth: Math.atan2(USUAL_SIDE.x, -USUAL_SIDE.z),
  elevation: Math.asin(USUAL_SIDE.y),
};
const USUAL_PADDING = 0.1;

/** Half the angle across the picture's shorter side: a long lens, which flatters and keeps the horizon out of sight. */
const HALF_ANGLE = 0.24;
const BOX_MARGIN = 1.06;
const NEAREST = 0.05;

/** The camera's right, up and back. */
type Axes = readonly [Tuple, Tuple, Tuple];

export function frame(figure: Figure, options: ModelView): Framing {
  const { width, height } = pictureSize(options);
  const axes = axesOf(options.orbit);
  const slope =
    options.fieldOfView === undefined
      ? Math.tan(HALF_ANGLE) / Math.min(width, height)
      : Math.tan(checkPositive("fieldOfView", options.fieldOfView) / 2) / Math.max(width, height);
  const slopes = [slope * width, slope * height];
  const isClose = options.orbit !== undefined || options.padding !== undefined;
  const [right, up, distance] = (isClose ? fitPoints : fitBox)(figure, axes, slopes, options);
  const to = add(point(0, figure.half.y, 0), add(multiply(axes[0], right), multiply(axes[1], up)));
  const fieldOfView = options.fieldOfView ?? 2 * Math.atan(slope * Math.max(width, height));
  return { width, height, from: add(to, multiply(axes[2], distance)), to, up: axes[1], fieldOfView, distance };
}

function axesOf(orbit = USUAL_ORBIT): Axes {
  checkOptions(orbit, ["azimuth", "elevation"]);
  const [azimuth, elevation] = [checkFinite("orbit.azimuth", orbit.azimuth), orbit.elevation];
  if (Math.abs(checkFinite("orbit.elevation", elevation)) > Math.PI / 2) {
    throw new ArgumentError("orbit.elevation", `must be from −π/2 to π/2, not ${elevation}: angles are in radians`);
  }
  const right = vector(Math.cos(azimuth), 0, Math.sin(azimuth));
  const back = vector(right.z * Math.cos(elevation), Math.sin(elevation), -right.x * Math.cos(elevation));
  return [right, cross(right, back), back];
}

/** The eye's place along the axes, from which all of the box is seen, with its middle in the picture's. */
function fitBox({ half }: Figure, [right, up, back]: Axes, slopes: number[], { turntable }: ModelView): number[] {
  let distance = 0;
  for (const corner of turntable ? rimsOf(half) : cornersOf(half)) {
    const needed = Math.max(Math.abs(dot(corner, right)) / slopes[0], Math.abs(dot(corner, up)) / slopes[1]);
    distance = Math.max(distance, dot(corner, back) + BOX_MARGIN * needed);
  }
  return [0, 0, distance];
}

function cornersOf({ x, y, z }: Tuple): Tuple[] {
  return Array.from({ length: 8 }, (_, i) => vector(i & 1 ? x : -x, i & 2 ? y : -y, i & 4 ? z : -z));
}

/** Points on the two circles that the corners of a turning box trace. */
function rimsOf({ x, y, z }: Tuple): Tuple[] {
  const radius = Math.hypot(x, z);
  return Array.from({ length: 128 }, (_, i) => {
    const angle = (i * Math.PI) / 64;
    return vector(radius * Math.cos(angle), i & 1 ? y : -y, radius * Math.sin(angle));
  });
}

/** The nearest place from which all the points are seen within the padding, with as much room on one side as the other. */
function fitPoints(figure: Figure, axes: Axes, slopes: number[], options: ModelView): number[] {
  const { padding = USUAL_PADDING, turntable } = options;
  if (checkNotNegative("padding", padding) >= 0.5) {
    throw new ArgumentError("padding", `is a share of the picture for each edge, below 0.5, not ${padding}`);
  }
  const forEachPoint = turntable ? lathed(figure) : figure.forEachPoint;
  const back = axes[2];

  /** The two points that reach farthest to either side along an axis, by some measure of that. */
  function outermost(axis: Tuple, reach: (aside: number, toward: number, side: number) => number): Extreme[] {
    const found = [1, -1].map((side) => ({ side, reach: -Infinity, aside: 0, toward: 0 }));
    forEachPoint((x, y, z) => {
      const aside = axis.x * x + axis.y * y + axis.z * z;
      const toward = back.x * x + back.y * y + back.z * z;
      for (const best of found) {
        const own = reach(aside, toward, best.side);
        if (own > best.reach) Object.assign(best, { reach: own, aside, toward });
      }
    });
    return found;
  }

  // Across each axis, two sides of the view close in until they touch the model. They meet at the eye.
  const wedges = slopes.map((whole, i) => {
    const slope = whole * (1 - 2 * padding);
    const [high, low] = outermost(axes[i], (aside, toward, side) => side * aside + slope * toward);
    return { middle: (high.reach - low.reach) / 2, distance: (high.reach + low.reach) / (2 * slope) };
  });
  const [front] = outermost(back, (aside) => aside);
  const distance = Math.max(wedges[0].distance, wedges[1].distance, front.toward + NEAREST);

  // One axis has room to spare, and perspective makes its middle another from this far back.
  const middles = wedges.map(({ middle }, i) => {
    const [high, low] = outermost(axes[i], (aside, toward, side) => (side * (aside - middle)) / (distance - toward));
    const [highDepth, lowDepth] = [distance - high.toward, distance - low.toward];
    return (high.aside * lowDepth + low.aside * highDepth) / (highDepth + lowDepth);
  });
  return [...middles, distance];
}

interface Extreme {
  readonly reach: number;
  readonly aside: number;
  readonly toward: number;
}

const [SLICES, SPOKES] = [64, 96];

/** The points of what a figure sweeps out as it turns. */
function lathed({ half, forEachPoint }: Figure): Figure["forEachPoint"] {
  const thickness = (2 * half.y) / SLICES;
  const radii = new Float64Array(SLICES);
  forEachPoint((x, y, z) => {
    const slice = Math.min(Math.max(Math.floor((y + half.y) / thickness) || 0, 0), SLICES - 1);
    radii[slice] = Math.max(radii[slice], Math.sqrt(x * x + z * z));
  });
  return (visit) =>
    radii.forEach((radius, slice) => {
      for (let i = 0; i < 2 * SPOKES; i++) {
        const angle = (2 * Math.PI * i) / SPOKES;
        const y = (slice + (i < SPOKES ? 0 : 1)) * thickness - half.y;
        visit(radius * Math.cos(angle), y, radius * Math.sin(angle));
      }
    });
}
