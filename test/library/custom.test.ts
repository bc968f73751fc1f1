import { expect } from "chai";
import * as rl from "../../src/index.js";
import { randomRay } from "./random-shapes.js";
import { always, anySeed, anyTransform, assertClose } from "./support.js";

/** A sphere by another method, with its roots out of order and its normal too long. */
const ball: rl.ShapeDefinition = {
  localIntersect({ origin, direction }) {
    const toCenter = rl.subtract(rl.point(0, 0, 0), origin);
    const speed = rl.magnitude(direction);
    const nearest = rl.dot(toCenter, direction) / speed;
    const halfChord = Math.sqrt(1 - rl.dot(toCenter, toCenter) + nearest ** 2);
    return halfChord >= 0 ? [(nearest + halfChord) / speed, (nearest - halfChord) / speed] : [];
  },
  localNormalAt: ({ x, y, z }) => rl.vector(3 * x, 3 * y, 3 * z),
};
const forward = rl.ray(rl.point(0, 0, -5), rl.vector(0, 0, 1));

describe("a custom shape", () => {
  for (const [how, bounds] of Object.entries({ with: rl.boundsOf(rl.cube()), without: undefined })) {
    it(`looks like the built-in one in groups, CSG, glass and shadows, ${how} bounds`, () => {
      const picture = (make: (options: rl.ShapeOptions) => rl.Shape) => {
        const glass = rl.material({ transparency: 0.9, reflective: 0.5, refractiveIndex: 1.5 });
        const row = Array.from({ length: 10 }, (_, i) => make({ transform: rl.translation(2.1 * i - 9, 0.3, 4) }));
        const lens = rl.csg("intersection", make({}), make({ transform: rl.translation(0.2, 0, 0.7) }));
        const scene = rl.world({
          objects: [rl.group(row, { transform: rl.scaling(0.6, 1, 1) }), rl.withOptions(lens, { material: glass })],
          lights: [rl.pointLight(rl.point(1, 1, -8), rl.WHITE)],
        });
        return rl.render(rl.camera(16, 8, 1.2, rl.viewTransform(forward.origin, rl.point(0, 0, 0), up)), scene).pixels;
      };
      const up = rl.vector(0, 1, 0);
      const expected = picture(rl.sphere);
      expect(expected.filter((channel) => channel > 0).length).to.be.above(100);
      assertClose(
        picture((options) => rl.customShape({ ...ball, bounds }, options)),
        expected,
        1e-7,
      );
    });
  }

  it("has its intersections sorted, under any transform", () =>
    always([anyTransform, anySeed], (transform, seed) => {
      const ray = rl.transformRay(randomRay(rl.seededRandom(seed), 0.7), transform);
      const distances = (shape: rl.Shape) => rl.intersect(shape, ray).map(({ t }) => t);
      assertClose(distances(rl.customShape(ball, { transform })), distances(rl.sphere({ transform })));
    }));

  for (const answer of [undefined, 4, [4, NaN], [{ t: 4 }]]) {
    it(`is told when localIntersect answers ${JSON.stringify(answer)}`, () => {
      const shape = rl.customShape({ ...ball, localIntersect: () => answer as never });
      expect(() => rl.intersect(shape, forward)).to.throw(rl.ArgumentError, /^definition\.localIntersect /);
    });
  }

  for (const answer of [undefined, [0, 0, -1], rl.divide(rl.vector(0, 0, 0), 0)]) {
    it(`is told when localNormalAt answers ${JSON.stringify(answer)}`, () => {
      const shape = rl.customShape({ ...ball, localNormalAt: () => answer as never });
      expect(() => rl.normalAt(shape, rl.point(0, 0, -1))).to.throw(rl.ArgumentError, /definition\.localNormalAt /);
    });
  }

  it("is told when its bounds are not a box", () => {
    const bounds = { min: [-1, -1, -1], max: [1, 1, 1] } as never;
    expect(() => rl.customShape({ ...ball, bounds })).to.throw(rl.ArgumentError, /^definition\.bounds /);
  });
});

describe("a custom pattern", () => {
  const asColor = ({ x, y, z }: rl.Tuple) => rl.color(x, y, z);

  it("is given the point after the transforms of groups, shape, outer pattern and its own", () => {
    const inner = rl.customPattern(asColor, { transform: rl.translation(0, 1, 0) });
    const pattern = rl.stripePattern(inner, inner, { transform: rl.scaling(1, 1, 4) });
    const box = rl.group([rl.cube({ transform: rl.translation(0.5, 0, 0) })], { transform: rl.scaling(2, 2, 2) });
    const [found] = rl.intersect(box, forward);
    assertClose(rl.patternAtShape(pattern, found, rl.position(forward, found.t)), rl.color(-0.5, -1, -0.25));
  });

  it("serves as an environment", () => {
    const scene = rl.world({ environment: rl.customPattern(asColor) });
    assertClose(rl.colorAt(scene, rl.ray(forward.origin, rl.vector(0.6, 0, -0.8))), rl.color(0.75, 0, -1));
  });

  it("is told when it answers with something other than a colour", () => {
    const pattern = rl.customPattern(() => [1, 0, 0] as never);
    expect(() => rl.patternAt(pattern, forward.origin)).to.throw(rl.ArgumentError, /colorAt .*must be a colour/);
  });
});
