import { checkOptions } from "../../core/check.js";
import { ArgumentError } from "../../core/errors.js";
import { areaLight, pointLight } from "../../lighting/light.js";
import { material } from "../../materials/material.js";
import { color } from "../../math/color.js";
import { chain, scaling, translation, viewTransform } from "../../math/transform.js";
import { add, cross, dot, multiply, normalize, point, subtract, vector, type Tuple } from "../../math/tuple.js";
import { parentSpaceBoundsOf } from "../../shapes/bounds-of.js";
import { group } from "../../shapes/group.js";
import { plane } from "../../shapes/plane.js";
import { checkShape } from "../../shapes/shape.js";
import type { Shape } from "../../shapes/types.js";
import { camera, type Camera } from "../../world/camera.js";
import { world } from "../../world/world.js";
import { pictureSize, type PictureSize } from "./picture-size.js";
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
  const clay = material({ color: color(0.86, 0.56, 0.36), ambient: 0.07, diffuse: 0.8, specular: 0.25, shininess: 40 });
  const floor = plane({
    transform: translation(0, -0.002, 0),
    material: material({ color: color(0.84, 0.86, 0.9), ambient: 0.12, diffuse: 0.7, specular: 0 }),
  });
  return {
    camera: frame(multiply(vector(extent.x, extent.y, extent.z), scale / 2), size),
    world: world({
      objects: [group([shape], { transform, material: clay }), floor],
      lights: [
        areaLight(point(-5, 9, -7), vector(2, 0, -1), 4, vector(0.5, 1.5, 1), 4, color(0.85, 0.82, 0.78), {
          jitter: true,
        }),
        pointLight(point(6, 4, -10), color(0.26, 0.28, 0.33)),
      ],
      environment: color(0.6, 0.62, 0.66),
    }),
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
  for (const corner of [-1, 1].flatMap((x) =>
    [-1, 1].flatMap((y) => [-1, 1].map((z) => vector(x * half.x, y * half.y, z * half.z))),
  )) {
    const needed = Math.max(Math.abs(dot(corner, side)) / width, Math.abs(dot(corner, up)) / height) / slope;
    distance = Math.max(distance, dot(corner, backward) + MARGIN * needed);
  }
  const center = point(0, half.y, 0);
  const view = viewTransform(add(center, multiply(backward, distance)), center, up);
  return camera(width, height, 2 * Math.atan(slope * Math.max(width, height)), view, { focalDistance: distance });
}
