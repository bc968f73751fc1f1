// What physics says a path tracer must give, asked of the library and of the kernel.
import { expect } from "chai";
import * as kernel from "../../src/engine/probe.js";
import * as R from "../../src/index.js";
import { LIBRARY_TRACER } from "../../src/spec/drivers/tracer.js";
import { ballGeometry } from "../engine/random-worlds.js";

const grey = (level) => R.color(level, level, level);
const surface = (options) => R.material({ ambient: 0, diffuse: 0, specular: 0, ...options });
const matte = (diffuse) => surface({ diffuse });
const lamp = (level) => surface({ emission: grey(level) });
const GLASS = surface({ transparency: 1, refractiveIndex: 1.5 });
const toward = ([x, y, z], [toX, toY, toZ]) => R.ray(R.point(x, y, z), R.vector(toX - x, toY - y, toZ - z));
const AT_ORIGIN = toward([0, 0.5, -0.5], [0, 0, 0]);
const placed = (size, x, y, z) => R.chain(R.scaling(size, size, size), R.translation(x, y, z));
const BALL = ballGeometry(8, 0);

/** The share of light that GGX reflects in one scattering, by the midpoint rule over the facets' slopes. */
function ggxAlbedo(alpha, cosine, steps = 300) {
  const lambda = (c) => (Math.sqrt(1 + alpha ** 2 * (1 / c ** 2 - 1)) - 1) / 2;
  let sum = 0;
  for (let i = 0.5; i < steps; i++) {
    const tilt = Math.atan(alpha * Math.sqrt(i / (steps - i)));
    for (let j = 0.5; j < steps; j++) {
      const eyeToFacet =
        Math.sqrt(1 - cosine ** 2) * Math.sin(tilt) * Math.cos((Math.PI * j) / steps) + cosine * Math.cos(tilt);
      const out = 2 * eyeToFacet * Math.cos(tilt) - cosine;
      if (out > 0) sum += eyeToFacet / (cosine * Math.cos(tilt) * (1 + lambda(cosine) + lambda(out)));
    }
  }
  return sum / steps ** 2;
}

