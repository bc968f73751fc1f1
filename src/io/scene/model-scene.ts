import { checkFinite, checkOptions, checkPositive } from "../../library/core/check.js";
import { ArgumentError } from "../../library/core/errors.js";
import { printable } from "../../library/core/parse-error.js";
import type { Color } from "../../book/02-colors.js";
import type { Paint } from "../../library/materials/pattern.js";
import type { PictureOptions } from "../../library/render/render-options.js";
import { checkShape } from "../../library/shapes/shape.js";
import type { Shape } from "../../library/shapes/types.js";
import { chooseByName } from "../models/choose.js";
import { looped } from "../models/model-pose.js";
import type { LoadedModel } from "../models/read-model.js";
import { TURN } from "./animation/turntable.js";
import { mayBeInDome } from "./model-dome.js";
import type { ModelView } from "./model-framing.js";
import { chooseLighting, domeWarning } from "./model-lighting.js";
import { outlineOf, outlineThroughout, type Outline } from "./model-outline.js";
import { partsOf } from "./model-parts.js";
import { modelStage, type Pose } from "./model-stage.js";
import { checkView, VIEW_KEYS } from "./model-view.js";
import { USUAL_FPS, type Moment, type Scene } from "./scene.js";
import { isUnpainted } from "./studio.js";

/** How `modelScene` shows a model. */
export interface ModelSceneOptions
  extends ModelView, Pick<PictureOptions, "integrator" | "background" | "transparent" | "transparentGlass"> {
  /** Lights the model, in place of the studio's lights, and shows behind it. */
  readonly environment?: Paint;
  /** The studio's lights, the model's own, or both. By default it is its own if it has any, helped if need be. */
  readonly lights?: "studio" | "own" | "both";
  /** In stops, for the scene's `options`. `"auto"` measures the light on the model, once for all of a film. */
  readonly exposure?: number | "auto";
  /** For the parts of the model that have no material. */
  readonly color?: Color;
  /** One of the model's `variants`, by its name or by its number from 0. */
  readonly variant?: string | number;
  /** `false` leaves the floor out. */
  readonly floor?: boolean;
  /** One of the model's own animations to play, by its name or by its number from 0. It repeats after its end. */
  readonly animation?: string | number;
  /** The seconds that the film lasts; by default those of the animation, or 4 for a turntable alone. */
  readonly duration?: number;
}

const OPTION_KEYS = [
  ...["width", "height", ...VIEW_KEYS, "orbit", "padding"],
  ...["environment", "lights", "exposure", "color", "variant", "floor"],
  ...["integrator", "background", "transparent", "transparentGlass"],
  ...["animation", "turntable", "duration"],
];

/**
 * A scene that shows a model of any size: standing on a floor, lit as in a studio, and filling the picture, which is
 * 800 by 600 unless the options say otherwise. It is seen as modelling programs show it: y is up and +z is its front.
 *
 * Given all that `loadModel` returned, it knows the file's lights and cameras, and the world is in the model's own
 * coordinates. A shape alone is scaled to be 2 across, unless the options have a view in its coordinates or a panorama.
 *
 * With `background`, `transparent` or `environment` the floor only catches the model's shadow. The options that are
 * `renderImage`'s too come back in the scene's `options`.
 *
 * With `animation` or `turntable` the scene has an `animation`, all of which has one framing, floor and light.
 */
export function modelScene(model: Shape | LoadedModel, options: ModelSceneOptions = {}): Scene {
  checkOptions(options, OPTION_KEYS);
  const isLoaded = model instanceof Object && "shape" in model;
  const loaded: Partial<LoadedModel> = isLoaded ? model : {};
  const { format, variants = [] } = loaded;
  const dressed = options.variant === undefined ? loaded : chooseByName("variant", variants, options.variant).pose();
  const { shape = model as Shape, lights = [], cameras = [], animations = [] } = dressed;
  const { environment, floor = true, turntable = false } = options;
  for (const [name, value] of Object.entries({ floor, turntable })) {
    if (typeof value !== "boolean") throw new ArgumentError(name, "must be true or false");
  }
  checkView(options);
  const rest = { shape: checkShape("shape", shape), lights, cameras };
  const played = options.animation === undefined ? undefined : chooseByName("animation", animations, options.animation);
  const parts = partsOf(shape);
  const outline = played ? outlineThroughout(played) : outlineOf(parts);
  const staysPut = isLoaded || environment !== undefined || VIEW_KEYS.some((key) => options[key] !== undefined);
  const isGltf = format === "glTF";
  const { background, transparentGlass, transparent = transparentGlass } = options;
  const backdrop = transparent ? "transparent" : background ? "background" : environment && "environment";
  // The book's lamps make a hard shadow and jagged edges, which would not sit well on a page.
  const suitsPaths = transparentGlass || background !== undefined || (floor && transparent === true);
  const isForPaths =
    isGltf || environment !== undefined || lights.length > 0 || (suitsPaths && options.integrator !== "whitted");
  const { integrator = isForPaths ? "path" : undefined } = options;
  const stage = modelStage(outline, { ...options, floor, backdrop, staysPut, isGltf, isForPaths });

  const poseAt = (time: number): Pose => (played ? played.at(looped(played, time)) : rest);
  const first = poseAt(0);
  const { exposure, notice, ...lighting } = chooseLighting(
    { ...options, lacksBounce: floor && backdrop !== undefined },
    lights.length > 0,
    integrator ?? "whitted",
    (tried) => (turntable ? [0, 0.25, 0.5, 0.75] : [0]).map((turns) => stage(first, turns, tried)),
  );
  // An unlit model's texels are a photograph already.
  const toneMap = parts.every(({ material }) => material?.physical?.unlit) ? "none" : "neutral";
  const suited: PictureOptions = {
    ...(integrator && { integrator }),
    ...(isForPaths && integrator === "path" && { toneMap, denoise: true, adaptive: true }),
    ...(background !== undefined && { background }),
    ...(transparent !== undefined && { transparent }),
    ...(transparentGlass !== undefined && { transparentGlass }),
    ...(exposure !== undefined && { exposure }),
  };
  const ignoresColor = options.color && !parts.some(({ material }) => isUnpainted(material));
  const opening = stage(first, 0, lighting);
  const messages = [
    strayWarning(outline),
    notice,
    mayBeInDome(parts, outline.bounds) && domeWarning(opening, integrator ?? "whitted", exposure),
    ignoresColor && "color is not used: the model has its own materials",
  ];
  const scene = {
    ...opening,
    warnings: messages.flatMap((message) => (message ? [{ message }] : [])),
    ...(Object.keys(suited).length > 0 && { options: suited }),
  };
  if (!played && !turntable) return scene;

  // An animation of one key is a pose, and makes one frame.
  const usual = played?.duration || (turntable ? TURN.duration : 1 / USUAL_FPS);
  const duration = checkPositive("duration", options.duration ?? usual);
  const at = async (time: number): Promise<Moment> =>
    stage(poseAt(checkFinite("time", time)), turntable ? time / duration : 0, lighting);
  return { ...scene, animation: { ...TURN, duration, at } };
}

function strayWarning({ strays }: Outline): string | undefined {
  if (strays.length === 0) return undefined;
  const names = [...new Set(strays)].filter(Boolean).map((name) => `"${printable(name)}"`);
  const where = names.length > 0 ? `, in ${names.slice(0, 3).join(", ")}${names.length > 3 ? " and others" : ""}` : "";
  return `left out of the framing: tiny or hidden faces far from the rest of the model${where}`;
}
