// Mistakes with rays, shapes and the camera.
import * as rl from "../../index.js";
import type { Camera, Cone, Intersection, Ray, Shape, Tuple } from "../../index.js";
import { NOT_APPLICABLE, type Hint } from "./hint.js";
import type { Formula } from "./reference.js";

/** A mistake in a shape's own space shows in `intersect` too. */
function inObjectSpace(formula: (shape: Shape, ray: Ray) => unknown): Record<string, Formula> {
  return {
    local_intersect: formula,
    intersect: (shape: Shape, ray: Ray) => formula(shape, rl.transformRay(ray, shape.inverse)),
  };
}

function quadraticTerm({ kind }: Shape, { direction: { x, y, z } }: Ray): number {
  return x * x + z * z + y * y * (kind === "sphere" ? 1 : kind === "cone" ? -1 : kind === "cylinder" ? 0 : NaN);
}

const distances = (shape: Shape, ray: Ray): number[] => rl.localIntersect(shape, ray).map(({ t }) => t);

/** What a test for "parallel" compares with EPSILON. */
function steepness(shape: Shape, ray: Ray): number {
  const { x, y, z } = ray.direction;
  if ("e1" in shape) return rl.dot(shape.e1, rl.cross(ray.direction, shape.e2));
  return shape.kind === "plane"
    ? y
    : shape.kind === "cube"
      ? Math.max(...[x, y, z].map(Math.abs))
      : quadraticTerm(shape, ray);
}

const localNormal = (at: Intersection, point: Tuple): Tuple =>
  rl.localNormalAt(at.object, rl.worldToObject(at.object, point, at.parents), at);
const asVector = ({ x, y, z }: Tuple): Tuple => ({ x, y, z, w: 0 });
const byInverseTranspose = (at: Intersection, point: Tuple): Tuple =>
  rl.multiplyMatrixTuple(rl.transpose(at.object.inverse), localNormal(at, point));

