// Bundles and packets take short cuts only where rays lie close, so these pictures have long rows.
import { expect } from "chai";
import { compile, raycastMany } from "../../src/engine/index.js";
import * as R from "../../src/index.js";
import { agreedPicture, expectToShow, LAMP, placed } from "./agreement-support.js";

const VIEW = R.viewTransform(R.point(0.3, 3.1, -6), R.point(0, 0, 0), R.vector(0, 1, 0));
const STRIP = R.camera(192, 6, 0.6, R.chain(VIEW, R.scaling(1, 1 / 20, 1)));
const FLOOR = R.plane({ transform: R.translation(0, -1.21, 0) });
const panel = (corner, uvec, vvec) => R.areaLight(corner, uvec, 2, vvec, 2, R.WHITE, { jitter: true });

function randomSolid(random, depth, onGrid) {
  const pick = (list) => list[Math.floor(random() * list.length)];
  if (depth > 0) {
    const parts = [randomSolid(random, depth - 1, onGrid), randomSolid(random, pick([0, depth - 1]), onGrid)];
    const operation = pick(["union", "union", "intersection", "difference", "difference", "group"]);
    return operation === "group" ? R.group(parts) : R.csg(operation, ...parts);
  }
  const place = () => (onGrid ? pick([-0.5, 0, 0.5]) : 1.6 * random() - 0.8);
  const transform = placed(onGrid ? 0.5 : 0.4 + random() / 2, place(), place(), place());
  const material = R.material({ color: R.color(random(), random(), random()), reflective: 0.2 });
  const make = onGrid ? R.cube : pick([R.sphere, R.sphere, R.sphere, R.cube, R.cube, R.cube, R.plane]);
  return make({ transform, material, shadow: random() > 0.15 });
}

describe("a bundle agrees with the library", () => {
  for (const onGrid of [false, true]) {
    it(`on CSG of convex parts${onGrid ? " whose faces coincide" : ""}`, async () => {
      for (let seed = 1; seed <= 12; seed++) {
        const random = R.seededRandom(seed);
        const solid = R.csg("union", randomSolid(random, 2, onGrid), randomSolid(random, 3, onGrid));
        const picture = await agreedPicture(STRIP, R.world({ objects: [solid, FLOOR], lights: [LAMP] }), { depth: 1 });
        await expectToShow(picture, STRIP, R.world({ objects: [FLOOR], lights: [LAMP] }), { depth: 1 });
      }
    });
  }

  it("on the shadow of a speck before one corner of an area light", async () => {
    const lights = [panel(R.point(3, 6, 3), R.vector(-6, 0, 0), R.vector(0, 0, -6))];
    const speck = R.sphere({ transform: placed(0.7, -2.2, 5, -2.2) });
    const picture = await agreedPicture(STRIP, R.world({ objects: [FLOOR, speck], lights }));
    await expectToShow(picture, STRIP, R.world({ objects: [FLOOR], lights }));
  });

  it("where a plane cuts an area light", async () => {
    const lights = [panel(R.point(-1, 4, 0), R.vector(2, 0, 0), R.vector(0, 3, 0))];
    const ceiling = R.plane({ transform: R.translation(0, 5.5, 0) });
    const picture = await agreedPicture(STRIP, R.world({ objects: [FLOOR, ceiling], lights }));
    await expectToShow(picture, STRIP, R.world({ objects: [FLOOR], lights }));
  });
});

describe("a packet", () => {
  for (const [size, offset, distance] of [
    [1, 0, 3],
    [1, 300, 3],
    [1, 0, 1e5],
    [1e-14, 0, 3],
    [1e14, 0, 3],
  ]) {
    it(`hits just inside the edges of a face of size ${size}, ${offset} from the origin and ${distance} from the rays`, () => {
      const random = R.seededRandom(5);
      const corners = [0, 1, 2].map(() => [0, 1, 2].map(() => size * (offset + random())));
      const other = corners.map((corner) => corner.map((value) => -value));
      const compiled = compile(
        R.world({ objects: [R.mesh({ positions: Float64Array.from([corners, other].flat(2)) })] }),
      );
      const rays = Array.from({ length: 300 }, (_, i) => {
        const share = 0.1 + 0.8 * random();
        const weights = [1e-8, share, 1 - share - 1e-8];
        const target = [0, 1, 2].map((axis) => corners.reduce((sum, p, k) => sum + p[axis] * weights[(i + k) % 3], 0));
        const direction = target.map(() => size * distance * (random() - 0.5));
        return [target.map((value, axis) => value - direction[axis]), direction];
      });
      const { t } = raycastMany(compiled, Float64Array.from(rays.flat(2)), { tMin: 1 - 1e-7 });
      expect(t.filter((each) => !(Math.abs(each - 1) < 1e-7))).to.have.length(0);
    });
  }
});
