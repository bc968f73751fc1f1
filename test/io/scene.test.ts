import { expect } from "chai";
import * as rt from "../../src/index.js";
import { parseScene } from "../../src/io/index.js";
import { EVERYTHING, objectsOf, resolve, staged } from "./scene-helpers.js";

const { color, material, point, vector } = rt;
const [RED, BLUE] = [color(1, 0, 0), color(0, 0, 1)];
const cameraOf = async (keys) =>
  (await parseScene(`- add: light\n  at: [0, 0, 0]\n- { add: camera, from: [0, 3, -4], to: [0, 0, 0], ${keys} }`))
    .camera;
const patternOf = async (text) =>
  (await objectsOf(`- add: sphere\n  material:\n    pattern: ${text}`))[0].material.pattern;

describe("a scene's camera, lights and environment", () => {
  it("builds the camera, focused on the point that it looks at", async () => {
    const view = rt.viewTransform(point(0, 3, -4), point(0, 0, 0), vector(1, 1, 0));
    expect(await cameraOf("width: 30, height: 20, field-of-view: 0.5, up: [1, 1, 0], aperture: 0.2")).to.eql(
      rt.camera(30, 20, 0.5, view, { aperture: 0.2, focalDistance: 5 }),
    );
    expect(await cameraOf("field-of-view: 1, focal-distance: 2")).to.include({ focalDistance: 2, aperture: 0 });
  });

  it("gives a size to a camera that has none", async () => {
    expect(await cameraOf("field-of-view: 1")).to.include({ hsize: 800, vsize: 600 });
    expect(await cameraOf("field-of-view: 1, width: 40")).to.include({ hsize: 40, vsize: 30 });
    expect(await cameraOf("field-of-view: 1, height: 60")).to.include({ hsize: 80, vsize: 60 });
  });

  const angles = { "pi/3": 60, "PI / 2": 90, "2*pi/3": 120, "2pi/3": 120, "pi*0.25": 45, "π/4": 45, "45deg": 45 };
  for (const [text, degrees] of Object.entries({ ...angles, "22.5 degrees": 22.5, "30°": 30, "0.5pi": 90 })) {
    it(`reads ${text} as ${degrees} degrees`, async () => {
      expect((await cameraOf(`field-of-view: ${text}`)).fieldOfView).to.be.closeTo((degrees * Math.PI) / 180, 1e-15);
    });
  }

  it("builds both kinds of light under each of their names", async () => {
    const area = "corner: [1, 2, 3], uvec: [4, 0, 0], vvec: [0, 2, 0], usteps: 4, vsteps: 2";
    const { world } = await staged(`
- { add: point_light, position: [1, 2, 3], intensity: [1, 0, 0] }
- { add: light, ${area} }
- { add: area-light, ${area}, jitter: yes, intensity: [0, 0, 1] }`);
    const edges = [point(1, 2, 3), vector(4, 0, 0), 4, vector(0, 2, 0), 2];
    expect(world.lights.slice(0, 3)).to.eql([
      rt.pointLight(point(1, 2, 3), RED),
      rt.areaLight(...edges, rt.WHITE),
      rt.areaLight(...edges, BLUE, { jitter: true }),
    ]);
  });

  it("takes a colour or a pattern as the environment", async () => {
    expect((await staged("- { add: environment, color: [0, 0, 1] }")).world.environment).to.eql(BLUE);
    const sky = await staged("- { add: environment, pattern: { type: gradient, colors: [[1, 0, 0], [0, 0, 1]] } }");
    expect(sky.world.environment).to.eql(rt.gradientPattern(RED, BLUE));
  });
});

