import { expect } from "chai";
import { compile, raycast } from "../../src/engine/index.js";
import * as R from "../../src/index.js";
import { parseScene } from "../../src/io/index.js";
import { dice } from "./random-worlds.js";

/** A ray that meets the torus at a known t, rising out of it at an angle to the surface. */
function rayToSurface(d, { majorRadius, minorRadius }, distance, angle) {
  const [around, over] = [d.between(0, 7), d.between(0, 7)];
  const outward = R.vector(Math.cos(around), 0, Math.sin(around));
  const normal = R.add(R.multiply(outward, Math.cos(over)), R.vector(0, Math.sin(over), 0));
  const target = R.add(R.add(R.point(0, 0, 0), R.multiply(outward, majorRadius)), R.multiply(normal, minorRadius));
  const along = R.normalize(R.cross(normal, d.vector()));
  const direction = R.add(R.multiply(along, Math.cos(angle)), R.multiply(normal, Math.sin(angle)));
  return R.ray(R.subtract(target, R.multiply(direction, distance)), direction);
}

describe("a torus", () => {
  for (const radii of [
    { majorRadius: 1, minorRadius: 0.25 },
    { majorRadius: 5, minorRadius: 0.005 },
    { majorRadius: 1, minorRadius: 0.99 },
  ]) {
    it(`of ${radii.majorRadius} by ${radii.minorRadius} has roots right to 1e-7, from afar and when grazed`, () => {
      const [shape, d] = [R.torus(radii), dice(3)];
      const compiled = compile(R.world({ objects: [shape] }));
      for (let i = 0; i < 100; i++) {
        const distance = d.pick([3, 10_000]);
        const ray = rayToSurface(d, radii, distance, d.pick([1, -1]) * d.pick([1.2, 0.1, 1e-4]));
        const roots = R.intersect(shape, ray).map(({ t }) => t);
        expect(roots.length % 2).to.equal(0);
        expect(Math.min(...roots.map((t) => Math.abs(t - distance)))).to.be.below(1e-7);
        expect(raycast(compiled, ray, { tMin: distance - 1e-7, tMax: distance + 1e-7 })).not.to.equal(undefined);
      }
    });
  }

  it("is read from a scene, and refuses a radius of 0", async () => {
    const camera = "- { add: camera, field-of-view: 1, from: [0, 0, -5], to: [0, 0, 0] }";
    const { world } = await parseScene(`${camera}\n- { add: torus, major-radius: 2, minor-radius: 0.5, name: ring }`);
    expect(world.objects).to.eql([R.torus({ majorRadius: 2, minorRadius: 0.5, name: "ring" })]);
    expect(() => R.torus({ minorRadius: 0 })).to.throw(R.ArgumentError, /minorRadius/);
  });
});
