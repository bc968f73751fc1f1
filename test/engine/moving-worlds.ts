import * as R from "../../src/index.js";
import { dice, randomCamera, randomWorld } from "./random-worlds.js";

/** A random world in which about half of the shapes and groups move, turn and stretch, seen by a camera that may move. */
export function movingShot(seed, width = 8, height = 6) {
  const d = dice(seed + 1000);
  const nudged = (transform) =>
    R.chain(
      R.scaling(d.between(0.7, 1.4), 1, 1),
      R.rotationX(d.between(-2, 2)),
      R.rotationY(d.between(-1, 1)),
      R.translation(d.between(-1, 1), d.between(-1, 1), 0),
      transform,
    );
  function moving(shape) {
    const inner =
      shape.kind === "group"
        ? { children: shape.children.map(moving) }
        : shape.kind === "csg"
          ? { left: moving(shape.left), right: moving(shape.right) }
          : {};
    return { ...shape, ...inner, ...(d.chance(0.5) && { endTransform: nudged(shape.transform) }) };
  }
  const [world, camera] = [randomWorld(seed), randomCamera(seed, width, height)];
  const endTransform = R.chain(camera.transform, R.rotationY(0.2), R.translation(0.3, 0, 0));
  return {
    world: { ...world, objects: world.objects.map(moving) },
    camera: seed % 2 ? { ...camera, endTransform } : camera,
  };
}
