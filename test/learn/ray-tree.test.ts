import { expect } from "chai";
import * as rl from "../../src/index.js";

const { point, vector, color, material, translation } = rl;
const glass = material({ reflective: 0.9, transparency: 0.9, refractiveIndex: 1.5 });
const scene = rl.world({
  objects: [
    rl.plane({ transform: translation(0, -1, 0), material: material({ reflective: 0.3, emission: color(0.1, 0, 0) }) }),
    rl.cube({ material: glass, transform: rl.rotationY(0.6) }),
    rl.sphere({ transform: translation(2, 0, 2) }),
  ],
  lights: [
    rl.pointLight(point(-5, 5, -5), rl.WHITE),
    rl.areaLight(point(3, 4, -3), vector(2, 0, 0), 2, vector(0, 0, 2), 2, color(0.5, 0.5, 0.4), { jitter: true }),
  ],
  environment: color(0, 0.1, 0.2),
});
const view = rl.camera(7, 5, 1, rl.viewTransform(point(0, 2, -5), point(0, 0, 0), vector(0, 1, 0)));
const bounces = (node) => [node.hit?.reflected, node.hit?.refracted].filter(Boolean);
const nodes = (node) => [node, ...bounces(node).flatMap((bounce) => (bounce.node ? nodes(bounce.node) : []))];

describe("rayTree", () => {
  for (const [options, stop] of [
    [{}, "total internal reflection"],
    [{ depth: 0 }, "depth"],
    [{ depth: 11, seed: 7 }, "faint"],
  ]) {
    it(`has the rendered pixel's colour, and terms that add up to it, with ${JSON.stringify(options)}`, () => {
      const image = rl.render(view, scene, options);
      const stops = new Set();
      for (let pixel = 0; pixel < 35; pixel++) {
        const [x, y] = [pixel % 7, Math.floor(pixel / 7)];
        const tree = rl.rayTree(view, scene, x, y, options);
        expect(tree.color).to.deep.equal(rl.pixelAt(image, x, y));
        for (const node of nodes(tree).filter((each) => each.hit)) {
          const terms = node.hit.lights.flatMap((light) => [light.ambient, light.diffuse, light.specular]);
          const sum = [...terms, ...bounces(node).map((each) => each.color)].reduce(
            rl.addColors,
            node.hit.comps.material.emission,
          );
          for (const channel of ["red", "green", "blue"])
            expect(sum[channel]).to.be.closeTo(node.color[channel], 1e-12);
          bounces(node).forEach((each) => stops.add(each.stopped));
        }
      }
      expect([...stops]).to.include(stop);
    });
  }

  it("names what casts a shadow", () => {
    const ball = rl.sphere({ transform: translation(0, 3, 0) });
    const world = rl.world({ objects: [rl.plane(), ball], lights: [rl.pointLight(point(0, 9, 0), rl.WHITE)] });
    const eye = rl.camera(1, 1, 1, rl.viewTransform(point(0, 1, -5), point(0, 0, 0), vector(0, 1, 0)));
    const [light] = rl.rayTree(eye, world, 0, 0).hit.lights;
    expect(light.shadowTests[0].blocker.object).to.equal(ball);
    expect(light.intensity).to.equal(0);
  });

  it("refuses a pixel outside the picture", () => {
    expect(() => rl.rayTree(view, scene, 7, 0)).to.throw(rl.ArgumentError, "x must be from 0 to 6, not 7");
  });
});
