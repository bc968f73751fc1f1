import { checkPictureSize } from "../canvas/canvas.js";
import { checkNotNegative, checkOptions, checkPositive, checkWhole } from "../core/check.js";
import { ArgumentError } from "../core/errors.js";
import { motionOf, rememberedInverse } from "../math/inverse-of.js";
import {
  IDENTITY,
  multiplyMatrixTuple,
  transformed,
  type Matrix,
  type Moving,
  type Transformed,
} from "../math/matrix.js";
import { checkEndTransform, transformAt, type Motion } from "../math/motion.js";
import type { Ray } from "../math/ray.js";
import { pointOnDisc, type UV } from "../math/sampling.js";
import { shutterTime } from "../math/shutter.js";
import { normalize, point, subtract } from "../math/tuple.js";

/** What gives a camera depth of field. */
export interface Lens {
  /** The lens's diameter. 0, the default, is a pinhole: everything is sharp. */
  readonly aperture: number;
  /** How far ahead things are in focus; 1 by default. */
  readonly focalDistance: number;
}

/** An eye with a canvas one unit in front of it. Its `transform` is a view transform: from the world to the eye. */
export interface Camera extends Transformed, Moving, Lens {
  readonly hsize: number;
  readonly vsize: number;
  /** The angle across the picture's longer side, in radians. */
  readonly fieldOfView: number;
  readonly halfWidth: number;
  readonly halfHeight: number;
  readonly pixelSize: number;
  /** Set on an orthographic camera, whose `fieldOfView` is 0: how much it sees across the longer side. */
  readonly viewSize?: number;
}

/** A camera of `hsize` by `vsize` pixels. */
export function camera(
  hsize: number,
  vsize: number,
  fieldOfView: number,
  transform: Matrix = IDENTITY,
  lens: Partial<Lens> & Moving = {},
): Camera {
  checkPictureSize(hsize, vsize, ["hsize", "vsize"]);
  checkOptions(lens, ["aperture", "focalDistance", "endTransform"]);
  if (checkPositive("fieldOfView", fieldOfView) >= Math.PI) {
    throw new ArgumentError("fieldOfView", `must be less than π, not ${fieldOfView}: angles are in radians`);
  }
  return {
    hsize,
    vsize,
    fieldOfView,
    ...canvasOf({ hsize, vsize, fieldOfView }),
    aperture: checkNotNegative("aperture", lens.aperture ?? 0),
    focalDistance: checkPositive("focalDistance", lens.focalDistance ?? 1),
    ...transformed(transform),
    ...(lens.endTransform !== undefined && { endTransform: checkEndTransform(transform, lens.endTransform) }),
  };
}

/** The camera made orthographic. */
export function withViewSize(original: Camera, viewSize: number): Camera {
  return { ...original, fieldOfView: 0, viewSize, ...canvasOf({ ...original, viewSize }) };
}

export function checkCamera(name: string, value: Camera): Camera {
  if (!(value?.pixelSize > 0)) throw new ArgumentError(name, "must be a camera, as made by camera(…)");
  resizeCamera(value, { width: value.hsize, height: value.vsize });
  return value;
}

/** The canvas's measures, from the camera as it is now: `{ ...camera, hsize }` keeps the old ones. */
export function canvasOf(
  camera: Pick<Camera, "hsize" | "vsize" | "fieldOfView" | "viewSize">,
): Pick<Camera, "halfWidth" | "halfHeight" | "pixelSize"> {
  const { hsize, vsize, fieldOfView, viewSize } = camera;
  const pixelSize = (viewSize ?? 2 * Math.tan(fieldOfView / 2)) / Math.max(hsize, vsize);
  return { halfWidth: (pixelSize * hsize) / 2, halfHeight: (pixelSize * vsize) / 2, pixelSize };
}

/** A picture's size in pixels. Either side may be left out. */
export interface PictureSize {
  readonly width?: number;
  readonly height?: number;
}

/** The same view at another size. Given only one side, it keeps its proportions. */
export function resizeCamera(original: Camera, size: PictureSize): Camera {
  checkOptions(size, ["width", "height"]);
  const { hsize, vsize, fieldOfView, transform, aperture, focalDistance, viewSize, endTransform } = original;
  if (size.height !== undefined) checkWhole("height", size.height, 1, "pictureSide");
  const width = size.width ?? Math.max(1, Math.round(((size.height ?? vsize) * hsize) / vsize));
  const height = size.height ?? Math.max(1, Math.round((width * vsize) / hsize));
  checkPictureSize(width, height);
  const resized = camera(width, height, viewSize ? 1 : fieldOfView, transform, {
    aperture,
    focalDistance,
    endTransform,
  });
  return viewSize ? withViewSize(resized, viewSize) : resized;
}

/** The ray through a pixel: by default through its centre, and from the centre of the lens. */
export function rayForPixel(
  camera: Camera,
  px: number,
  py: number,
  inPixel: UV = [0.5, 0.5],
  onLens: UV = [0, 0],
): Ray {
  // The camera looks along −z, so +x is to the left.
  const { halfWidth, halfHeight, pixelSize } = canvasOf(camera);
  const x = halfWidth - (px + inPixel[0]) * pixelSize;
  const y = halfHeight - (py + inPixel[1]) * pixelSize;

  // Rays from all over the lens meet on the plane of focus.
  const { aperture, focalDistance } = camera;
  const inverse = eyeToWorld(camera, shutterTime());
  const [lensX, lensY] = pointOnDisc(onLens);
  // In an orthographic camera each pixel has a lens of its own, straight behind it.
  const [eyeX, eyeY, spread] = camera.viewSize ? [x, y, 1] : [0, 0, focalDistance];
  const origin = multiplyMatrixTuple(inverse, point(eyeX + (lensX * aperture) / 2, eyeY + (lensY * aperture) / 2, 0));
  const focus = multiplyMatrixTuple(inverse, point(x * spread, y * spread, -focalDistance));
  return { origin, direction: normalize(subtract(focus, origin)) };
}

/** The inverse of the camera's transform at a time. */
export function eyeToWorld(camera: Camera, time: number): Matrix {
  const motion = time > 0 && motionOfEye(camera);
  return motion ? transformAt(motion, time) : rememberedInverse(camera.transform);
}

/** It is the eye that goes in a straight line and turns about itself, not the world as the eye sees it. */
export function motionOfEye({ transform, endTransform }: Camera): Motion | undefined {
  return (
    endTransform && motionOf({ transform: rememberedInverse(transform), endTransform: rememberedInverse(endTransform) })
  );
}
