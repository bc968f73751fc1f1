import { expect } from "chai";
import * as rl from "../../src/index.js";
import { lumpyRing } from "./random-shapes.js";
import { assertClose } from "./support.js";

const { color, point, vector, translation: at } = rl;

/** Every built-in shape, pattern and light, with lengths multiplied by `k`. */
function stillLife(k: number) {
  const grow = rl.scaling(k, k, k);
  const grown = (value: rl.Tuple) => rl.multiplyMatrixTuple(grow, value);
  const [red, blue] = [color(0.9, 0.2, 0.1), color(0.1, 0.3, 0.8)];
  const photo = rl.canvas(2, 1);
  rl.writePixel(photo, 0, 0, red);
  const painted = (pattern: rl.Pattern) => rl.material({ pattern, shininess: 10 });
  const [p1, p2, p3] = [point(-4, 2, 3), point(4, 2.2, 3), point(0, 5, 3.5)];
  const objects = [
    rl.plane({ transform: at(0, -1.01, 0), material: painted(rl.gradientPattern(red, blue)) }),
    rl.sphere({ transform: at(-3, 0, 0), material: painted(rl.textureMap(rl.uvImage(photo), "spherical")) }),
    rl.cube({ transform: at(3, 0, 0), material: rl.material({ reflective: 0.5, shininess: 10 }) }),
    rl.cylinder({ minimum: -1, maximum: 0.5, closed: true, transform: at(-1.5, 0, -2.5) }),
    rl.cone({ minimum: -1, maximum: 0, closed: true, transform: at(1.5, 0, -2.5), shadow: false }),
    rl.csg("difference", rl.cube(), rl.sphere({ transform: at(0, 0.5, -0.5) }), {
      material: painted(rl.perturbedPattern(rl.blendedPattern(rl.positionPattern(), red))),
    }),
    rl.mesh(lumpyRing(rl.seededRandom(1), 8, 5), {
      transform: at(0, 1.7, 0),
      material: rl.material({ transparency: 0.7, refractiveIndex: 1.2, shininess: 10 }),
    }),
    rl.smoothTriangle(p1, p2, p3, vector(-0.2, 0, -1), vector(0.2, 0, -1), vector(0, 0.2, -1)),
  ];
  const [corner, u, v] = [point(4, 7, -6), vector(2, 0, 0), vector(0, 0, 2)].map(grown);
  const world = rl.world({
    objects: [rl.group(objects, { transform: grow })],
    lights: [rl.pointLight(grown(point(-5, 8, -9)), blue), rl.areaLight(corner, u, 2, v, 1, red, { jitter: true })],
    environment: rl.textureMap(rl.uvCheckers(8, 4, red, blue), "cylindrical"),
  });
  const view = rl.viewTransform(grown(point(0.3, 3, -9)), grown(point(0, 0.7, 0)), vector(0, 1, 0));
  return { camera: rl.camera(20, 14, 0.9, view, { aperture: 0.1 * k, focalDistance: 9 * k }), world };
}

const picture = ({ camera, world }: ReturnType<typeof stillLife>) => rl.render(camera, world, { samples: 2 }).pixels;

function deepFreeze<T>(value: T): T {
  if (typeof value === "object" && !ArrayBuffer.isView(value))
    Object.values(Object.freeze(value) ?? {}).forEach(deepFreeze);
  return value;
}

describe("a world", () => {
  let original: ReturnType<typeof picture>;
  before(() => {
    original = picture(stillLife(1));
    expect(new Set(original).size).to.be.above(400);
  });

  for (const k of [1e-2, 1e2, 1e5]) {
    it(`looks the same scaled by ${k}, camera and all`, () => {
      // The surface offset is the one fixed length: 1e-3 of a unit at the smallest scale.
      const scaled = picture(stillLife(k));
      const changed = original.filter((channel, i) => Math.abs(channel - scaled[i]) > 1 / 255);
      expect(changed.length).to.be.at.most(k < 1 ? original.length / 100 : 0);
    });
  }

  it("survives structuredClone, as on its way to a worker", () => {
    const copy = structuredClone(stillLife(1));
    assertClose(picture(copy), original, 0);
    assertClose(picture({ ...copy, world: rl.world(copy.world) }), original, 0);
  });

  it("is never changed by rendering", () => {
    assertClose(picture(deepFreeze(structuredClone(stillLife(1)))), original, 0);
  });

  it("keeps its own copy of the lists that it was made from", () => {
    const objects = [rl.sphere()];
    const made = [rl.world({ objects }).objects, rl.group(objects).children];
    objects.pop();
    expect(made.map((list) => list.length)).to.eql([1, 1]);
  });
});

