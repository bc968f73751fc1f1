import { expect } from "chai";
import { csg, cube, group, intersect, plane, point, ray, scaling, seededRandom, sphere } from "../../src/index.js";
import { chain, translation, vector, world } from "../../src/index.js";
import { compile, raycast } from "../../src/engine/index.js";

const ball = (x, y) => sphere({ transform: chain(scaling(0.6, 0.6, 0.6), translation(x, y, 0)) });
const OPERANDS = {
  cube: () => cube(),
  plane: () => plane({ transform: translation(0, 0.3, 0) }),
  balls: () => group([ball(-1, 0), ball(1.1, 0), ball(0, 1.2)]),
  dented: () => csg("difference", cube({ transform: scaling(1.5, 0.7, 0.7) }), ball(1.4, 0.1)),
};

describe("the kernel, which skips operands of CSG", () => {
  for (const operation of ["union", "intersection", "difference"]) {
    it(`finds the library's hit within any range, for each ${operation}`, () => {
      const random = seededRandom(1);
      const about = () => [0, 1, 2].map(() => 4 * random() - 2);
      let hits = 0;
      for (const left of Object.keys(OPERANDS)) {
        for (const right of Object.keys(OPERANDS).filter((name) => name !== left)) {
          const shape = csg(operation, OPERANDS[left](), OPERANDS[right]());
          const compiled = compile(world({ objects: [shape] }));
          for (let i = 0; i < 100; i++) {
            const probe = ray(point(...about()), vector(...about()));
            const tMin = random() / 2;
            const tMax = tMin + 2 * random();
            const expected = intersect(shape, probe).find(({ t }) => t >= tMin && t < tMax);
            const actual = raycast(compiled, probe, { tMin, tMax });
            expect(actual?.t ?? 9, `${left} with ${right}`).to.be.closeTo(expected?.t ?? 9, 1e-9);
            if (expected) hits++;
          }
        }
      }
      expect(hits).to.be.above(20);
    });
  }
});
