import { checkOptions } from "../../core/check.js";
import { ArgumentError } from "../../core/errors.js";
import { checkPaint, type Paint } from "../../materials/pattern.js";
import { IDENTITY, inverse } from "../../math/matrix.js";
import { chain, scaling, translation } from "../../math/transform.js";
import { multiply, subtract } from "../../math/tuple.js";
import { parentSpaceBoundsOf } from "../../shapes/bounds-of.js";
import { group } from "../../shapes/group.js";
import { checkShape } from "../../shapes/shape.js";
import type { Shape } from "../../shapes/types.js";
import { world } from "../../world/world.js";
import type { LoadedModel } from "../models/read-model.js";
import { modelView, studioCamera, VIEW_KEYS, type ModelView } from "./model-view.js";
import type { Scene } from "./parse-scene.js";
import { BACKDROP, CLAY, studioFloor, studioLamps } from "./studio.js";
import { studioSky } from "./studio-sky.js";

/** How `modelScene` shows a model. */
export interface ModelSceneOptions extends ModelView {
  /** Lights the model, in place of the studio's lights. */
  readonly environment?: Paint;
  /** `false` leaves the floor out. */
  readonly floor?: boolean;
}

/**
 * A scene that shows a model of any size: standing on a floor, lit as in a studio, and filling the picture, which is
 * 800 by 600 unless the options say otherwise. It is seen as modelling programs show it: y is up and +z is its front.
 *
 * Given all that `loadModel` returned, it knows the file's lights and cameras, and the world is in the model's own
 * coordinates. So it is for a shape, unless the options give only a size: the shape is then scaled to be 2 across.
 */
export function modelScene(model: Shape | LoadedModel, options: ModelSceneOptions = {}): Scene {
  checkOptions(options, ["width", "height", ...VIEW_KEYS, "environment", "floor"]);
  const isLoaded = model instanceof Object && "shape" in model;
  const {
    shape,
    lights = [],
    cameras = [],
    format,
  }: Omit<LoadedModel, "model" | "shape"> & { shape: Shape } = isLoaded ? model : { shape: model };
  const { environment, floor = true } = options;
  if (typeof floor !== "boolean") throw new ArgumentError("floor", "must be true or false");
  const { min, max } = parentSpaceBoundsOf(checkShape("shape", shape));
  const extent = subtract(max, min);
  const longest = Math.max(extent.x, extent.y, extent.z);
  if (!(longest > 0 && longest < Infinity)) {
    throw new ArgumentError("shape", "cannot be framed: it is empty, endless or a single point");
  }

  // Model files are right-handed and the studio, like the book, is left-handed, so z is mirrored.
  const scale = 2 / longest;
  const toStudio = chain(
    translation(-(min.x + max.x) / 2, -min.y, -(min.z + max.z) / 2),
    scaling(scale, scale, -scale),
  );
  const half = multiply(extent, scale / 2);
  const staysPut = isLoaded || environment !== undefined || VIEW_KEYS.some((key) => options[key] !== undefined);
  const fromStudio = staysPut ? inverse(toStudio) : IDENTITY;
  const camera = staysPut ? modelView(half, fromStudio, cameras, options) : studioCamera(half, options);
  const objects = [
    group([shape], { transform: staysPut ? IDENTITY : toStudio, material: CLAY }),
    ...(floor ? [studioFloor(fromStudio, format === "glTF")] : []),
  ];

  if (environment === undefined && lights.length === 0 && format !== "glTF") {
    const lamps = studioLamps(fromStudio, camera);
    return { camera, world: world({ objects, lights: lamps, environment: BACKDROP }), warnings: [] };
  }
  const sky =
    environment === undefined ? (lights.length > 0 ? undefined : studioSky()) : checkPaint("environment", environment);
  return {
    camera,
    world: world({ objects, lights, environment: sky }),
    warnings: [],
    options: { integrator: "path", toneMap: "neutral" },
  };
}
