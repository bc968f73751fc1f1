import { expect } from "chai";
import { render, resizeCamera } from "../../src/index.js";
import { parseScene } from "../../src/io/index.js";
import { EVERYTHING, resolve, STAGE } from "../io/scene-helpers.js";
import { FUZZ_TIMEOUT, fuzzReader, mutatedText } from "./mutate.js";

const SMALL = `
- add: cube
  transform: &moves
    - [scale, 1.5, 2, 0.5]
    - [rotate-z, 0.3]
  material: { color: [1, 0.5, 0], diffuse: 0.7, specular: 0.2, shininess: 10, reflective: 0.5, transparency: 0.5 }
- add: cone
  transform: *moves
  material: { refractive-index: 1.5, transparency: 1, pattern: { type: gradient, colors: [[1, 0, 0], [0, 0, 1]] } }
${STAGE}`;

const MOVING = `
- { add: animation, duration: 2, fps: 10 }
- define: tint
  value: { keys: [[0, [1, 0, 0]], [1, [0, 0, 1]]], ease: smooth }
- add: cube
  transform: [[scale, &a { keys: [[0, 1], [0.5, 2], [2, 3]], ease: spline }, *a, 1]]
  material: { color: tint }
${STAGE}`;

const WORDS = [
  ...["&a ", "*a", "*glass", "<<", "<<: ", "? ", ": ", "- ", "[", "]", "{", "}", "[]", "{}", "~", "|", ">", "---\n"],
  ...["!!set ", "!!omap ", "!!pairs ", "!!binary ", "!!timestamp ", "!!str ", "%YAML 1.1\n---\n"],
  ...[".inf", "-.inf", ".nan", "1e15", "-1e15", "1e-15", "1e-200", "pi", "extend", "define", "value", "painted.obj"],
];

describe("fuzzing the scene reader", () => {
  it("gives a scene that renders with no NaN, or one of our errors", async function () {
    this.timeout(FUZZ_TIMEOUT);
    await fuzzReader(
      mutatedText([EVERYTHING, SMALL], WORDS),
      (text) => parseScene(text, { file: "fuzz.yml", resolve }),
      (scene) => {
        const { pixels } = render(resizeCamera(scene.camera, { width: 4, height: 3 }), scene.world, { depth: 3 });
        expect(pixels.some(Number.isNaN)).to.equal(false);
      },
    );
  });

  it("gives a moment of an animation with no NaN, or one of our errors", async function () {
    this.timeout(FUZZ_TIMEOUT);
    await fuzzReader(
      mutatedText([MOVING], [...WORDS, "keys", "ease: spline", "animation"]),
      async (text) => {
        const scene = await parseScene(text, { file: "fuzz.yml" });
        return scene.animation?.at(0.6) ?? scene;
      },
      ({ camera, world }) => {
        const { pixels } = render(resizeCamera(camera, { width: 4, height: 3 }), world, { depth: 3 });
        expect(pixels.some(Number.isNaN)).to.equal(false);
      },
    );
  });
});
