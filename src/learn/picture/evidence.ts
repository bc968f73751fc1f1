// Whether a picture bears a cause out. To fit the picture better is not enough: a guess can do that.
import { spread, type Inquiry } from "./inquiry.js";
import type { Variant } from "./mistakes/variant.js";
import { apart, TOLERANCE, type Model } from "./model.js";

/** Fewer pixels than this prove nothing. */
const LEAST_PIXELS = 4;
/** Of the pixels around a speckle, at least this share are right. */
const SPECKLE_CONTRAST = 0.2;

export interface Evidence {
  readonly isConvincing: boolean;
  /** The sampled pixels that are right with the cause and wrong without it. */
  readonly explained: readonly number[];
}

/** Whether the pixels lie scattered among others that the model has right, and not in patches. */
export function isSpeckled(inquiry: Inquiry, model: Model, pixels: readonly number[]): boolean {
  const around = spread(pixels, 30 * inquiry.effort).flatMap((pixel) => inquiry.neighbours(pixel));
  return around.filter((pixel) => model.fits(pixel)).length > SPECKLE_CONTRAST * around.length;
}

/** Weighs one cause, by the pixels at which the models with it and without it differ. */
export function weigh(inquiry: Inquiry, cause: Variant, model: Model, without: Model): Evidence {
  const changed = inquiry.sample.filter((pixel) => apart(model.at(pixel).levels, without.at(pixel).levels) > TOLERANCE);
  const explained = changed.filter((pixel) => model.fits(pixel) && !without.fits(pixel));
  const isSharp = inquiry.isSharp(model);
  const count = 60 * inquiry.effort;

  if (cause.speckles) {
    const stark = spread(explained, count).filter(
      (pixel) => !without.couldDraw(pixel, false) || (isSharp && !without.couldDraw(pixel, true)),
    );
    const missed = inquiry.sample.filter(
      (pixel) => model.at(pixel).tossed > 0 && !model.fits(pixel) && !model.isUndecided(pixel),
    );
    const isConvincing =
      stark.length >= LEAST_PIXELS && explained.length >= missed.length / 2 && isSpeckled(inquiry, without, explained);
    return { isConvincing, explained };
  }

  // Nothing but the cause itself draws nearly all of its pixels exactly, however slight it is.
  const exact = changed.filter((pixel) => model.fits(pixel));
  if (explained.length >= 3 * LEAST_PIXELS && exact.length >= 0.9 * changed.length) {
    const clear = explained.filter((pixel) => without.at(pixel).error > 2 * TOLERANCE);
    if (clear.length >= 3 * LEAST_PIXELS) return { isConvincing: true, explained };
  }

  // Otherwise it must show where antialiasing, jitter, depth and epsilon cannot be to blame.
  const tally = { for: 0, against: 0, neither: 0 };
  for (const pixel of spread(changed, 2 * count)) {
    if (model.isUndecided(pixel) && !model.fits(pixel)) continue;
    const [fitsWith, fitsWithout] = [model, without].map((each) => each.couldDraw(pixel, isSharp));
    if (fitsWith && !fitsWithout) tally.for += model.at(pixel).error <= 3 * TOLERANCE ? 1 : 0.25;
    else if (!fitsWith) tally[fitsWithout ? "against" : "neither"]++;
  }
  const isConvincing = tally.for >= LEAST_PIXELS && tally.for >= 8 * tally.against + 2 * tally.neither;
  return { isConvincing, explained };
}
