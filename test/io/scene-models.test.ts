import { expect } from "chai";
import { colorAt, parentSpaceBoundsOf, point, ray, vector } from "../../src/index.js";
import { binaryStl, FACETS, plyOf, RICH_PLY } from "./model-files.js";
import { faultsOf, FILES, objectsOf, staged } from "./scene-helpers.js";

const files = new Map([...FILES, ["a.stl", binaryStl(FACETS)], ["a.ply", plyOf("ascii", RICH_PLY)]]);
const options = { resolve: (path) => files.get(path) };

describe("models in scenes", () => {
  it("are added in any format, under any of their names", async () => {
    const text = "- { add: model, file: a.stl }\n- { add: object, file: wedge.obj }\n- { add: obj, file: a.ply }";
    const { world, warnings } = await staged(text, options);
    expect(world.objects.map(({ children }) => children[0].geometry.indices.length)).to.eql([6, 6, 6]);
    expect(warnings).to.have.length(1);
    expect(warnings[0]).to.include({ file: "a.ply", line: 3 });
  });

  it("stay upright under a transform and a material", async () => {
    const text = `
- { define: part, value: { add: model, file: a.stl, up: z } }
- { add: part, material: { ambient: 1 }, transform: [[translate, 0, 5, 0]] }`;
    expect(parentSpaceBoundsOf((await objectsOf(text, options))[0])).to.eql({
      min: point(0, 5, -1),
      max: point(1, 5, 0),
    });
  });

  it("take a crease angle", async () => {
    const text =
      "- { add: model, file: wedge.obj, smooth: true }\n- { add: model, file: wedge.obj, crease-angle: 100deg }";
    const counts = (await objectsOf(text, options)).map(
      ({ children }) => new Set(children[0].geometry.normalIndices).size,
    );
    expect(counts).to.eql([6, 4]);
    expect((await faultsOf("- { add: model, file: a.stl, crease-angle: 30 }", options))[0]).to.include("write 30deg");
  });

  it("leave the name to a scene's own definition, above or below", async () => {
    const [shape] = await objectsOf("- add: object\n- { define: object, value: { add: cube } }");
    expect(shape.kind).to.equal("cube");
  });
});

describe("a scene's aliases of one shape", () => {
  it("are solids of their own to refraction", async () => {
    const glass =
      "{ add: sphere, material: { transparency: 1, refractive-index: 1.5, diffuse: 0, ambient: 0, specular: 0 } }";
    const wall =
      "- { add: plane, transform: [[rotate-x, 90deg], [translate, 0, 0, 9]], shadow: false, material: { pattern: { type: gradient, colors: [[0, 0, 0], [1, 1, 1]] }, ambient: 1 } }";
    const [aliased, written] = await Promise.all(
      [`- &ball ${glass}\n- *ball`, `- ${glass}\n- ${glass}`].map((text) => staged(`${text}\n${wall}`)),
    );
    expect(aliased.world.objects[0]).not.to.equal(aliased.world.objects[1]);
    const seen = ({ world }) => colorAt(world, ray(point(0.3, 0, -5), vector(0, 0, 1)));
    expect(seen(aliased)).to.eql(seen(written));
  });
});

describe("a missing key", () => {
  const slips = [
    [
      "- { add: sphere, material: { pattern: { typed: checkers } } }",
      /needs "type", and has "typed". Did you mean "type"\?/,
    ],
    ["- { add: group, children: [{ ad: sphere }] }", /needs "add", and has "ad". Did you mean "add"\?/],
    ["- { add: model, flie: a.stl }", /needs "file", and has "flie". Did you mean "file"\?/],
    ["- { add: triangle, p1: [0, 0, 0], p2: [1, 0, 0] }", /needs "p3"$/],
  ];
  for (const [text, message] of slips)
    it(`says ${message}`, async () => expect((await faultsOf(text))[0]).to.match(message));
});