describe("a scene's shapes", () => {
  it("builds every kind", async () => {
    const objects = await objectsOf(`
- { add: sphere, shadow: false }
- { add: plane }
- { add: cylinder, min: -1, max: .inf, closed: true }
- { add: cone, minimum: -infinity, maximum: 2 }
- { add: triangle, p1: [0, 1, 0], p2: [-1, 0, 0], p3: [1, 0, 0] }
- { add: group, children: [{ add: cube }] }
- { add: csg, operation: Difference, left: { type: cube }, right: { add: sphere } }`);
    expect(objects).to.eql([
      rt.sphere({ shadow: false }),
      rt.plane(),
      rt.cylinder({ minimum: -1, closed: true }),
      rt.cone({ maximum: 2 }),
      rt.triangle(point(0, 1, 0), point(-1, 0, 0), point(1, 0, 0)),
      rt.group([rt.cube()]),
      rt.csg("difference", rt.cube(), rt.sphere()),
    ]);
  });

  it("applies transforms in the order written, and a placement's after its definition's", async () => {
    const [shape] = await objectsOf(`
- { define: double, value: [[scale, 2, 2, 2]] }
- { define: moved, value: [double, [translate, 1, 0, 0]] }
- { define: ball, value: { add: sphere, transform: [moved] } }
- { add: ball, transform: [[rotate-z, 90deg], [shear, 1, 0, 0, 0, 0, 0], [rotate-x, -pi/2], [rotate-y, pi]] }`);
    const { x, y, z } = rt.multiplyMatrixTuple(shape.transform, point(1, 0, 0));
    [x + 3, y, z - 3].forEach((error) => expect(error).to.be.closeTo(0, 1e-12));
  });

  it("reads every material key", async () => {
    const [shape] = await objectsOf(`
- add: sphere
  material: { color: [1, 0, 0], ambient: 0.2, diffuse: 0.3, specular: 0.4, shininess: 5, reflective: 0.6,
    transparency: 0.7, refractive-index: 1.8, emission: [0, 0, 1], roughness: 0.9 }`);
    expect(shape.material).to.eql({
      ...{ color: RED, ambient: 0.2, diffuse: 0.3, specular: 0.4, shininess: 5, reflective: 0.6 },
      ...{ transparency: 0.7, refractiveIndex: 1.8, emission: BLUE, roughness: 0.9 },
    });
  });

  it("leaves a shape without a material to inherit one, and takes a bare key as absent", async () => {
    expect(await objectsOf("- add: sphere\n  material:\n  transform:\n  #  - [scale, 2, 2, 2]")).to.eql([rt.sphere()]);
  });

  it("nests, blends and perturbs patterns", async () => {
    const two = "colours: [[1, 0, 0], [0, 0, 1]]";
    expect(await patternOf(`{ type: checker, colors: [{ type: stripe, ${two} }, [0, 0, 1]] }`)).to.eql(
      rt.checkersPattern(rt.stripePattern(RED, BLUE), BLUE),
    );
    expect(await patternOf(`{ type: blend, weight: 0.25, patterns: [{ type: ring, ${two} }, [1, 0, 0]] }`)).to.eql(
      rt.blendedPattern(rt.ringPattern(RED, BLUE), RED, { weight: 0.25 }),
    );
    const inner = `{ type: gradient, ${two}, transform: [[translate, 1, 2, 3]] }`;
    expect(await patternOf(`{ type: perturbed, amount: 0.5, pattern: ${inner} }`)).to.eql(
      rt.perturbedPattern(rt.gradientPattern(RED, BLUE, { transform: rt.translation(1, 2, 3) }), { amount: 0.5 }),
    );
  });

  it("maps UV patterns", async () => {
    const checkers = (width) => `{ type: checkers, width: ${width}, height: 9, colors: [[1, 0, 0], [0, 0, 1]] }`;
    for (const mapping of ["spherical", "planar", "cylindrical", "mesh"]) {
      expect(await patternOf(`{ type: map, mapping: ${mapping}, uv-pattern: ${checkers(2)} }`)).to.eql(
        rt.textureMap(rt.uvCheckers(2, 9, RED, BLUE), mapping),
      );
    }
    const faces = ["left", "right", "front", "back", "up", "down"];
    const cube = await patternOf(
      `{ type: map, mapping: Cube, ${faces.map((face, i) => `${face}: ${checkers(i + 1)}`)} }`,
    );
    expect(faces.map((face) => cube.faces[face].width)).to.eql([1, 2, 3, 4, 5, 6]);
    const corners = "{ br: [5, 0, 0], main: [1, 0, 0], ul: [2, 0, 0], ur: [3, 0, 0], bl: [4, 0, 0] }";
    const aligned = await patternOf(
      `{ type: map, mapping: planar, uv_pattern: { type: align-check, colors: ${corners} } }`,
    );
    expect(aligned.uvPattern).to.eql(rt.uvAlignCheck(...[1, 2, 3, 4, 5].map((red) => color(red, 0, 0))));
  });
});

