import * as R from "../../src/index.js";
import { ballGeometry } from "./random-worlds.js";

export const SURVEY = R.vector(500_000, 300, 5_000_000);

/**
 * One scene, with its vertices, shapes and light given about a point. If `broughtBack`, a group moves it to the origin,
 * as a scene does with a model, and the camera is there too.
 */
export function shotAbout({ x, y, z }, broughtBack = false, size = 32) {
  const at = (dx, dy, dz) => R.point(x + dx, y + dy, z + dz);
  const ball = ballGeometry(12);
  const positions = ball.positions.map((value, i) => value + [x, y, z][i % 3]);
  const halves = [ball.indices.slice(0, 300), ball.indices.slice(300)];
  const stripes = R.gradientPattern(R.WHITE, R.color(1, 0, 0), {
    transform: R.chain(R.scaling(4, 1, 1), R.translation(x - 2, y, z)),
  });
  const lamp = R.material({ emission: R.color(4, 4, 4) });
  const shapes = [
    ...halves.map((indices) =>
      R.mesh({ positions, indices }, { material: R.material({ pattern: stripes, specular: 0 }) }),
    ),
    R.triangle(at(-2, -1, 0), at(-1, -1, -1), at(-1.5, 0.5, 0), { material: lamp }),
    R.csg("difference", R.cube(), R.sphere({ transform: R.scaling(1.3, 1.3, 1.3) }), {
      transform: R.chain(R.scaling(0.5, 0.5, 0.5), R.translation(x + 1.7, y - 0.4, z)),
    }),
    R.plane({ transform: R.translation(x, y - 1.2, z) }),
  ];
  const near = broughtBack ? R.point : at;
  const objects = broughtBack ? [R.group(shapes, { transform: R.translation(-x, -y, -z) })] : shapes;
  return {
    world: R.world({ objects, lights: [R.pointLight(near(-3, 6, -5), R.WHITE)] }),
    camera: R.camera(size, size, 0.9, R.viewTransform(near(0.5, 2, -5), near(0, 0, 0), R.vector(0, 1, 0))),
  };
}
