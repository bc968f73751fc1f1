import { toMatrix, type ReadonlyMat4 } from "../../fast/mat4.js";
import { memoized } from "../../library/core/maps.js";
import { transformBox, type BoundingBox } from "../../library/math/bounds.js";
import type { Matrix } from "../../library/math/matrix.js";
import { sweptBox, type Motion } from "../../library/math/motion.js";
import type { Arena } from "../layout/arena.js";
import type { Values } from "../layout/layout.js";

/** The space that moves with a shape or a group. What lies within is placed in it, and not in the world. */
export interface MovingSpace {
  readonly motion: Motion;
  /** The still transforms between the motion and the next one out, or the world. */
  readonly toOuter: ReadonlyMat4;
  readonly fromOuter: ReadonlyMat4;
  readonly outer?: MovingSpace;
}

/** A box in the world around all the places that a box in a moving space passes through. */
export function sweptThrough(space: MovingSpace | undefined, box: BoundingBox): BoundingBox {
  if (!space) return box;
  return sweptThrough(space.outer, transformBox(sweptBox(box, space.motion), toMatrix(space.toOuter)));
}

export function motionFields({ from, to, axis, angle }: Motion): Partial<Values<"Motion">> {
  return { from: affineOf(from), to: affineOf(to), axis, angle };
}

function affineOf(m: Matrix): Values<"Affine"> {
  const [x, y, z] = m.map(([x, y, z, w]) => ({ x, y, z, w }));
  return { x, y, z };
}

export function motionWriter(arena: Arena): (space: MovingSpace) => number {
  const write = memoized(({ motion, fromOuter, outer }: MovingSpace): number =>
    arena.add("Motion", { ...motionFields(motion), between: fromOuter, outer: outer && write(outer) }),
  );
  return write;
}
