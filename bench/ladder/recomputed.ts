// The first rung: the library, made to invert a transform whenever it needs the inverse, as the book's pseudocode does.
import {
  cofactor,
  customPattern,
  customShape,
  determinant,
  localIntersect,
  localNormalAt,
  materialOf,
  multiplyMatrixTuple,
  parentSpaceBoundsOf,
  patternAt,
  transformRay,
  transpose,
  type Matrix,
  type Shape,
  type Tuple,
  type World,
} from "raylight";

/** The book's inverse. The library's also checks its argument, which would make this rung look worse than it is. */
function inverse(m: Matrix): Matrix {
  const scale = determinant(m);
  return m.map((values, row) => values.map((_, column) => cofactor(m, column, row) / scale));
}

/** The same world of plain shapes, each wrapped in one that has no transform of its own and so nothing cached. */
export function withoutCachedInverses(world: World): World {
  return { ...world, objects: world.objects.map(forgetful) };
}

function forgetful(shape: Shape): Shape {
  const toObject = (worldPoint: Tuple): Tuple => multiplyMatrixTuple(inverse(shape.transform), worldPoint);
  const { pattern, ...plain } = materialOf({ object: shape, parents: [] });
  const forgetfulPattern =
    pattern &&
    customPattern((point) => patternAt(pattern, multiplyMatrixTuple(inverse(pattern.transform), toObject(point))));
  return customShape(
    {
      localIntersect: (ray) => localIntersect(shape, transformRay(ray, inverse(shape.transform))).map(({ t }) => t),
      localNormalAt: (point) =>
        multiplyMatrixTuple(transpose(inverse(shape.transform)), localNormalAt(shape, toObject(point))),
      // With the same box it is tried for the same rays, and only the inverse sets the two rungs apart.
      bounds: parentSpaceBoundsOf(shape),
    },
    { material: { ...plain, pattern: forgetfulPattern }, shadow: shape.shadow },
  );
}
