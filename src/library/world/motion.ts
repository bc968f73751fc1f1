import { areSame } from "../cache/edits.js";
import { checkShare } from "../core/check.js";
import { ArgumentError } from "../core/errors.js";
import { motionOf } from "../cache/inverses.js";
import { memoized, once } from "../core/maps.js";
import { transformed, type Matrix } from "../math/matrix.js";
import { checkEndTransform, transformAt } from "../math/motion.js";
import { contentsOf } from "../shapes/bounds-of.js";
import { childrenOf, isContainer } from "../shapes/shape.js";
import type { Container, Shape } from "../shapes/types.js";
import { checkCamera, type Camera } from "./camera.js";
import { eyeToWorld } from "./lens.js";
import { checkWorld, type World } from "./world.js";

/**
 * One blurred shot, from those at the shutter's opening and closing, which must have the same shapes in the same
 * order. The camera and each shape whose transform differs get an `endTransform`. All else is as at the opening.
 */
export function withMotion(
  opening: { readonly camera: Camera; readonly world: World },
  closing: { readonly camera: Camera; readonly world: World },
): { readonly camera: Camera; readonly world: World } {
  const camera = checkCamera("opening.camera", opening?.camera);
  const world = checkWorld("opening.world", opening.world);
  const endCamera = checkCamera("closing.camera", closing?.camera);
  // Copies of a group share its list, and should share the outcome.
  const known = new Map<readonly Shape[], Map<readonly Shape[], readonly Shape[]>>();

  function pairAll(starts: readonly Shape[], ends: readonly Shape[], place: string): readonly Shape[] {
    if (starts === ends) return starts;
    if (starts.length !== ends.length) throw mismatch(place, `${ends.length} shapes`, `${starts.length}`);
    const byEnds = once(known, starts, () => new Map());
    return once(byEnds, ends, () => starts.map((start, i) => pair(start, ends[i], `${place}[${i}]`)));
  }

  function pair(start: Shape, end: Shape, place: string): Shape {
    if (start.kind !== end.kind) throw mismatch(place, `a ${end.kind}`, `a ${start.kind}`);
    if (!isContainer(start) || !isContainer(end)) return moving(start, end);
    return moving(holding(start, pairAll(childrenOf(start), childrenOf(end), `${place}.children`)), end);
  }

  const objects = pairAll(world.objects, checkWorld("closing.world", closing.world).objects, "objects");
  return { camera: moving(camera, endCamera), world: areSame(objects, world.objects) ? world : { ...world, objects } };
}

function mismatch(place: string, found: string, wanted: string): ArgumentError {
  const cure = "Motion blur needs the same shapes in the same order";
  return new ArgumentError("closing.world", `has ${found} at ${place}, where the opening has ${wanted}. ${cure}`);
}

function moving<T extends Shape | Camera>(start: T, { transform }: T): T {
  if (start.transform.every((row, r) => areSame(row, transform[r]))) return start;
  return { ...start, endTransform: checkEndTransform(start.transform, transform) };
}

/** A container with other children. */
export function holding<T extends Container>(container: T, children: readonly Shape[]): T {
  if (areSame(children, childrenOf(container))) return container;
  const held = container.kind === "group" ? { children } : { left: children[0], right: children[1] };
  return { ...container, ...held, ...contentsOf(children) };
}

/** A shape, a world or a camera as it stands at one time: 0 when the shutter opens, and 1 when it closes. */
export function stillAt<T extends Shape | World | Camera>(thing: T, time: number): T {
  checkShare("time", time);
  const still = memoized((shape: Shape): Shape => {
    const settled = isContainer(shape) ? holding(shape, childrenOf(shape).map(still)) : shape;
    const motion = motionOf(shape);
    return motion ? stoppedAt(settled, transformAt(motion, time)) : settled;
  });

  if ("objects" in thing) return { ...thing, objects: thing.objects.map(still) };
  if (!("hsize" in thing)) return still(thing) as T;
  return thing.endTransform ? stoppedAt(thing, transformed(eyeToWorld(thing, time)).inverse) : thing;
}

function stoppedAt<T extends object>(thing: T, transform: Matrix): T {
  const stopped = { ...thing, ...transformed(transform) };
  Reflect.deleteProperty(stopped, "endTransform");
  return stopped;
}