for (const [name, tracer, effort] of [
  ["library", LIBRARY_TRACER, 1],
  ["kernel", kernel, 8],
] as const) {
  const light = (contents, ray, samples, options = {}) =>
    tracer.pathColorAt(R.world(contents), ray, { samples: samples * effort, ...options }).green;
  const expectWithin = (share, actual, expected) => expect(actual).to.be.closeTo(expected, share * expected);

  describe(`paths in the ${name}`, () => {
    describe("in a white furnace", () => {
      const shapes = {
        sphere: (material) => R.sphere({ material }),
        "hollowed cube": (material) =>
          R.csg("difference", R.cube(), R.sphere({ transform: placed(1.2, 0, 0, -0.6) }), { material }),
        "smooth mesh": (material) => R.mesh({ ...BALL, normals: BALL.positions }, { material }),
      };
      const materials = {
        matte: matte(1),
        mirrored: surface({ reflective: 1 }),
        glass: GLASS,
        "over-bright": surface({
          color: grey(2),
          diffuse: 0.9,
          reflective: 0.7,
          transparency: 0.7,
          refractiveIndex: 2,
        }),
      };
      const camera = R.camera(5, 5, 0.5, R.viewTransform(R.point(1, 1.5, -4), R.point(0, 0, 0), R.vector(0, 1, 0)));
      for (const [shape, make] of Object.entries(shapes)) {
        for (const [finish, material] of Object.entries(materials)) {
          it(`hide a ${shape} that is ${finish}`, () => {
            const world = R.world({ objects: [make(material)], environment: R.WHITE });
            const options = { integrator: "path", samples: 2, depth: 64, encoding: "linear" } as const;
            for (const value of tracer.render(camera, world, options).pixels) expect(value).to.be.closeTo(1, 1e-6);
          });
        }
      }

      const metal = (roughness) => ({
        objects: [R.plane({ material: surface({ reflective: 1, roughness }) })],
        environment: R.WHITE,
      });

      it("leave the roughest metal 1 − ln 2 of the light, seen head on", () =>
        expectWithin(0.01, light(metal(1), toward([0, 1, 0], [0, 0, 0]), 512), 1 - Math.LN2));

      for (const roughness of [0.2, 0.6]) {
        it(`leave metal of roughness ${roughness} the albedo of GGX, seen aslant`, () =>
          expectWithin(
            0.01,
            light(metal(roughness), toward([0, 1, -Math.sqrt(3)], [0, 0, 0]), 512),
            ggxAlbedo(roughness ** 2, 0.5),
          ));
      }
    });

    describe("over a matte plane", () => {
      const floor = R.plane({ material: matte(0.6) });
      const under = (...objects) => ({ objects: [floor, ...objects] });

      it("give albedo × emission × (radius ÷ distance)² × cosine under a sphere", () => {
        const ball = R.sphere({ transform: placed(0.5, 3, 4, 0), material: lamp(20) });
        expectWithin(0.001, light(under(ball), AT_ORIGIN, 256), 0.6 * 20 * (0.5 / 5) ** 2 * (4 / 5));
      });

      it("count a sphere that is listed twice once", () => {
        const ball = R.sphere({ transform: placed(1, 0, 4, 0), material: lamp(16) });
        expectWithin(0.02, light(under(ball, ball), AT_ORIGIN, 64), 0.6);
      });

      it("give the value of the circle that a flattened sphere shows", () => {
        const transform = R.chain(R.scaling(2, 0.5, 2), R.rotationY(1), R.translation(0, 3, 0));
        const sineSquared = 2 ** 2 / (2 ** 2 + 3 ** 2 - 0.5 ** 2);
        expectWithin(
          0.01,
          light(under(R.sphere({ transform, material: lamp(2) })), AT_ORIGIN, 1024),
          0.6 * 2 * sineSquared,
        );
      });

      const corners = [R.point(-1, 2, -1), R.point(1, 2, -1), R.point(1, 2, 1), R.point(-1, 2, 1)];
      const positions = Float64Array.from(corners.flatMap(({ x, y, z }) => [x, y, z]));
      const squares = {
        cube: R.cube({ transform: R.chain(R.scaling(1, 0.1, 1), R.translation(0, 2.1, 0)) }),
        "pair of triangles": R.group([
          R.triangle(corners[0], corners[1], corners[2]),
          R.triangle(corners[0], corners[2], corners[3]),
        ]),
        "two-sided mesh": R.mesh({ positions, indices: Uint32Array.of(0, 1, 2, 0, 2, 3, 2, 1, 0, 3, 2, 0) }),
      };
      for (const [shape, square] of Object.entries(squares)) {
        it(`give the form factor of a square under a ${shape}`, () => {
          const formFactor = ((4 / Math.PI) * Math.atan(1 / Math.sqrt(5))) / Math.sqrt(5);
          const turned = R.group([square], { transform: R.rotationY(0.4), material: lamp(3) });
          expectWithin(0.02, light(under(turned), AT_ORIGIN, 2048), 0.6 * 3 * formFactor);
        });
      }

      it("give the form factor of a square that is close by, with few samples", () => {
        const half = (height) => Math.atan(1 / Math.hypot(1, height)) / Math.hypot(1, height);
        const indices = Uint32Array.of(0, 1, 2, 0, 2, 3);
        for (const height of [2, 0.7]) {
          // The point is under the square's corner. That is a quarter of a square of twice its size, seen from its middle.
          const transform = R.chain(R.scaling(0.5, height / 2, 0.5), R.translation(0.5, 0, 0.5));
          const square = R.mesh({ positions, indices }, { transform, material: lamp(3) });
          expectWithin(0.01, light(under(square), AT_ORIGIN, 256), (0.6 * 3 * half(height)) / Math.PI);
        }
      });

      it("give Phong's diffuse term under the book's lights, however far", () => {
        for (const far of [1, 1000]) {
          const lights = [R.pointLight(R.point(3 * far, 4 * far, 0), grey(0.5))];
          expectWithin(1e-5, light({ ...under(), lights }, AT_ORIGIN, 1), 0.6 * 0.5 * (4 / 5));
        }
        const lights = [R.areaLight(R.point(-1, 2, -1), R.vector(3, 0, 0), 40, R.vector(0, 1, 2), 40, R.WHITE)];
        expectWithin(
          0.002,
          light({ ...under(), lights }, AT_ORIGIN, 64),
          R.colorAt(R.world({ ...under(), lights }), AT_ORIGIN).green,
        );
      });
    });

    it("let no flat lamp light itself", () => {
      const corners = [R.point(-1, 0, -1), R.point(1, 0, -1), R.point(0, 0, 1)] as const;
      for (const material of [surface({ diffuse: 1 }), R.physicalMaterial({ transmission: 0.5, thin: true })]) {
        const objects = [R.triangle(...corners, { material: { ...material, emission: grey(2) } })];
        expect(light({ objects }, AT_ORIGIN, 8)).to.be.closeTo(2, 1e-9);
      }
    });

    it("sum every bounce in a glowing room, roulette or no", () => {
      const room = R.cube({ transform: R.scaling(1, 2, 3), material: surface({ diffuse: 0.7, emission: grey(0.3) }) });
      expectWithin(0.02, light({ objects: [room] }, AT_ORIGIN, 1024, { depth: 64 }), 0.3 / (1 - 0.7));
    });

    it("have the same mean with and without light sampling", () => {
      const skew = R.chain(R.scaling(1.2, 0.5, -0.8), R.shearing(0.4, 0, 0, 0.3, 0, 0), R.rotationZ(0.5));
      const at = (x, y, z, level) => ({ transform: R.chain(skew, R.translation(x, y, z)), material: lamp(level) });
      const objects = [
        R.plane({ material: surface({ diffuse: 0.4, reflective: 0.5, roughness: 0.6 }) }),
        R.sphere(at(0, 1.5, 2, 2)),
        R.cube(at(-2.5, 2, 0, 1)),
        R.mesh({ ...BALL, normals: BALL.positions }, at(2, 1.5, 0, 3)),
        R.csg("difference", R.sphere(), R.cube({ transform: R.translation(0, -1.2, 0) }), at(0, 2.5, -1, 2)),
        R.cylinder({ minimum: 0, maximum: 1, ...at(0, 1, -3, 1) }),
        R.sphere({ transform: placed(0.4, 0, 0.7, 1), material: matte(0.5), shadow: false }),
      ];
      const [aimed, byChance] = [true, false].map((lightSampling) =>
        light({ objects }, AT_ORIGIN, 2048, { lightSampling, depth: 3 }),
      );
      expectWithin(0.03 / Math.sqrt(effort), aimed, byChance);
    });

    describe("as samples are added", () => {
      const ball = R.sphere({ transform: placed(1, 0, 2, 0), material: lamp(4) });
      const world = R.world({ objects: [R.plane({ material: matte(1) }), ball] });
      const error = (samples, lightSampling) => {
        const misses = Array.from(
          { length: 24 },
          (_, seed) => tracer.pathColorAt(world, AT_ORIGIN, { samples, seed, lightSampling }).green - 1,
        );
        return Math.hypot(...misses) / Math.sqrt(misses.length);
      };

      it("err at most a quarter as much with 16 times as many", () => {
        expect(error(12 * 16, true)).to.be.below(error(12, true) / 4);
        expect(error(3 * 16, false)).to.be.below(error(3, false) / 4);
      });
    });

    describe("through a slab of glass", () => {
      // At 45° through 2 units of index 1.5, a ray moves 2 ÷ √3.5 sideways. Only one that bends both ways finds the spot.
      const spot = R.sphere({ transform: placed(0.05, -0.5 + 2 / Math.sqrt(3.5) + 5, 0, 6), material: lamp(1) });
      // A mesh must be closed, or it is a thin pane.
      const prism = [0, 1, 2, 5, 4, 3, 1, 0, 3, 1, 3, 4, 2, 1, 4, 2, 4, 5, 0, 2, 5, 0, 5, 3];
      const faces = [-1, 1].flatMap((z) => [-9, -9, z, 9, -9, z, 0, 9, z]);
      const face = (z) => R.triangle(R.point(-9, -9, z), R.point(9, -9, z), R.point(0, 9, z));
      const block = (z) => R.cube({ transform: placed(2, 0, 0, z) });
      const slabs = {
        "a cube": R.cube(),
        "a CSG intersection": R.csg("intersection", block(-1), block(1)),
        "a CSG difference": R.csg("difference", block(1), R.cube({ transform: placed(3, 0, 0, 4) })),
        "a mesh": R.mesh({ positions: Float64Array.from(faces), indices: Uint32Array.from(prism) }),
        "loose triangles": R.group([face(-1), face(1)]),
      };
      for (const [made, slab] of Object.entries(slabs)) {
        it(`made of ${made} bend by Snell's law and dim by Fresnel's`, () => {
          const objects = [R.withOptions(slab, { material: GLASS }), spot];
          expectWithin(0.02, light({ objects }, toward([-1.5, 0, -2], [-0.5, 0, -1]), 256), (1 - 0.05024) ** 2);
        });
      }
    });

    it("start a refracted ray beyond the true surface, however the normal leans", () => {
      // These normals lie in the pane. An offset along them would leave rays on it, to spend their one bounce there.
      const corners = [R.point(-9, -9, 0), R.point(9, -9, 0), R.point(0, 9, 0)] as const;
      const lean = R.vector(0, 1, 0);
      const pane = R.smoothTriangle(...corners, lean, lean, lean, { material: surface({ transparency: 1 }) });
      for (let i = 1; i <= 16; i++) {
        const ray = toward([0, 1 + i / 7, -1], [i / 9, 0, 0]);
        expect(light({ objects: [pane], environment: R.WHITE }, ray, 1, { depth: 1 })).to.be.closeTo(1, 1e-9);
      }
    });

    it("let no light into a closed mesh whose normals point anywhere", () => {
      const normals = BALL.positions.map((_, i) => Math.sin(i * i));
      const objects = [R.mesh({ ...BALL, normals }, { material: R.material({ reflective: 0.4 }) })];
      const outside = { environment: R.WHITE, lights: [R.pointLight(R.point(0, 5, 0), R.WHITE)] };
      expect(light({ objects, ...outside }, AT_ORIGIN, 32)).to.equal(0);
    });

    it("give finite pixels for absurd light and degenerate shapes", () => {
      const objects = [
        R.cone({ minimum: -1, maximum: 0, material: surface({ reflective: 1, roughness: 1e-200 }) }),
        R.triangle(R.point(0, 1, 0), R.point(0, 1, 0), R.point(0, 1, 0), { material: lamp(1) }),
        R.sphere({ transform: placed(1, 0, 3, 0), material: lamp(1e308) }),
        R.plane({
          transform: R.translation(0, -1, 0),
          material: R.material({ color: R.color(-1, 9, 0), shininess: 1e300 }),
        }),
      ];
      const world = R.world({ objects, lights: [R.pointLight(R.point(0, 0, 0), grey(-1e308))] });
      const camera = R.camera(5, 5, 2.5, R.viewTransform(R.point(0, 0, -3), R.point(0, 0, 0), R.vector(0, 1, 0)));
      for (const samples of [1, 4]) {
        const { pixels } = tracer.render(camera, world, {
          integrator: "path",
          samples,
          exposure: 64,
          encoding: "linear",
        });
        for (const value of pixels) expect(value).to.be.finite.and.at.least(0);
      }
    });
  });
}
