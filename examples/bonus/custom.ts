// A shape and a pattern of your own: a torus with icing. The library traces these, since the kernel cannot.
import { boundingBox, chain, cube, customPattern, customShape, intersect, magnitude, normalize } from "raylight";
import { plane, point, pointLight, position, render, rotationY, scaling, subtract, translation } from "raylight";
import { vector, WHITE, world, type Canvas, type Matrix, type Pattern, type ShapeDefinition } from "raylight";
import type { Tuple } from "raylight";
import { hex, lookAt, matte } from "../common/stage.js";

const TUBE = 0.45;

/** From the nearest point of the torus's core, a circle of radius 1, to `p`. */
function fromCore(p: Tuple): Tuple {
  return subtract(vector(p.x, p.y, p.z), normalize(vector(p.x, 0, p.z)));
}

const torus: ShapeDefinition = {
  bounds: boundingBox(point(-1 - TUBE, -TUBE, -1 - TUBE), point(1 + TUBE, TUBE, 1 + TUBE)),
  localNormalAt: fromCore,
  // Walks along the ray in steps too short to pass through the tube, and narrows down each change of side.
  localIntersect(sight) {
    const clearance = (t: number) => magnitude(fromCore(position(sight, t))) - TUBE;
    const span = intersect(HULL, sight);
    const crossings: number[] = [];
    for (let t = span[0]?.t; span.length > 0 && t < span[1].t;) {
      let [near, far] = [t, t + Math.max(Math.abs(clearance(t)), 0.01) / magnitude(sight.direction)];
      const isInside = clearance(near) < 0;
      t = far;
      if (clearance(far) < 0 === isInside) continue;
      for (let i = 0; i < 24; i++) {
        const middle = (near + far) / 2;
        if (clearance(middle) < 0 === isInside) near = middle;
        else far = middle;
      }
      crossings.push(near);
    }
    return crossings;
  },
};
const HULL = cube({ transform: scaling(1.01 + TUBE, 0.01 + TUBE, 1.01 + TUBE) });

function iced(icing: number): Pattern {
  return customPattern(({ x, y, z }) => {
    const angle = Math.atan2(x, z);
    if (y < 0.05 + 0.06 * Math.sin(9 * angle) + 0.04 * Math.sin(14 * angle)) return hex(0xdfa55e);
    return Math.sin(14 * (x + 0.35 * Math.sin(4 * z))) > 0.93 ? WHITE : hex(icing);
  });
}

export default function custom(width: number): Canvas {
  const doughnut = (icing: number, transform: Matrix) =>
    customShape(torus, {
      transform,
      material: matte(0, { pattern: iced(icing), ambient: 0.45, specular: 0.25, shininess: 30 }),
    });
  const scene = world({
    objects: [
      plane({ material: matte(0xa8dadc, { ambient: 0.5 }) }),
      doughnut(0xf27ba5, translation(-1.55, TUBE, -0.3)),
      doughnut(0x5b3423, chain(rotationY(1), translation(1.55, TUBE, 0.4))),
    ],
    lights: [pointLight(point(-6, 9, -5), WHITE)],
  });
  return render(lookAt(width, point(0, 6, -7), point(0, 0.3, 0), 0.76), scene);
}
