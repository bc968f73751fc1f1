import * as rl from "../../src/index.js";

const spread = (random: rl.Random, reach: number) => (2 * random() - 1) * reach;

const randomPoint = (random: rl.Random, reach: number) =>
  rl.point(spread(random, reach), spread(random, reach), spread(random, reach));

/** A ray from round about towards the middle, where the shapes are. */
export function randomRay(random: rl.Random, reach = 3) {
  const origin = randomPoint(random, 3 * reach);
  return rl.ray(origin, rl.normalize(rl.subtract(randomPoint(random, reach), origin)));
}

function randomTransform(random: rl.Random, reach = 3) {
  const { x, y, z } = randomPoint(random, reach);
  const size = rl.scaling(0.4 + random(), 0.4 + random(), 0.4 + random());
  return rl.chain(size, rl.rotationX(7 * random()), rl.rotationY(7 * random()), rl.translation(x, y, z));
}

/** A closed, lumpy ring of `2 × around × across` triangles. */
export function lumpyRing(random: rl.Random, around: number, across: number): rl.MeshGeometry {
  const positions = [];
  const indices = [];
  const vertex = (i: number, j: number) => (i % around) * across + (j % across);
  for (let i = 0; i < around; i++) {
    for (let j = 0; j < across; j++) {
      const [a, b, thickness] = [(2 * Math.PI * i) / around, (2 * Math.PI * j) / across, 0.5 + 0.02 * random()];
      const radius = 1 + thickness * Math.cos(b);
      positions.push(radius * Math.cos(a), thickness * Math.sin(b), radius * Math.sin(a));
      indices.push(vertex(i, j), vertex(i + 1, j), vertex(i + 1, j + 1));
      indices.push(vertex(i, j), vertex(i + 1, j + 1), vertex(i, j + 1));
    }
  }
  return { positions: Float64Array.from(positions), indices: Uint32Array.from(indices) };
}

export function vertexOf({ positions }: rl.MeshGeometry, index: number) {
  return rl.point(positions[3 * index], positions[3 * index + 1], positions[3 * index + 2]);
}

export function trianglesOf(geometry: rl.MeshGeometry) {
  const corner = (i: number) => vertexOf(geometry, geometry.indices[i]);
  return Array.from({ length: geometry.indices.length / 3 }, (_, face) =>
    rl.triangle(corner(3 * face), corner(3 * face + 1), corner(3 * face + 2)),
  );
}

function pick<T>(random: rl.Random, choices: readonly T[]) {
  return choices[Math.floor(random() * choices.length)];
}

/** A shape with an inside, or a tree of operations on such shapes. */
export function randomSolid(random: rl.Random, depth: number, reach = 0.6): rl.Shape {
  const transform = randomTransform(random, reach);
  if (depth > 0) {
    const operation = pick(random, ["union", "intersection", "difference"] as const);
    return rl.csg(operation, randomSolid(random, depth - 1), randomSolid(random, depth - 1), { transform });
  }
  const ends = { minimum: -random(), maximum: 0.5 + random(), closed: true };
  return pick(random, [
    () => rl.sphere({ transform }),
    () => rl.cube({ transform }),
    () => rl.cylinder({ ...ends, transform }),
    () => rl.cone({ ...ends, transform }),
  ])();
}

/** Every kind of shape, endless and empty ones too, in groups large enough to get a hierarchy. */
export function randomGroup(random: rl.Random, depth: number): rl.Group {
  const child = (): rl.Shape => {
    const options = { transform: randomTransform(random) };
    const solid = () => randomSolid(random, 0, 3);
    return pick(random, [
      solid,
      solid,
      solid,
      () => randomSolid(random, 1, 3),
      () => pick(random, [rl.plane, rl.cylinder, rl.cone])(options),
      () => rl.triangle(randomPoint(random, 2), randomPoint(random, 2), randomPoint(random, 2), options),
      () => rl.mesh(lumpyRing(random, 4, 3), options),
      () => (depth > 0 ? randomGroup(random, depth - 1) : rl.group()),
    ])();
  };
  return rl.group(Array.from({ length: 14 }, child), { transform: randomTransform(random, 1) });
}
