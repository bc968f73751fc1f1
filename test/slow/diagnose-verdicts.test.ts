import { expect } from "chai";
import { canvas, material, physicalMaterial, spotLight } from "../../src/index.js";
import { point, vector, WHITE, sphere, customShape, torus, translation, world } from "../../src/index.js";
import { subjectOf, TEST_SCENES } from "../../src/learn/picture/chapters/test-scenes.js";
import { diagnose } from "../../src/learn/picture/diagnose.js";
import { usageOf } from "../../src/learn/picture/features.js";
import { readPicture } from "../../src/learn/picture/read-picture.js";
import { rewritten } from "../../src/learn/picture/source.js";
import { BUGS, STRANGE } from "../diagnose/bugs.js";
import { draw } from "../diagnose/learner.js";

const editsOf = (id) => BUGS.find(({ ids }) => ids[0] === id).edits;
const judge = async (chapter, edits, width = 36) =>
  diagnose(await subjectOf(chapter), draw(TEST_SCENES[chapter], edits, width));
const bytes = (text) => new TextEncoder().encode(text);
const failure = (promise) =>
  promise.then(
    () => "no error",
    ({ message }) => message,
  );

describe("diagnose", () => {
  it("accepts a right picture from another tracer", async () => {
    expect(await judge("9", [])).to.deep.include({ matches: true, causes: [], unknown: undefined });
  });

  it("names a mistake, with its function", async () => {
    const { matches, causes } = await judge("9", editsOf("normal-not-transposed"));
    expect(matches).to.equal(false);
    expect(causes).to.have.length(1);
    expect(causes[0]).to.include({ id: "normal-not-transposed", function: "normal_at", kind: "mistake", share: 1 });
  });

  it("asks for shadows only from chapter 8", async () => {
    expect((await judge("7", editsOf("no-shadows"))).matches).to.equal(true);
    expect((await judge("8", editsOf("no-shadows"))).causes[0]).to.include({ id: "no-shadows", kind: "unreached" });
  });

  it("does not guess at a mistake that it does not know", async () => {
    const { matches, causes, unknown } = await judge("9", STRANGE[2].edits, 100);
    expect({ matches, causes }).to.deep.equal({ matches: false, causes: [] });
    expect(unknown.shapes.map(({ name }) => name)).to.include("sphere 3");
  });

  it("neither accepts a black picture, however small, nor guesses at its cause", async () => {
    for (const side of [1, 4, 12]) {
      expect(await diagnose(await subjectOf("9"), canvas(side, side))).to.deep.include({ matches: false, causes: [] });
    }
  });

  it("lists what a scene has beyond the book", async () => {
    const { camera } = (await subjectOf("9")).scene;
    const objects = [
      customShape({ localIntersect: () => [], localNormalAt: (at) => at }),
      sphere({ material: physicalMaterial({ metallic: 1 }) }),
      sphere({ material: material({ emission: WHITE }) }),
    ];
    const lights = [spotLight(point(0, 5, 0), vector(0, -1, 0), 0.5, WHITE)];
    const { beyond } = usageOf({
      camera: { ...camera, aperture: 0.1 },
      world: world({ objects, lights, environment: WHITE }),
    });
    expect(beyond).to.include.members([
      "a custom shape",
      "a physical material",
      "a material with emission",
      "a spot light",
      "an environment",
      "depth of field",
    ]);
  });

  it("names a torus, and motion of a shape or of the camera", async () => {
    const { camera } = (await subjectOf("9")).scene;
    const endTransform = translation(1, 0, 0);
    const beyond = (shape, view = camera) => usageOf({ camera: view, world: world({ objects: [shape] }) }).beyond;
    expect(beyond(sphere())).to.deep.equal([]);
    expect(beyond(torus())).to.deep.equal(["a torus"]);
    expect(beyond(sphere({ endTransform }))).to.deep.equal(["motion"]);
    expect(beyond(sphere(), { ...camera, endTransform })).to.deep.equal(["motion"]);
  });

  it("clamps the values of a PPM that are out of range, and notes it", async () => {
    const picture = await readPicture(bytes("P3 # mine\n2 1\n100\n-5 50 300\n0 100 101\n"), "mine.ppm");
    expect(picture.unclamped).to.equal(true);
    expect([...picture.pixels]).to.deep.equal([0, 0.5, 1, 0, 1, 1]);
  });

  it("refuses a JPEG, and a PPM with another fault", async () => {
    expect(await failure(readPicture(Uint8Array.of(0xff, 0xd8, 0xff), "a.jpg"))).to.match(/^a.jpg is a JPEG/);
    expect(await failure(readPicture(bytes("P3 2 1 255 1 2 3 4"), "a.ppm"))).to.match(/truncated/);
  });

  it("reverses a transform through names, extension and aliases", async () => {
    const text = [
      "- { define: small, value: &steps [[scale, 1, 2, 3], [rotate-x, 90deg]] }",
      "- { define: moved, extend: small, value: [[translate, 1, 0, 0]] }",
      "- { add: cylinder, max: .inf, transform: [moved, *steps], material: { color: [1, 0, 0] } }",
    ].join("\n");
    const changed = await rewritten(
      { text, file: "a.yml", resolve: () => undefined },
      { steps: (steps) => steps.toReversed() },
    );
    const reversed = [
      ["rotate-x", Math.PI / 2],
      ["scale", 1, 2, 3],
    ];
    expect(JSON.parse(changed.text.replace(".inf", '"endless"'))).to.deep.equal([
      { define: "small", value: reversed },
      { define: "moved", value: [["translate", 1, 0, 0], "small"] },
      { add: "cylinder", max: "endless", transform: [...reversed, "moved"], material: { color: [1, 0, 0] } },
    ]);
  });
});
