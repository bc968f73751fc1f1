import { seededRandom, type Canvas } from "../../index.js";
import { once } from "../../library/core/maps.js";
import type { Variant } from "../mistakes/variant.js";
import { tracePixel } from "../steps/assemble.js";
import type { Spot, Tracer } from "../steps/tracer.js";

type Levels = readonly number[];

interface Traced {
  readonly levels: Levels;
  /** Levels from the picture, in the channel that is furthest off. */
  readonly error: number;
  readonly tossed: number;
  readonly rays: number;
}

/** Levels by which a channel may be off: enough for truncating, for scaling by 256, and for float32. */
export const TOLERANCE = 1.6;
/** The first tosses of a pixel are tried in every combination. The rest all fall one way. */
const FREE_TOSSES = 3;
const TOSSES = [1, 2, 3, 4, 5, 6, 7, -1];
/** Rays around a pixel's centre that are tried before it is called wrong. */
const NEARBY_RAYS = 28;
/** How far those reach, in pixels, in a picture with one ray to a pixel and in an antialiased one. */
const SHARP_REACH = 0.08;
const BLURRED_REACH = Math.SQRT1_2;

export function apart(a: Levels, b: Levels): number {
  return Math.max(Math.abs(a[0] - b[0]), Math.abs(a[1] - b[1]), Math.abs(a[2] - b[2]));
}

export function levelsAt({ pixels }: Canvas, pixel: number): Levels {
  return [255 * pixels[3 * pixel], 255 * pixels[3 * pixel + 1], 255 * pixels[3 * pixel + 2]];
}

/** A guess at the reader's tracer, held against the picture. Pixels go by their number, row by row. */
export class Model {
  private readonly traced = new Map<number, Traced>();
  private readonly verdicts = new Map<number, boolean>();
  private extremes?: readonly Tracer[];

  constructor(
    readonly variants: readonly Variant[],
    readonly tracer: Tracer,
    private readonly picture: Canvas,
  ) {}

  /** What it draws at a pixel. Where rounding decides, the outcome nearest to the picture. */
  at(pixel: number): Traced {
    const known = this.traced.get(pixel);
    if (known) return known;
    const [spot, seen] = [this.spotOf(pixel), levelsAt(this.picture, pixel)];
    let levels = tracePixel(this.tracer, spot);
    const { rays } = this.tracer.run;
    let { tossed } = this.tracer.run;
    for (const tosses of TOSSES) {
      if (apart(levels, seen) <= TOLERANCE || tossed === 0) break;
      if (tosses >= 2 ** tossed || (tosses < 0 && tossed <= FREE_TOSSES)) continue;
      const other = tracePixel(this.tracer, spot, 0, 0, tosses);
      tossed = Math.max(tossed, this.tracer.run.tossed);
      if (apart(other, seen) < apart(levels, seen)) levels = other;
    }
    const result = { levels, error: apart(levels, seen), tossed, rays };
    this.traced.set(pixel, result);
    return result;
  }

  fits(pixel: number): boolean {
    return this.at(pixel).error <= TOLERANCE;
  }

  /** Whether rounding decides more in the pixel than can be tried. */
  isUndecided(pixel: number): boolean {
    return this.at(pixel).tossed > FREE_TOSSES;
  }

  /**
   * Whether a correct tracer of this kind could have drawn the pixel: it lies between the colours that come from
   * nearby rays, jittered lights, and the least and greatest depth and epsilon.
   */
  couldDraw(pixel: number, isSharp: boolean): boolean {
    if (this.fits(pixel)) return true;
    const [reach, rays] = isSharp ? [SHARP_REACH, NEARBY_RAYS / 2] : [BLURRED_REACH, NEARBY_RAYS];
    return once(this.verdicts, isSharp ? pixel : -1 - pixel, () => this.isInRange(pixel, reach, rays));
  }

  /** As `couldDraw`, with enough rays to find details far smaller than a pixel, and the ends of a jitter's range. */
  couldDrawFinely(pixel: number, isSharp: boolean): boolean {
    return this.isInRange(pixel, isSharp ? SHARP_REACH : BLURRED_REACH, 5 * NEARBY_RAYS);
  }

  private isInRange(pixel: number, reach: number, rays: number): boolean {
    const [spot, seen] = [this.spotOf(pixel), levelsAt(this.picture, pixel)];
    const [low, high] = [[...this.at(pixel).levels], [...this.at(pixel).levels]];
    const widenTo = (levels: Levels): boolean =>
      levels
        .map((level, i) => {
          [low[i], high[i]] = [Math.min(low[i], level), Math.max(high[i], level)];
          // A few rays seldom find the very ends of the range.
          const slack = TOLERANCE + 0.15 * (high[i] - low[i]);
          return seen[i] >= low[i] - slack && seen[i] <= high[i] + slack;
        })
        .every(Boolean);
    const { tracer } = this;
    const depths = tracer.depth < 4 ? [tracer.depth, tracer.depth] : [4, 40];
    this.extremes ??= [
      ...depths.map((depth) => ({ ...tracer, depth })),
      ...[1e-5, 0.015].map((epsilon) => ({ ...tracer, epsilon })),
    ];
    if (this.extremes.some((extreme) => widenTo(tracePixel(extreme, spot)))) return true;

    tracer.run.jitter = seededRandom(pixel);
    let isWithin = false;
    for (let i = 0; i < rays && !isWithin; i++) {
      // A spiral by the golden angle, from the outside in.
      const radius = reach * Math.sqrt(1 - i / rays);
      isWithin = widenTo(tracePixel(tracer, spot, radius * Math.cos(2.4 * i), radius * Math.sin(2.4 * i)));
    }
    tracer.run.jitter = undefined;
    return isWithin;
  }

  /** The name of the shape that is seen at a pixel. */
  shapeAt(pixel: number): string {
    const t = this.tracer;
    const spot = t.pixelFor(this.spotOf(pixel));
    return (spot && t.hit(t.intersectWorld(t, t.rayForPixel(t, spot)))?.part.name) ?? "the background";
  }

  spotOf(pixel: number): Spot {
    const { width, height } = this.picture;
    return { x: pixel % width, y: Math.floor(pixel / width), width, height };
  }
}