describe("withOptions", () => {
  it("changes what it is given, and shares the rest", () => {
    const material = rl.material({ reflective: 1 });
    const first = rl.mesh(lumpyRing(rl.seededRandom(1), 4, 3), { material, shadow: false });
    const second = rl.withOptions(first, { transform: at(1, 2, 3) });
    expect(second).to.include({ geometry: first.geometry, material, shadow: false });
    assertClose([first.inverse, second.inverse], [rl.IDENTITY, at(-1, -2, -3)]);
  });
});

describe("a mesh", () => {
  const geometry = {
    positions: Float64Array.of(0, 0, 0, 1, 0, 0, 0, 1, 0),
    indices: Uint32Array.of(0, 1, 2),
    uvs: Float64Array.of(0, 0, 3, 0, 0, 3),
  };
  const probe = rl.ray(point(0.5, 0.25, -1), vector(0, 0, 1));
  const none = Uint32Array.of(rl.NO_INDEX, rl.NO_INDEX, rl.NO_INDEX);

  it("is flat where its normals are absent or zero", () => {
    for (const normals of [
      { normals: new Float64Array(9) },
      { normals: Float64Array.of(1, 0, 0), normalIndices: none },
    ]) {
      const [found] = rl.intersect(rl.mesh({ ...geometry, ...normals }), probe);
      assertClose(rl.normalAt(found.object, rl.position(probe, 1), found), vector(0, 0, -1));
    }
  });

  it("tiles its texture, and shows the texture's corner where it has no coordinates", () => {
    const [main, bl] = [color(1, 0, 0), color(0, 0, 1)];
    const pattern = rl.textureMap(rl.uvAlignCheck(main, rl.BLACK, rl.BLACK, bl, rl.BLACK), "mesh");
    const shown = (uvIndices?: Uint32Array) =>
      rl.patternAtShape(pattern, rl.intersect(rl.mesh({ ...geometry, uvIndices }), probe)[0], rl.position(probe, 1));
    expect([shown(), shown(none)]).to.eql([main, bl]);
  });
});

describe("resizeCamera", () => {
  const camera = rl.camera(200, 100, 1, at(1, 2, 3), { aperture: 0.5, focalDistance: 4 });

  for (const [size, hsize, vsize] of [
    [{}, 200, 100],
    [{ width: 50 }, 50, 25],
    [{ height: 30 }, 60, 30],
    [{ width: 7, height: 9 }, 7, 9],
  ] as const) {
    it(`makes ${JSON.stringify(size)} ${hsize} by ${vsize}, with the same view and lens`, () => {
      const expected = rl.camera(hsize, vsize, 1, at(1, 2, 3), { aperture: 0.5, focalDistance: 4 });
      expect(rl.resizeCamera(camera, size)).to.eql(expected);
    });
  }
});

describe("canvasToRgba", () => {
  it("clamps and rounds each channel, row by row, and is opaque", () => {
    const image = rl.canvas(1, 2);
    rl.writePixel(image, 0, 1, color(1.5, 0.5, -1));
    expect([...rl.canvasToRgba(image)]).to.eql([0, 0, 0, 255, 255, 128, 0, 255]);
  });
});

describe("a ParseError", () => {
  it("keeps each fault, and leads with the place of the first", () => {
    const faults = [
      { file: "room.yml", line: 14, column: 5, message: "unknown key" },
      { file: "room.yml", message: "no camera" },
    ];
    expect(faults.map(rl.formatDiagnostic)).to.eql(["room.yml:14:5: unknown key", "room.yml: no camera"]);
    expect(new rl.ParseError(faults).message).to.match(/^room\.yml:14:5: unknown key\n.*no camera/);
  });
});
