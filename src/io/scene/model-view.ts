import { ArgumentError } from "../../library/core/errors.js";
import { transformBox, type BoundingBox } from "../../library/math/bounds.js";
import { multiplyMatrixTuple, type Matrix } from "../../library/math/matrix.js";
import { viewTransform } from "../../book/04-transformations.js";
import { add, checkPoint, magnitude, ORIGIN, subtract, vector } from "../../book/01-tuples.js";
import { camera, type Camera, type PictureSize } from "../../library/world/camera.js";
import { orthographicCamera } from "../../library/world/orthographic.js";
import { rightHandedView } from "../../library/world/right-handed.js";
import type { ModelCamera } from "../models/model-camera.js";
import { frame, type Figure, type ModelView } from "./model-framing.js";

export const VIEW_KEYS = ["from", "to", "fieldOfView", "camera"] as const;

const UP = vector(0, 1, 0);

/** The widest and the usual angle for an eye that was put somewhere without one. */
const [WIDEST, USUAL_ANGLE] = [Math.PI / 2, Math.PI / 4];

export function checkView(view: ModelView): void {
  const firstOf = (keys: readonly (keyof ModelView)[]): string | undefined =>
    keys.find((key) => view[key] !== undefined);
  const withCamera = view.camera !== undefined && firstOf(["from", "to", "fieldOfView", "orbit", "padding"]);
  if (withCamera) throw new ArgumentError(withCamera, "cannot go with camera, which has a view of its own");
  const withFrom = view.from !== undefined && firstOf(["orbit", "padding"]);
  if (withFrom) throw new ArgumentError(withFrom, "cannot go with from, since both place the eye");
}

/** The camera for a model that was brought to the studio. */
export function studioCamera(figure: Figure, size: ModelView): Camera {
  const { width, height, from, to, up, fieldOfView, distance } = frame(figure, size);
  return camera(width, height, fieldOfView, viewTransform(from, to, up), { focalDistance: distance });
}

/** The camera for a model that stays in its own, right-handed, coordinates. */
export function modelView(figure: Figure, fromStudio: Matrix, view: ModelView): Camera {
  const framing = frame(figure, view);
  const { width, height } = framing;
  const [usualFrom, middle, usualUp, reach] = [framing.from, framing.to, framing.up, figure.half].map((each) =>
    multiplyMatrixTuple(fromStudio, each),
  );
  const to = view.to === undefined ? middle : checkPoint("to", view.to);
  const from = view.from === undefined ? add(to, subtract(usualFrom, middle)) : checkPoint("from", view.from);
  const focalDistance = magnitude(subtract(to, from));
  if (focalDistance === 0) throw new ArgumentError("from", "must not be the point that the camera looks at");

  let { fieldOfView } = framing;
  if (view.from !== undefined && view.fieldOfView === undefined) {
    // The angle that holds the sphere around the model, unless the eye is too near for that.
    const half = Math.tan(Math.asin(magnitude(reach) / magnitude(subtract(middle, from))));
    const fitting = 2 * Math.atan((half * Math.max(width, height)) / Math.min(width, height));
    fieldOfView = Number.isNaN(fitting) ? USUAL_ANGLE : Math.min(fitting, WIDEST);
  }
  const transform = rightHandedView(from, subtract(to, from), view.orbit ? usualUp : UP);
  return camera(width, height, fieldOfView, transform, { focalDistance });
}

/** At any size, the picture shows all that the file says. One of other proportions shows more. */
export function ownCamera(own: ModelCamera, size: PictureSize, bounds: BoundingBox): Camera {
  const { transform, verticalAngle, viewHeight, aspect = 4 / 3 } = own;
  const usualWidth = size.height === undefined ? 800 * Math.min(aspect, 1) : size.height * aspect;
  const width = size.width ?? Math.max(1, Math.round(usualWidth));
  const height = size.height ?? Math.max(1, Math.round(width / aspect));
  const [from, forward, upward] = [ORIGIN, vector(0, 0, -1), UP].map((each) => multiplyMatrixTuple(transform, each));
  const view = rightHandedView(from, forward, upward);
  // A side that was worked out from the other differs from the file's proportions only by rounding.
  const isNarrower =
    own.aspect !== undefined && size.width !== undefined && size.height !== undefined && width < height * aspect;
  const longer = Math.max(width, height) / (isNarrower ? width / aspect : height);
  // A plane that cuts nothing off the model is left out. It would only slow the rays, and end the floor.
  const depths = transformBox(bounds, view);
  const { near = 0, far = Infinity } = own;
  const lens = { ...(near > 0 && -depths.max.z < near && { near }), ...(-depths.min.z > far && { far }) };
  if (viewHeight !== undefined) return orthographicCamera(width, height, viewHeight * longer, view, lens);
  return camera(width, height, 2 * Math.atan(Math.tan((verticalAngle ?? USUAL_ANGLE) / 2) * longer), view, lens);
}