describe("a scene's definitions and anchors", () => {
  it("extends by key, in any spelling, and extends a transform by more steps", async () => {
    const [shape] = await objectsOf(`
- { define: base, value: { color: [1, 0, 0], ambient: 0.5 } }
- { define: blue-base, extend: base, value: { Colour: [0, 0, 1] } }
- { define: up, value: [[translate, 0, 1, 0]] }
- { define: up-and-big, extend: up, value: [[scale, 2, 2, 2]] }
- { define: post, value: { add: cylinder, min: 0, max: 1, material: blue_base } }
- { define: tall-post, extend: post, value: { max: 3 } }
- { add: tall-post, transform: up-and-big }`);
    const transform = rt.chain(rt.translation(0, 1, 0), rt.scaling(2, 2, 2));
    expect(shape).to.eql(
      rt.cylinder({ minimum: 0, maximum: 3, transform, material: material({ color: BLUE, ambient: 0.5 }) }),
    );
  });

  it("uses the latest definition above, or else the first below", async () => {
    const objects = await objectsOf(`
- { add: sphere, material: m }
- { define: m, value: { ambient: 1 } }
- { add: sphere, material: m }
- { define: m, extend: m, value: { diffuse: 0 } }
- { add: sphere, material: m }`);
    expect(objects.map(({ material }) => [material.ambient, material.diffuse]).flat()).to.eql([1, 0.9, 1, 0.9, 1, 0]);
  });

  it("lets a shape take over a built-in name, but not a material", async () => {
    const objects = await objectsOf(`
- { define: cube, value: { add: cube, shadow: false } }
- { define: sphere, value: { ambient: 1 } }
- { add: cube }
- { add: sphere, material: sphere }`);
    expect(objects).to.eql([rt.cube({ shadow: false }), rt.sphere({ material: material({ ambient: 1 }) })]);
  });

  it("takes a defined transform whose name is a step's", async () => {
    const [shape] = await objectsOf(
      "- { define: scale, value: [[scale, 2, 2, 2]] }\n- { add: cube, transform: [scale] }",
    );
    expect(shape.transform).to.eql(rt.scaling(2, 2, 2));
  });

  it("shares one value among the placements of a shape", async () => {
    const [a, b] = await objectsOf(`
- { define: pair, value: { add: group, children: [{ add: cube }, { add: sphere }], material: { ambient: 1 } } }
- { add: pair, transform: [[translate, 1, 0, 0]] }
- { add: pair, material: { ambient: 0 }, casts_shadow: false }`);
    expect(a.children).to.equal(b.children);
    expect([a.material.ambient, a.shadow, b.material.ambient, b.shadow]).to.eql([1, true, 0, false]);
  });

  it("merges keys: its own win, then the earlier source", async () => {
    const objects = await objectsOf(`
- { add: cube, material: &a { ambient: 0.5, diffuse: 0.5 } }
- { add: cube, material: &b { diffuse: 0.25, specular: 0.25 } }
- { add: cube, material: { Ambient: 1, <<: [*a, *b] } }`);
    expect(objects[2].material).to.include({ ambient: 1, diffuse: 0.5, specular: 0.25 });
  });

  it("takes a thousand uses of one anchor", async () => {
    const objects = await objectsOf(
      `- { add: cube, material: &m { ambient: 1 } }${"\n- { add: cube, material: *m }".repeat(1000)}`,
    );
    expect(objects).to.have.length(1001);
    expect(objects[1000].material).to.equal(objects[0].material);
  });

  it("keeps the order and the anchors of long lists, at the top level and within a group", async () => {
    const numbers = Array.from({ length: 700 }, (_, i) => i);
    const list = (indent) =>
      numbers.map((i) => `${indent}- add: cone # ${i}\n\n${indent}  max: ${i}\n${indent}  material: *m\n`).join("");
    const [, group, ...cones] = await objectsOf(
      `- { add: cube, material: &m { ambient: 1 } }\n- add: group\n  children:\n${list("    ")}${list("")}`,
    );
    for (const shapes of [group.children, cones]) expect(shapes.map(({ maximum }) => maximum)).to.eql(numbers);
    expect(cones[699].material.ambient).to.equal(1);
  });

  it("treats __proto__ and constructor as names like any other", async () => {
    const { world, warnings } = await staged(`
- { define: __proto__, value: { ambient: 1, __proto__: { diffuse: 0 }, constructor: 1 } }
- { define: constructor, value: { add: cube, material: __proto__ } }
- { add: constructor }`);
    expect(world.objects).to.eql([rt.cube({ material: material({ ambient: 1 }) })]);
    expect(warnings.map(({ message }) => message.split(".")[0])).to.eql([
      'unknown material key "__proto__"',
      'unknown material key "constructor"',
    ]);
    expect({}).not.to.have.property("diffuse");
  });
});

describe("a scene as people type it", () => {
  const indent = (width) => (text) => text.replace(/^ +/gm, (spaces) => spaces.replaceAll(" ".repeat(width), "\t"));
  const variants = {
    "a byte-order mark and CRLF": (text) => `\ufeff${text.replaceAll("\n", "\r\n")}`,
    "bare carriage returns": (text) => text.replaceAll("\n", "\r"),
    "trailing spaces and no final newline": (text) => text.replaceAll("\n", " \t\n").trimEnd(),
    "tabs for two spaces": indent(2),
    "tabs for four spaces": indent(4),
    "tabs for eight spaces": indent(8),
    "tabs after dashes and colons": (text) => indent(2)(text).replace(/(-|:) /g, "$1\t"),
    "no-break spaces": (text) => text.replaceAll(" ", "\u00a0"),
    "keys in capitals": (text) => text.replace(/[\w-]+:/g, (key) => key.toUpperCase()),
    "keys in camel case": (text) =>
      text.replace(/[\w-]+:/g, (key) => key.replace(/[-_](\w)/g, (_, c) => c.toUpperCase())),
    underscores: (text) => text.replace(/(?<=[a-z])-(?=[a-z])/g, "_"),
    "readers' words": (text) =>
      text.replaceAll("color", "colour").replace(": obj", ": obj-file").replaceAll("file:", "filename:"),
    "numbers in quotes": (text) => text.replace(/: ([\d.]+)$/gm, ': "$1"'),
    "document markers": (text) => `%YAML 1.2\n---\n${text}\n...\n---\n`,
  };
  for (const [name, change] of Object.entries(variants)) {
    it(`is the same with ${name}`, async () => {
      expect(change(EVERYTHING)).not.to.equal(EVERYTHING);
      const clean = await parseScene(EVERYTHING, { resolve, strict: true });
      expect(await parseScene(change(EVERYTHING), { resolve })).to.eql(clean);
    });
  }
});