export const RAY_HINTS: readonly Hint[] = [
  {
    id: "two-a",
    text: "x / 2 * a divides by 2 and then multiplies by a. Write x / (2 * a).",
    gives: inObjectSpace((shape, ray) => distances(shape, ray).map((t) => t * quadraticTerm(shape, ray) ** 2)),
  },
  {
    id: "ray-not-inverted",
    text: "The ray was moved by the shape's transform. It must be moved by the inverse of that.",
    gives: { intersect: (shape: Shape, ray: Ray) => rl.localIntersect(shape, rl.transformRay(ray, shape.transform)) },
  },
  {
    id: "transform-ignored",
    text: "The shape's transform had no effect. Take the ray into the shape's space first, with the transform's inverse.",
    gives: { intersect: rl.localIntersect },
  },
  {
    id: "direction-normalized",
    text: "The transformed ray's direction was normalised. Leave it as it is, or t means something else in each space.",
    gives: {
      transform: (ray: Ray, m: rl.Matrix) => {
        const { origin, direction } = rl.transformRay(ray, m);
        return { origin, direction: rl.normalize(direction) };
      },
    },
  },
  {
    id: "hit-behind",
    text: "An intersection with a negative t is behind the ray, and is never the hit.",
    gives: { hit: (xs: Intersection[]) => rl.intersections(...xs)[0] },
  },
  {
    id: "not-sorted",
    text: "The intersections were taken in the order they came. Sort them by t.",
    gives: {
      hit: (xs: Intersection[]) => xs.find(({ t }) => t >= 0),
      intersect_world: ({ objects }: rl.World, ray: Ray) => objects.flatMap((shape) => rl.intersect(shape, ray)),
    },
  },
  {
    id: "normal-not-transposed",
    text: "The normal was multiplied by the inverse of the transform. It needs the transpose of the inverse.",
    gives: {
      normal_at: (at: Intersection, point: Tuple) =>
        rl.normalize(rl.multiplyMatrixTuple(at.object.inverse, localNormal(at, point))),
    },
  },
  {
    id: "normal-like-a-point",
    text: "The normal was multiplied by the transform itself. It needs the transpose of the inverse.",
    gives: {
      normal_at: (at: Intersection, point: Tuple) =>
        rl.normalize(rl.multiplyMatrixTuple(at.object.transform, localNormal(at, point))),
    },
  },
  {
    id: "normal-not-normalized",
    text: "The normal points the right way but is not of length 1. Normalise it after transforming it.",
    gives: { normal_at: (at: Intersection, point: Tuple) => asVector(byInverseTranspose(at, point)) },
  },
  {
    id: "normal-w",
    text: "A translation has leaked into the normal's w. Set w to 0 before normalising.",
    gives: {
      normal_at: (at: Intersection, point: Tuple) => {
        const normal = byInverseTranspose(at, point);
        return rl.divide(normal, Math.hypot(normal.x, normal.y, normal.z, normal.w));
      },
    },
  },
  {
    id: "parents-ignored",
    text: "Only the shape's own transform was used. The groups around it have transforms too: follow its parents.",
    gives: {
      world_to_object: (at: Intersection, point: Tuple) => rl.worldToObject(at.object, point),
      normal_to_world: (at: Intersection, normal: Tuple) => rl.normalToWorld(at.object, normal),
      normal_at: (at: Intersection, point: Tuple) => rl.normalAt(at.object, point, { ...at, parents: [] }),
    },
  },
  {
    id: "view-reverse-order",
    text: "The transforms are in reverse order. It is orientation * translation: the eye moves to the origin first.",
    gives: {
      view_transform: (from: Tuple, to: Tuple, up: Tuple) => {
        const [there, back] = [rl.translation(from.x, from.y, from.z), rl.translation(-from.x, -from.y, -from.z)];
        return rl.multiplyMatrices(back, rl.multiplyMatrices(rl.viewTransform(from, to, up), there));
      },
    },
  },
  {
    id: "pixel-corner",
    text: "The ray goes through the pixel's corner. Add 0.5 to x and y for its centre.",
    gives: { ray_for_pixel: (camera: Camera, x: number, y: number) => rl.rayForPixel(camera, x, y, [0, 0]) },
  },
  {
    id: "camera-not-inverted",
    text: "The camera's transform moves the world, so the eye and the pixel need its inverse.",
    gives: {
      ray_for_pixel: (camera: Camera, x: number, y: number) =>
        rl.rayForPixel({ ...camera, transform: camera.inverse, inverse: camera.transform }, x, y),
    },
  },
  {
    id: "fixed-epsilon",
    text: "The ray was taken for parallel because a small number was compared with a fixed EPSILON. That number shrinks with the size of things: compare it with 0, or with something far smaller.",
    gives: inObjectSpace((shape, ray) => (Math.abs(steepness(shape, ray)) < 1e-4 ? [] : NOT_APPLICABLE)),
  },
  ...[
    [NaN, 1],
    [1, NaN],
    [NaN, NaN],
  ].map((factors) => ({
    id: "cube-face-nan",
    text: "A ray that lies in a face of the cube gives 0 / 0 or 0 × infinity, which is NaN. Decide that case without dividing.",
    gives: inObjectSpace((shape, ray) =>
      shape.kind === "cube" ? distances(shape, ray).map((t, i) => t * factors[i]) : NOT_APPLICABLE,
    ),
  })),
  {
    id: "cone-cap-radius",
    text: "The cone's cap has the cylinder's radius of 1. Its radius is the absolute value of its y.",
    gives: {
      local_normal_at: ({ object }: Intersection, point: Tuple) =>
        object.kind === "cone" && Math.hypot(point.x, point.z) >= 1
          ? rl.localNormalAt(rl.cone(), point)
          : NOT_APPLICABLE,
      ...inObjectSpace((shape, ray) => {
        if (shape.kind !== "cone") return NOT_APPLICABLE;
        const caps = (shape.closed ? [shape.minimum, shape.maximum] : []).map(
          (y) => (y - ray.origin.y) / ray.direction.y,
        );
        const isNearAxis = ({ x, z }: Tuple): boolean => x * x + z * z <= 1;
        const open: Cone = { ...shape, closed: false };
        return [...distances(open, ray), ...caps.filter((t) => isNearAxis(rl.position(ray, t)))];
      }),
    },
  },
];
