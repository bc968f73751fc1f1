import type * as THREE from "three";
import { ArgumentError } from "../../library/core/errors.js";
import { AXES, transformBox, type BoundingBox } from "../../library/math/bounds.js";
import { inverse, multiplyMatrixTuple, type Matrix } from "../../library/math/matrix.js";
import { chain, scaling, translation } from "../../book/04-transformations.js";
import { ORIGIN, point, vector } from "../../book/01-tuples.js";
import { parentSpaceBoundsOf } from "../../library/shapes/bounds-of.js";
import type { Shape } from "../../library/shapes/types.js";
import { camera, type Camera, type PictureSize } from "../../library/world/camera.js";
import { orthographicCamera } from "../../library/world/orthographic.js";
import { rightHandedView } from "../../library/world/right-handed.js";
import type { Losses } from "./losses.js";
import { is, matrixOf } from "./values.js";

const USUAL_SIDE = 800;

/** The share of its distance by which a `polygonOffsetFactor` of 1 moves a surface, and the most that any does. */
const [DEPTH_STEP, MOST_DEPTH_SHIFT] = [2e-5, 2e-3];

/** Read from the projection, which is what three draws by. At any size it shows as much from top to bottom. */
export function cameraOf(source: THREE.Camera, size: PictureSize, losses: Losses): Camera {
  const projection = source.projectionMatrix.elements;
  const [halfWidth, halfHeight] = [1 / projection[0], 1 / projection[5]];
  if (!(halfWidth > 0 && halfHeight > 0 && halfWidth + halfHeight < Infinity)) {
    throw new ArgumentError("camera", "must see a width and a height above 0: check it, then updateProjectionMatrix()");
  }
  const aspect = halfWidth / halfHeight;
  const usualWidth = size.height === undefined ? USUAL_SIDE * Math.min(aspect, 1) : size.height * aspect;
  const width = size.width ?? Math.max(1, Math.round(usualWidth));
  const height = size.height ?? Math.max(1, Math.round(width / aspect));
  const halfLonger = (halfHeight * Math.max(width, height)) / height;

  const [from, forward, upward] = [ORIGIN, vector(0, 0, -1), vector(0, 1, 0)].map((each) =>
    multiplyMatrixTuple(matrixOf(source.matrixWorld), each),
  );
  const view = rightHandedView(from, forward, upward);
  if (is(source, "OrthographicCamera")) {
    // Its rays start in the middle of its near plane, which may lie off its axis, or behind it.
    const toMiddle = translation(-projection[12] * halfWidth, projection[13] * halfHeight, source.near);
    return orthographicCamera(width, height, 2 * halfLonger, chain(view, toMiddle));
  }
  if (Math.abs(projection[8]) + Math.abs(projection[9]) > 1e-9) {
    losses.add(source, "a view or film offset is not honoured; render a region of the whole view instead");
  }
  return camera(width, height, 2 * Math.atan(halfLonger), view);
}

/** The view with those of three's planes that may cut something away, going by boxes. Rays without them cost less. */
export function withClipping(
  view: Camera,
  source: THREE.PerspectiveCamera | THREE.OrthographicCamera,
  shapes: readonly Shape[],
): Camera {
  // An orthographic view starts on its near plane.
  const [near, far] = view.viewSize ? [0, source.far - source.near] : [source.near, source.far];
  const boxes = shapes.map(parentSpaceBoundsOf);
  const [x, y] = [near * view.halfWidth, near * view.halfHeight];
  const tooNear = transformBox({ min: point(-x, -y, -near), max: point(x, y, 0) }, inverse(view.transform));
  const cutsNear = near > 0 && boxes.some((box) => overlap(box, tooNear));
  const cutsFar = far > Math.max(near, 0) && boxes.some((box) => -transformBox(box, view.transform).min.z > far);
  return { ...view, ...(cutsNear && { near }), ...(cutsFar && { far }) };
}

function overlap(a: BoundingBox, b: BoundingBox): boolean {
  return AXES.every((axis) => a.min[axis] <= b.max[axis] && b.min[axis] <= a.max[axis]);
}

/**
 * What a material's `polygonOffset` does, as a transform of the world: it moves a surface a little along the camera's
 * rays, so that it wins or loses against one in the same place. Nothing if it has none.
 */
export function depthShiftOf(material: THREE.Material, source: THREE.Camera): Matrix | undefined {
  // In three the factor counts for far more than the units, on any surface that does not face the camera squarely.
  const steps = material.polygonOffset ? material.polygonOffsetFactor + material.polygonOffsetUnits / 4 : 0;
  if (!steps) return undefined;
  const share = Math.sign(steps) * Math.min(Math.abs(steps) * DEPTH_STEP, MOST_DEPTH_SHIFT);
  const [, , , , , , , , backX, backY, backZ, , x, y, z] = source.matrixWorld.elements;
  if (is(source, "PerspectiveCamera")) {
    return chain(translation(-x, -y, -z), scaling(1 + share, 1 + share, 1 + share), translation(x, y, z));
  }
  const length =
    (-share * (Math.hypot(x, y, z) + 2 / source.projectionMatrix.elements[5])) / Math.hypot(backX, backY, backZ);
  return translation(length * backX, length * backY, length * backZ);
}
