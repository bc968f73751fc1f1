import { expect } from "chai";
import * as rl from "../../src/index.js";
import { lumpyRing, randomGroup, randomRay, randomSolid, trianglesOf, vertexOf } from "./random-shapes.js";
import { always, anySeed, assertClose, between } from "./support.js";

const distances = (found: readonly rl.Intersection[]) => found.map(({ t }) => t);
const ascending = (a: number, b: number) => a - b;

/** Tries every primitive and every triangle, with no box anywhere. */
function bruteForce(shape: rl.Shape, outerRay: rl.Ray): number[] {
  const ray = rl.transformRay(outerRay, shape.inverse);
  if (shape.kind === "group" || shape.kind === "mesh") {
    const parts = shape.kind === "group" ? shape.children : trianglesOf(shape.geometry);
    return parts.flatMap((part) => bruteForce(part, ray)).sort(ascending);
  }
  if (shape.kind !== "csg") return distances(rl.localIntersect(shape, ray));
  const operands = [bruteForce(shape.left, ray), bruteForce(shape.right, ray)];
  const isOnSurface = (t: number) =>
    contains(shape, rl.position(outerRay, t - 1e-7)) !== contains(shape, rl.position(outerRay, t + 1e-7));
  return operands.flat().filter(isOnSurface).sort(ascending);
}

/** Whether a point is in a solid, by the inequalities that define it. */
function contains(shape: rl.Shape, outerPoint: rl.Tuple): boolean {
  const p = rl.multiplyMatrixTuple(shape.inverse, outerPoint);
  switch (shape.kind) {
    case "sphere":
      return Math.hypot(p.x, p.y, p.z) < 1;
    case "cube":
      return Math.max(Math.abs(p.x), Math.abs(p.y), Math.abs(p.z)) < 1;
    case "cylinder":
    case "cone":
      return (
        shape.minimum < p.y && p.y < shape.maximum && Math.hypot(p.x, p.z) < (shape.kind === "cone" ? Math.abs(p.y) : 1)
      );
    case "csg": {
      const [left, right] = [contains(shape.left, p), contains(shape.right, p)];
      return { union: left || right, intersection: left && right, difference: left && !right }[shape.operation];
    }
    default:
      throw new Error(`a ${shape.kind} is not one of the solids`);
  }
}

describe("the library's hierarchy", () => {
  const cases: Record<string, { make: (random: rl.Random) => rl.Shape; reach: number }> = {
    "nested groups of every shape": { make: (random) => randomGroup(random, 2), reach: 3 },
    "trees of CSG": { make: (random) => randomSolid(random, 2), reach: 0.7 },
    meshes: { make: (random) => rl.mesh(lumpyRing(random, 10, 6)), reach: 1 },
  };
  for (const [name, { make, reach }] of Object.entries(cases)) {
    it(`finds what brute force finds in ${name}`, () => {
      let hits = 0;
      const property = (seed: number) => {
        const random = rl.seededRandom(seed);
        const shape = make(random);
        for (let i = 0; i < 25; i++) {
          const ray = randomRay(random, reach);
          const expected = bruteForce(shape, ray);
          assertClose(distances(rl.intersect(shape, ray)), expected);
          hits += expected.length;
        }
      };
      always([anySeed], property, 12);
      expect(hits).to.be.above(200);
    });
  }

  it("asks few of a world's many shapes about one ray", () => {
    let asked = 0;
    const counter: rl.ShapeDefinition = {
      localIntersect: () => [asked++],
      localNormalAt: () => rl.vector(0, 1, 0),
      bounds: rl.boundsOf(rl.cube()),
    };
    const objects = Array.from({ length: 400 }, (_, i) =>
      rl.customShape(counter, { transform: rl.translation(3 * (i % 20), 3 * Math.floor(i / 20), 0) }),
    );
    rl.intersectWorld(rl.world({ objects }), rl.ray(rl.point(30, 30, -5), rl.vector(0, 0, 1)));
    expect(asked).to.be.within(1, 8);
  });

  it("lets no ray out of a closed mesh, and counts each crossing of an edge once", () =>
    always(
      [anySeed, between(-6, 6)],
      (seed, power) => {
        const size = 10 ** power;
        const ring = lumpyRing(rl.seededRandom(seed), 16, 8);
        const geometry = { ...ring, positions: ring.positions.map((value) => value * size) };
        const shape = rl.mesh(geometry);
        const eye = rl.point(0.99 * size, 0.013 * size, 0.021 * size);
        // The vertices of the nearest cross-section, and the edges between them.
        for (let i = 0; i < 8; i++) {
          const [start, end] = [vertexOf(geometry, i), vertexOf(geometry, (i + 1) % 8)];
          for (const share of [0, 0.3, 0.5]) {
            const target = rl.add(start, rl.multiply(rl.subtract(end, start), share));
            const found = distances(rl.intersect(shape, rl.ray(eye, rl.subtract(target, eye))));
            assertClose(
              found.filter((t) => t > 0 && t < 1.01),
              [1],
            );
          }
        }
      },
      20,
    ));
});

describe("subdivide", () => {
  it("changes no distance, object or normal", () =>
    always(
      [anySeed, between(1, 6).map(Math.round)],
      (seed, threshold) => {
        const random = rl.seededRandom(seed);
        const whole = randomGroup(random, 1);
        const divided = rl.subdivide(whole, threshold);
        for (let i = 0; i < 15; i++) {
          const ray = randomRay(random);
          const [before, after] = [rl.intersect(whole, ray), rl.intersect(divided, ray)];
          const normal = (found: rl.Intersection) => rl.normalAt(found.object, rl.position(ray, found.t), found);
          assertClose(distances(after), distances(before));
          assertClose(after.map(normal), before.map(normal));
          after.forEach(({ object }, n) => expect(object).to.equal(before[n].object));
        }
      },
      12,
    ));

  it("leaves each child the material that it inherited", () => {
    const red = rl.material({ color: rl.color(1, 0, 0) });
    const row = [-6, -2, 2, 6].map((x) => rl.sphere({ transform: rl.translation(x, 0, 0) }));
    const divided = rl.subdivide(rl.group(row, { material: red }), 1);
    const [first] = rl.intersect(divided, rl.ray(rl.point(6, 0, -5), rl.vector(0, 0, 1)));
    expect(first.parents).to.have.length(3);
    expect(rl.materialOf(first)).to.equal(red);
  });

  it("stops at shapes that no cut can part", () => {
    const speck = rl.triangle(rl.point(1, 1, 1), rl.point(1, 1, 1), rl.point(1, 1, 1));
    const heap = rl.group([speck, speck, speck]);
    expect(rl.subdivide(heap, 1)).to.eql(heap);
  });
});
