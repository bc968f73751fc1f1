// Seeded random worlds that mix every shape, pattern and light, for comparing two tracers.
import * as R from "../../src/index.js";

export function dice(seed) {
  const random = R.seededRandom(seed);
  const between = (low, high) => low + (high - low) * random();
  const three = (low, high) => [between(low, high), between(low, high), between(low, high)] as const;
  return {
    between,
    chance: (probability) => random() < probability,
    pick: (choices) => choices[Math.floor(random() * choices.length)],
    some: (least, most, make) => Array.from({ length: Math.floor(between(least, most + 1)) }, make),
    point: (reach) => R.point(...three(-reach, reach)),
    vector: () => R.normalize(R.vector(...three(-1, 1))),
    color: () => R.color(...three(0, 1)),
    transform: (reach) =>
      R.chain(
        R.scaling(...three(0.5, 1.4)),
        R.scaling(random() < 0.1 ? -1 : 1, 1, 1),
        R.shearing(...three(-0.2, 0.2), 0, 0, 0),
        R.rotationX(between(0, 7)),
        R.rotationY(between(0, 7)),
        R.translation(...three(-reach, reach)),
      ),
  };
}

/** A closed, lumpy ball with 2 × rings × (rings − 1) triangles. */
export function ballGeometry(rings, lumpiness = 0.15) {
  const positions = [0, 1, 0, 0, -1, 0];
  for (let ring = 1; ring < rings; ring++) {
    for (let step = 0; step < rings; step++) {
      const [polar, azimuth] = [(Math.PI * ring) / rings, (2 * Math.PI * step) / rings];
      const radius = 1 + lumpiness * Math.sin(5 * polar) * Math.cos(3 * azimuth);
      const around = radius * Math.sin(polar);
      positions.push(around * Math.cos(azimuth), radius * Math.cos(polar), around * Math.sin(azimuth));
    }
  }
  const vertex = (ring, step) => (ring === 0 ? 0 : ring === rings ? 1 : 2 + (ring - 1) * rings + (step % rings));
  const indices = [];
  for (let ring = 0; ring < rings; ring++) {
    for (let step = 0; step < rings; step++) {
      if (ring > 0) indices.push(vertex(ring, step), vertex(ring, step + 1), vertex(ring + 1, step));
      if (ring < rings - 1) indices.push(vertex(ring, step + 1), vertex(ring + 1, step + 1), vertex(ring + 1, step));
    }
  }
  return { positions: Float64Array.from(positions), indices: Uint32Array.from(indices) };
}

const FLAT_BALL = ballGeometry(7);
const TEXTURED_BALL = {
  ...FLAT_BALL,
  normals: FLAT_BALL.positions,
  uvs: FLAT_BALL.positions.filter((_, i) => i % 3 < 2),
};

export function randomTexture(d) {
  const bytes = Uint8Array.from({ length: 4 * 3 * 4 }, () => d.between(0, 256));
  const texels = d.chance(0.7) ? bytes : Float32Array.from(bytes, (byte) => byte / 256);
  const wrap = () => d.pick(["repeat", "clamp", "mirror"]);
  return R.texture(
    { width: 4, height: 3, texels },
    {
      wrapU: wrap(),
      wrapV: wrap(),
      filter: d.pick(["nearest", "bilinear", "bilinear"]),
      colorSpace: d.pick(["srgb", "linear"]),
    },
  );
}

function randomUvPattern(d) {
  const picture = R.canvas(5, 3);
  // Eighths are the same in float32, which is how the engine holds textures.
  picture.pixels.set(picture.pixels.map(() => Math.floor(d.between(0, 8)) / 8));
  return d.pick([
    R.uvCheckers(6, 4, d.color(), d.color()),
    R.uvAlignCheck(d.color(), d.color(), d.color(), d.color(), d.color()),
    R.uvImage(picture),
    randomTexture(d),
  ]);
}

