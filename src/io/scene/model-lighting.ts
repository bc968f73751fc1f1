import { autoExposure, exposureFor, meterLight, type Reading } from "../../engine/light-meter.js";
import { checkChoice } from "../../library/core/check.js";
import type { Paint } from "../../library/materials/pattern.js";
import type { Lighting } from "./model-stage.js";
import type { Moment } from "./scene.js";

/** With none of the first three, a model's own lights are used, and helped if they would ruin the picture. */
interface Wishes {
  readonly environment?: Paint;
  readonly lights?: "studio" | "own" | "both";
  readonly exposure?: number | "auto";
  readonly lacksBounce: boolean;
}

interface Choice extends Lighting {
  readonly exposure?: number;
  /** One line on what was chosen, if the user did not choose it and would wonder. */
  readonly notice?: string;
}

/** A model is burnt out if this share of it gets more than so many times the light that makes white. */
const BURNT = { share: 0.25, level: 4 };

/** It is left dark if, once exposed, this share of it gets less than that. */
const DARK = { share: 0.55, level: 0.04 };

/** Less darkness than that is lifted too, by a faint studio, if the exposure changes or no floor sends light up. */
const FILL = { share: 0.2, strength: 0.2 };

/** `viewsIn` gives the views that are to look right, all of one world. */
export function chooseLighting(
  { environment, lights, exposure, lacksBounce }: Wishes,
  hasOwn: boolean,
  integrator: "whitted" | "path",
  viewsIn: (lighting: Lighting) => Moment[],
): Choice {
  const chosen = checkChoice("lights", lights ?? (hasOwn ? "own" : "studio"), ["studio", "own", "both"]);
  const lighting = { own: chosen !== "studio", studio: chosen === "own" ? 0 : 1 };
  const meter = (): Reading[] => readingsOf(viewsIn(lighting), integrator);
  if (hasOwn && (environment ?? lights ?? exposure) === undefined) return remedyFor(meter(), lacksBounce);
  return { ...lighting, exposure: exposure === "auto" ? autoExposure(meter()) : exposure };
}

/** For a model that may be inside a dome: a warning, if it is left dark there. */
export function domeWarning(view: Moment, integrator: "whitted" | "path", exposure = 0): string | undefined {
  const readings = readingsOf([view], integrator);
  const dark = readings.filter(({ incident, emitted }) => 2 ** exposure * (incident + emitted) < DARK.level);
  if (dark.length <= DARK.share * readings.length) return undefined;
  return "the model is dark: it is inside its own sky dome or walls, which shut the light out; remove them, make them unlit or emissive, or put a light inside";
}

/** Of the model alone: the floor is the world's second object. */
function readingsOf(views: readonly Moment[], integrator: "whitted" | "path"): Reading[] {
  const [{ world }] = views;
  const cameras = views.map(({ camera }) => camera);
  return meterLight(cameras, world, integrator, world.objects[1]);
}

function remedyFor(readings: readonly Reading[], lacksBounce: boolean): Choice {
  const shareOf = (test: (reading: Reading) => boolean): number => readings.filter(test).length / readings.length;
  const isBurnt = shareOf(({ incident }) => incident > BURNT.level) > BURNT.share;
  const exposure = isBurnt ? exposureFor(readings.map(({ incident }) => incident)) : 0;
  const gain = 2 ** exposure;
  const dark = shareOf(({ incident, emitted }) => gain * (incident + emitted) < DARK.level);
  // Lights that are exposed for make white already, so the studio adds only half of its own.
  const studio =
    dark > DARK.share ? (isBurnt ? 0.5 : 1) : (isBurnt || lacksBounce) && dark > FILL.share ? FILL.strength : 0;
  const faults = [
    ...(isBurnt ? [`would burn it out, so the exposure is ${exposure}`] : []),
    ...(studio > 0 ? [`leave ${dark > DARK.share ? "most" : "some"} of it dark, so the studio's are added`] : []),
  ];
  return {
    own: true,
    studio: studio / gain,
    ...(isBurnt && { exposure }),
    ...(faults.length > 0 && { notice: `the model's own lights ${faults.join(", and ")}` }),
  };
}
