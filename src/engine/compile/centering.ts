import { fromMatrix, mat4, multiplyMatrices } from "../../fast/mat4.js";
import { memoized, once } from "../../library/core/maps.js";
import type { Material } from "../../library/materials/material.js";
import { boundingBox, centerOf, isFiniteBox, radiusOf, type BoundingBox } from "../../library/math/bounds.js";
import type { Matrix, Transformed } from "../../library/math/matrix.js";
import { chain, translation } from "../../book/04-transformations.js";
import { magnitude, subtract, type Tuple } from "../../book/01-tuples.js";
import { statedBounds } from "../../library/shapes/bounds-of.js";
import type { MeshGeometry, Shape } from "../../library/shapes/types.js";
import type { Placed } from "./flatten.js";

// Boxes are float32, and on some devices so is everything. At survey coordinates that rounds to half a metre. So
// vertices that lie far from their shape's origin are packed about a nearer one. origin.ts does so for a whole world.

/** How many times their own size from the origin vertices must be. */
const FAR_VERTICES = 16;

function centerIfFar(box: BoundingBox): Tuple | undefined {
  return isFiniteBox(box) && magnitude(centerOf(box)) > FAR_VERTICES * radiusOf(box) ? centerOf(box) : undefined;
}

/** A far mesh or triangle as it is packed: with its space moved to the middle of its vertices. */
export type Centered = Pick<Placed, "object" | "toObject" | "material">;

interface Shifted {
  readonly center: Tuple;
  readonly positions: Float64Array;
}

/** Later compiles get the same array, so that its hierarchy is kept. */
const shiftedBefore = new WeakMap<Float64Array, Shifted>();

/** Gives a function that centres a placed shape, if its vertices are far off. */
export function centerer(): (placed: Placed) => Centered | undefined {
  // The parts of one model share their positions, and so must share a centre.
  const shift = memoized(shiftedIfFar);
  const geometries = new Map<MeshGeometry, MeshGeometry>();

  function centered(shape: Shape): { center: Tuple; object: Shape } | undefined {
    const center = ("p1" in shape || shape.kind === "mesh") && centerIfFar(statedBounds(shape));
    if (!center) return undefined;
    if ("p1" in shape) {
      const [p1, p2, p3] = [shape.p1, shape.p2, shape.p3].map((corner) => subtract(corner, center));
      return { center, object: { ...shape, p1, p2, p3 } };
    }
    const { geometry } = shape;
    const shifted = shift(geometry.positions);
    if (!shifted) return undefined;
    const moved = once(geometries, geometry, () => ({ ...geometry, positions: shifted.positions }));
    return { center: shifted.center, object: { ...shape, geometry: moved } };
  }

  return (placed) => {
    const found = centered(placed.object);
    if (!found || isProjected(placed.material)) return undefined;
    const shift = translation(-found.center.x, -found.center.y, -found.center.z);
    const toObject = multiplyMatrices(fromMatrix(shift, mat4()), placed.toObject, mat4());
    return { object: found.object, toObject, material: following(placed.material, shift) };
  };
}

/** The material whose patterns are where they were, in a space that has been shifted. */
function following(material: Material, shift: Matrix): Material {
  const { pattern, perturbation } = material;
  if (!pattern && !perturbation) return material;
  const moved = <T extends Transformed>(thing: T): T => ({ ...thing, transform: chain(thing.transform, shift) });
  return { ...material, pattern: pattern && moved(pattern), perturbation: perturbation && moved(perturbation) };
}

function shiftedIfFar(original: Float64Array): Shifted | undefined {
  const last = shiftedBefore.get(original);
  if (last && isShiftOf(original, last)) return last;
  const center = centerIfFar(boxAround(original));
  if (!center) return undefined;
  const by = [center.x, center.y, center.z];
  const positions = new Float64Array(original.length);
  for (let i = 0; i < positions.length; i++) positions[i] = original[i] - by[i % 3];
  shiftedBefore.set(original, { center, positions });
  return { center, positions };
}

function isShiftOf(original: Float64Array, { center, positions }: Shifted): boolean {
  const by = [center.x, center.y, center.z];
  for (let i = 0; i < positions.length; i++) if (positions[i] !== original[i] - by[i % 3]) return false;
  return true;
}

/** A map that is projected from the shape's origin has no transform by which to follow it. */
function isProjected({ maps = {} }: Material): boolean {
  return Object.values(maps).some((map) => map?.mapping && map.mapping !== "mesh");
}

function boxAround(positions: Float64Array): BoundingBox {
  const [low, high] = [Array<number>(3).fill(Infinity), Array<number>(3).fill(-Infinity)];
  for (let i = 0; i < positions.length; i++) {
    if (positions[i] < low[i % 3]) low[i % 3] = positions[i];
    if (positions[i] > high[i % 3]) high[i % 3] = positions[i];
  }
  return boundingBox({ x: low[0], y: low[1], z: low[2], w: 1 }, { x: high[0], y: high[1], z: high[2], w: 1 });
}