function randomPattern(d, nesting = 2) {
  const paint = () => (nesting > 0 && d.chance(0.3) ? randomPattern(d, nesting - 1) : d.color());
  const options = { transform: d.transform(1) };
  const face = () => randomUvPattern(d);
  return d.pick([
    () => R.stripePattern(paint(), paint(), options),
    () => R.gradientPattern(paint(), paint(), options),
    () => R.ringPattern(paint(), paint(), options),
    () => R.checkersPattern(paint(), paint(), options),
    () => {
      const form = d.pick(["stripe", "gradient", "ring", "checkers"]);
      return R.bandedPattern(form, d.some(1, 4, paint), { ...options, order: d.pick(["cycled", "spread"]) });
    },
    () => R.blendedPattern(paint(), paint(), { ...options, weight: d.between(0, 1) }),
    () => R.perturbedPattern(R.stripePattern(paint(), paint()), { ...options, amount: 0.4 }),
    () => R.textureMap(face(), d.pick(["spherical", "planar", "cylindrical", "mesh"]), options),
    () => R.cubeMap({ left: face(), front: face(), right: face(), back: face(), up: face(), down: face() }, options),
  ])();
}

export function randomMaterial(d) {
  return R.material({
    color: d.color(),
    pattern: d.chance(0.4) ? randomPattern(d) : undefined,
    ambient: d.between(0, 0.3),
    diffuse: d.pick([0, 0.5, 0.9]),
    specular: d.pick([0, 0.9]),
    shininess: d.pick([0, 7.5, 40, 200]),
    reflective: d.pick([0, 0, 0.3, 0.9]),
    transparency: d.pick([0, 0, 0.5, 1]),
    refractiveIndex: d.pick([1, 1.33, 1.5, 2.4]),
    emission: d.chance(0.1) ? d.color() : R.BLACK,
    roughness: d.pick([0, 0, 0.3]),
  });
}

export function randomShape(d, nesting = 3, reach = 2) {
  const options = {
    transform: d.transform(reach),
    material: d.chance(0.7) ? randomMaterial(d) : undefined,
    shadow: d.chance(0.85),
  };
  const ends = () => (d.chance(0.85) ? { minimum: d.between(-1.2, 0), maximum: d.between(0.1, 1.2) } : {});
  const corners = () => [d.point(2), d.point(2), d.point(2)] as const;
  const inner = () => randomShape(d, nesting - 1, 0.6);
  const primitives = [
    () => R.sphere(options),
    () => R.torus({ ...options, majorRadius: 0.8, minorRadius: options.shadow ? 0.35 : 0.9 }),
    () => R.cube(options),
    () => (d.chance(0.5) ? R.plane(options) : R.cube(options)),
    () => R.cylinder({ ...options, ...ends(), closed: d.chance(0.7) }),
    () => R.cone({ ...options, ...ends(), closed: d.chance(0.7) }),
    () => R.triangle(...corners(), options),
    () => R.smoothTriangle(...corners(), d.vector(), d.vector(), d.vector(), options),
    () => R.mesh(d.pick([FLAT_BALL, TEXTURED_BALL]), options),
  ];
  const containers = [
    () => R.group(d.some(0, 4, inner), options),
    () => R.csg(d.pick(["union", "intersection", "difference"]), inner(), inner(), options),
    () => {
      // One value in two places, overlapping itself.
      const shared = inner();
      const moved = R.group([shared], { transform: d.transform(0.5) });
      return d.chance(0.5) ? R.group([shared, moved], options) : R.csg("difference", shared, moved, options);
    },
  ];
  return d.pick(nesting > 0 && d.chance(0.45) ? containers : primitives)();
}

export function randomWorld(seed) {
  const d = dice(seed);
  const light = () =>
    d.chance(0.7)
      ? R.pointLight(d.point(8), d.color())
      : R.areaLight(d.point(8), d.vector(), 2, d.vector(), 3, d.color(), { jitter: d.chance(0.5) });
  return R.world({
    objects: d.some(2, 10, () => randomShape(d)),
    lights: d.some(1, 2, light),
    environment: d.pick([R.BLACK, d.color(), randomPattern(d)]),
  });
}

export function randomCamera(seed, width = 8, height = 6) {
  const d = dice(~seed);
  const view = R.viewTransform(d.point(5), d.point(1), d.vector());
  return R.camera(width, height, d.between(0.6, 1.6), view, {
    aperture: d.pick([0, 0.3]),
    focalDistance: d.between(2, 5),
  });
}

export function randomRays(seed, count) {
  const d = dice(~seed);
  return Array.from({ length: count }, () => {
    const origin = d.point(4);
    return R.ray(origin, R.multiply(R.subtract(d.point(2), origin), d.between(0.1, 2)));
  });
}
