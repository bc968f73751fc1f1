import { checkOptions } from "../../core/check.js";
import { ArgumentError } from "../../core/errors.js";
import { areaLight, pointLight } from "../../lighting/light.js";
import { material } from "../../materials/material.js";
import { color } from "../../math/color.js";
import { multiplyMatrixTuple } from "../../math/matrix.js";
import { chain, scaling, translation, viewTransform } from "../../math/transform.js";
import { add, cross, dot, multiply, normalize, point, subtract, vector, type Tuple } from "../../math/tuple.js";
import { parentSpaceBoundsOf } from "../../shapes/bounds-of.js";
import { group } from "../../shapes/group.js";
import { plane } from "../../shapes/plane.js";
import { checkShape } from "../../shapes/shape.js";
import type { Shape } from "../../shapes/types.js";
import { camera, type Camera, type PictureSize } from "../../world/camera.js";
import { world } from "../../world/world.js";
import { pictureSize } from "./picture-size.js";
import type { Scene } from "./parse-scene.js";

/** Half the angle across the picture's shorter side: a long lens, which flatters and keeps the horizon out of sight. */
const HALF_ANGLE = 0.24;
const MARGIN = 1.06;

/**
 * A scene that shows a shape of any size: standing on a floor, lit as in a studio, and filling the picture, which is
 * 800 by 600 unless `size` says otherwise. It is seen as modelling programs show it: y is up and +z is its front.
 */
export function modelScene(shape: Shape, size: PictureSize = {}): Scene {
  checkOptions(size, ["width", "height"]);
  const { min, max } = parentSpaceBoundsOf(checkShape("shape", shape));
  const extent = subtract(max, min);
  const longest = Math.max(extent.x, extent.y, extent.z);
  if (!(longest > 0 && longest < Infinity)) {
    throw new ArgumentError("shape", "cannot be framed: it is empty, endless or a single point");
  }

  // Bringing the model to the studio's size, not the studio to the model's, keeps the surface offset in proportion.
  // Model files are right-handed and the book is left-handed, so z is mirrored.
  const scale = 2 / longest;
  const transform = chain(
    translation(-(min.x + max.x) / 2, -min.y, -(min.z + max.z) / 2),
    scaling(scale, scale, -scale),
  );
  const clay = material({ color: color(0.9, 0.6, 0.4), ambient: 0.07, diffuse: 0.8, specular: 0.12, shininess: 30 });
  const matte = material({ color: color(0.9, 0.92, 0.96), ambient: 0.18, diffuse: 0.7, specular: 0 });
  const floor = plane({ transform: translation(0, -0.002, 0), material: matte });
  const view = frame(multiply(extent, scale / 2), size);
  const [corner, across, upward] = [point(-17, 30, -20), vector(6, 0, -3), vector(2, 3, 4)];
  const key = areaLight(corner, across, 4, upward, 4, color(0.82, 0.8, 0.76), { jitter: true });
  // A light at the eye fills the shadows and casts none that can be seen.
  const fill = pointLight(multiplyMatrixTuple(view.inverse, point(0, 0, 0)), color(0.4, 0.42, 0.46));
  const objects = [group([shape], { transform, material: clay }), floor];
  return {
    camera: view,
    world: world({ objects, lights: [key, fill], environment: color(0.6, 0.62, 0.66) }),
    warnings: [],
  };
}

/** Backs away from a box that stands on the floor until all its corners are in the picture. */
function frame(half: Tuple, size: PictureSize): Camera {
  const { width, height } = pictureSize(size);
  const backward = normalize(vector(0.42, 0.36, -1));
  const side = normalize(cross(backward, vector(0, 1, 0)));
  const up = cross(side, backward);
  const slope = Math.tan(HALF_ANGLE) / Math.min(width, height);

  let distance = 0;
  for (let i = 0; i < 8; i++) {
    const corner = vector(i & 1 ? half.x : -half.x, i & 2 ? half.y : -half.y, i & 4 ? half.z : -half.z);
    const needed = Math.max(Math.abs(dot(corner, side)) / width, Math.abs(dot(corner, up)) / height) / slope;
    distance = Math.max(distance, dot(corner, backward) + MARGIN * needed);
  }
  const center = point(0, half.y, 0);
  const view = viewTransform(add(center, multiply(backward, distance)), center, up);
  return camera(width, height, 2 * Math.atan(slope * Math.max(width, height)), view, { focalDistance: distance });
}
