import { ArgumentError } from "../../library/core/errors.js";
import { checkPaint, type Paint } from "../../library/materials/pattern.js";
import type { Color } from "../../book/02-colors.js";
import { centerOf } from "../../library/math/bounds.js";
import { IDENTITY, inverse, multiplyMatrixTuple, type Matrix } from "../../library/math/matrix.js";
import { chain, rotationY, scaling, translation } from "../../book/04-transformations.js";
import { multiply, point, subtract, vector } from "../../book/01-tuples.js";
import { parentSpaceBoundsOf } from "../../library/shapes/bounds-of.js";
import { group } from "../../library/shapes/group.js";
import { withOptions } from "../../library/shapes/shape.js";
import type { Shape } from "../../library/shapes/types.js";
import type { Camera } from "../../library/world/camera.js";
import { world } from "../../library/world/world.js";
import { chooseByName } from "../models/choose.js";
import type { ModelPose } from "../models/model-pose.js";
import { carried, turnAbout } from "./animation/turntable.js";
import { USUAL_ORBIT, type Figure, type ModelView } from "./model-framing.js";
import { longestSideOf, type Outline } from "./model-outline.js";
import { modelView, ownCamera, studioCamera } from "./model-view.js";
import type { Moment } from "./scene.js";
import { BACKDROP, CLAY, painted, studioFloor, studioLamps } from "./studio.js";
import { catcherFloor, fadingFloor } from "./studio-catcher.js";
import { studioSky } from "./studio-sky.js";

export interface StageOptions extends ModelView {
  readonly environment?: Paint;
  readonly color?: Color;
  readonly floor: boolean;
  /** What lies behind the model, if the floor is only to catch its shadow: a panorama, a colour, or any page. */
  readonly backdrop?: "environment" | "background" | "transparent";
  /** Whether the world is in the model's own coordinates, and not the studio's. */
  readonly staysPut: boolean;
  readonly isGltf: boolean;
  /** Whether the studio is a room of softboxes, and not the book's lamps. */
  readonly isForPaths: boolean;
}

export type Pose = Omit<ModelPose, "shape"> & { readonly shape: Shape };

/** Whether the model's own lights are on, and how strong the studio's are. A panorama takes the studio's place. */
export interface Lighting {
  readonly own: boolean;
  readonly studio: number;
}

/** Shows a pose, with the camera so many `turns` around it. The model is the world's first object. */
export type Stage = (pose: Pose, turns: number, lighting: Lighting) => Moment;

/** One framing and floor for all that has an outline. */
export function modelStage({ bounds, forEachPoint }: Outline, options: StageOptions): Stage {
  const { environment, staysPut, orbit = USUAL_ORBIT } = options;
  const scale = 2 / longestSideOf(bounds);
  if (!(scale > 0 && scale < Infinity)) throw new ArgumentError("shape", "cannot be framed: it has no surface to see");
  if (environment !== undefined) checkPaint("environment", environment);

  // Model files are right-handed and the studio, like the book, is left-handed, so z is mirrored.
  const middle = centerOf(bounds);
  const toStudio = chain(translation(-middle.x, -bounds.min.y, -middle.z), scaling(scale, scale, -scale));
  const fromStudio = staysPut ? inverse(toStudio) : IDENTITY;
  const figure: Figure = {
    half: multiply(subtract(bounds.max, bounds.min), scale / 2),
    forEachPoint: (visit) =>
      forEachPoint((x, y, z) => visit((x - middle.x) * scale, (y - middle.y) * scale, (middle.z - z) * scale)),
  };
  const framed =
    options.camera === undefined && (staysPut ? modelView(figure, fromStudio, options) : studioCamera(figure, options));
  const pivot = options.to ?? multiplyMatrixTuple(fromStudio, point(0, figure.half.y, 0));
  // From below, a floor would hide the model.
  const floor =
    options.floor && orbit.elevation >= 0 ? floorFor(figure, fromStudio, framed || undefined, options) : undefined;
  // The lights go round with `orbit`, so that every side is lit as the usual one is.
  const swing = orbit.azimuth - USUAL_ORBIT.azimuth;
  // The book's clay has too little gloss to show its form by a shadow and softboxes alone.
  const isClay = options.isForPaths && !options.isGltf && options.backdrop !== undefined;
  const paint = painted(options.color ?? (isClay ? CLAY.color : undefined), options.isForPaths);

  return (pose, turns, { own, studio }) => {
    const view =
      framed ||
      ownCamera(chooseByName("camera", pose.cameras, options.camera), options, parentSpaceBoundsOf(pose.shape));
    // In mirrored coordinates the same turn has the other sign.
    const turn = turns === 0 ? IDENTITY : turnAbout(pivot, vector(0, 1, 0), staysPut ? -turns : turns);
    const camera = turns === 0 ? view : carried(view, turn);
    const { shape, material } = paint(pose.shape);
    const objects: Shape[] = [group([shape], { transform: staysPut ? IDENTITY : toStudio, material })];
    // A catcher that fades at the picture's edges goes round with them.
    if (floor)
      objects.push(
        floor.kind === "mesh" && turns !== 0 ? withOptions(floor, { transform: chain(floor.transform, turn) }) : floor,
      );

    if (!options.isForPaths) {
      // The lamps go round with the camera, or the far side would be dark.
      const lights = studio > 0 ? studioLamps(chain(rotationY(-swing), fromStudio, turn), camera) : [];
      return { camera, world: world({ objects, lights, environment: BACKDROP }) };
    }
    const placing = { strength: studio, rotation: swing, transform: staysPut ? IDENTITY : scaling(1, 1, -1) };
    const sky =
      environment ?? (studio > 0 ? studioSky(placing, options.floor && options.backdrop !== undefined) : undefined);
    return { camera, world: world({ objects, lights: own ? pose.lights : [], environment: sky }) };
  };
}

function floorFor({ half }: Figure, fromStudio: Matrix, camera: Camera | undefined, options: StageOptions): Shape {
  const { backdrop, turntable, isGltf } = options;
  if (!backdrop) return studioFloor(fromStudio, isGltf);
  if (backdrop === "environment") return catcherFloor(fromStudio);
  const radius = Math.max(half.x, half.z);
  return fadingFloor(turntable ? vector(radius, half.y, radius) : half, fromStudio, camera, backdrop === "transparent");
}
