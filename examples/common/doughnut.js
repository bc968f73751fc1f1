// The shape and patterns of ../bonus/custom.ts. Each render thread imports this file, so it is plain JavaScript.
import { boundingBox, color, cube, intersect, magnitude, normalize, point, position, scaling } from "raylight";
import { subtract, vector, WHITE } from "raylight";

export const TUBE = 0.45;

/** From the nearest point of the torus's core, a circle of radius 1, to `p`. */
function fromCore(p) {
  return subtract(vector(p.x, p.y, p.z), normalize(vector(p.x, 0, p.z)));
}

export const torus = {
  bounds: boundingBox(point(-1 - TUBE, -TUBE, -1 - TUBE), point(1 + TUBE, TUBE, 1 + TUBE)),
  localNormalAt: fromCore,
  // Walks along the ray in steps too short to pass through the tube, and narrows down each change of side.
  localIntersect(sight) {
    const clearance = (t) => magnitude(fromCore(position(sight, t))) - TUBE;
    const span = intersect(HULL, sight);
    const crossings = [];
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

const DOUGH = color(223 / 255, 165 / 255, 94 / 255);

function iced(icing) {
  return ({ x, y, z }) => {
    const angle = Math.atan2(x, z);
    if (y < 0.05 + 0.06 * Math.sin(9 * angle) + 0.04 * Math.sin(14 * angle)) return DOUGH;
    return Math.sin(14 * (x + 0.35 * Math.sin(4 * z))) > 0.93 ? WHITE : icing;
  };
}

export const strawberry = iced(color(242 / 255, 123 / 255, 165 / 255));
export const chocolate = iced(color(91 / 255, 52 / 255, 35 / 255));
