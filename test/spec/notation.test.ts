import { expect } from "chai";
import * as errors from "../../src/spec/errors.js";
import { failure, play } from "./scenario.js";

const TWO_SPHERES = ["s1 ← sphere()", "s2 ← sphere()", "xs ← intersections(1:s1, 2:s2)"];
const ROWS = [
  ["1", "2"],
  ["3", "4"],
];
const MATRIX = { text: "the following 2x2 matrix M:", table: ROWS };

describe("the notation", () => {
  const truths = [
    ["√2/2 = 0.70711", "-√4 * 2 = -4", "1 + 2 * 3 = 7", "(1 + 2) * 3 = 9", "8 / 4 / 2 = 1", "1 - 2 - 3 = -4"],
    ["x <- pi", "x = π", "sqrt(2) = √2", "sqrt2/2 = √2/2", "sqrt 9 = 3", "y<-2", "y == 2", "sqrt_x <- 1"],
    ["1e3 = 1000", "2.5E-1 = .25", "infinity = infinity", "-infinity != infinity", "1 = 1.00009", "1 != 1.00011"],
    ["1 <= 1", "1 >= 1", "-2 < -1", "1 = 1.04 within 0.05", "2 * vector(1, 0, 0) = vector(2, 0, 0)"],
    ["color ← color(1, 0, 0)", "color = (1, 0, 0)", "a ← point(1, 2, 3)", "a is a point", "a is not a vector"],
    [...TWO_SPHERES, "xs[1].object = s2", "xs[1] = 2", "s1 != s2", "s1.material = s2.material"],
    ["w ← world()", "sphere() is added to w", "w contains sphere()"],
    ["divide(vector(2, 0, 0), 2) = vector(1, 0, 0)", "inverse(scaling(0, 0, 0)) should fail"],
  ];
  for (const steps of truths) it(`accepts ${steps.join("; ")}`, () => play(steps));

  const mismatches = [
    [["1 = 1.0002"], "1.0002", "1"],
    [["1 = 1.06 within 0.05"], "1.06", "1"],
    [["0/0 = 0/0"], "NaN", "NaN"],
    [["1e300 = infinity"], "infinity", "1e+300"],
    [["normalize(vector(0, 1, -1)) = vector(0, 1, 0)"], "vector(0, 1, 0)", "vector(0, 0.70711, -0.70711)"],
    [["point(1, 2, 3) = vector(1, 2, 3)"], "vector(1, 2, 3)", "point(1, 2, 3)"],
    [["color(1, 2, 3) = vector(1, 2, 3)"], "vector(1, 2, 3)", "color(1, 2, 3)"],
    [["0 = false"], "false", "0"],
    [["1 is true"], "true", "1"],
    [["1 != 1"], "anything but 1", "1"],
    [["1e-6 < -EPSILON/2"], "< -0.000005", "0.000001"],
    [["1 > 1"], "> 1", "1"],
    [["color(1, 1, 1) is not a point"], "a tuple that is not a point", "color(1, 1, 1)"],
    [
      [MATRIX, { text: "transpose(M) is the following matrix:", table: ROWS }],
      "| 1 | 2 |\n| 3 | 4 |",
      "| 1 | 3 |\n| 2 | 4 |",
    ],
    [[{ text: "the following 3x3 matrix M:", table: ROWS }], "a 3x3 table", "a 2x2 table"],
    [[MATRIX, "M is not invertible"], "false", "true"],
    [[...TWO_SPHERES, "xs[0].object = s2"], "s2", "s1"],
    [[...TWO_SPHERES, "xs[0] = intersection(1, s2)"], "s2 at .object", "s1 at .object"],
    [[...TWO_SPHERES, "g ← group() of [s1]", "g includes s2"], "a list with s2", "[s1]"],
    [[...TWO_SPHERES, "g ← group() of [s1, s2]", "g is a group of [s1]"], "[s1]", "[s1, s2]"],
    [[...TWO_SPHERES, "g ← group() of [s1]", "g is empty"], "[]", "[s1]"],
    [[...TWO_SPHERES, "xs[2].t = 0"], "a list with an item at [2]", /^\[intersection\(t=1, object=s1\), /],
    [["cube() is a sphere"], "a sphere", "a cube"],
    [["w ← default_world()", "w contains cube()"], "a list with cube(…)", "[sphere(…), sphere(…)]"],
    [
      ["w ← default_world()", "w contains sphere()"],
      "a list with sphere(…)",
      "[sphere(…), sphere(…)]\n[0].material.color is color(0.8, 1, 0.6), not color(1, 1, 1)\n[1].transform[0,0] is 0.5, not 1",
    ],
    [["default_world() has no light source"], "no light", /^point_light\(position=point\(-10, 10, -10\)/],
    [["m ← material()", "m.ambient ← 1", "m = material()"], "0.1 at .ambient", "1 at .ambient"],
    [["hit(intersections()) = hit(intersections())"], "a value on each side", "nothing on both"],
    [["hit(intersections()) != 1"], "a value on each side", "nothing"],
    [["0 is nothing"], "nothing", "0"],
    [["magnitude(vector(1, 0, 0)) should fail"], "an error", "1"],
    [["canvas(2, 2) = canvas(2, 3)"], "3 at .height", "2 at .height"],
    ...["c = canvas(2, 2)", "every pixel of c is color(0, 0, 0)"].map((claim) => [
      ["c ← canvas(2, 2)", "write_pixel(c, 1, 1, color(1, 0, 0))", claim],
      "color(0, 0, 0) at pixel (1, 1)",
      "color(1, 0, 0) at pixel (1, 1)",
    ]),
    [["p ← canvas_to_ppm(canvas(1, 1))", { text: "lines 1-2 of p are", docString: "P3\n1 2" }], "P3\n1 2", "P3\n1 1"],
  ];
  for (const [steps, expected, actual] of mismatches) {
    it(`shows both sides of ${steps.at(-1).text ?? steps.at(-1)}`, async () => {
      const error = await failure(steps);
      expect(error).instanceOf(errors.MismatchError);
      expect(error.expected).equal(expected);
      if (actual instanceof RegExp) expect(error.actual).match(actual);
      else expect(error.actual).equal(actual);
      expect(error.message).include(`expected: ${expected.split("\n")[0]}`);
    });
  }

  const faults = [
    ["the moon is full", errors.StepSyntaxError, "column 5"],
    ["s is a banana", errors.StepSyntaxError, '"sphere"'],
    ["x ← point(1, 2", errors.StepSyntaxError, 'expected ")"'],
    ["x ← 1 $ 2", errors.StepSyntaxError, '"$" is not part'],
    [`x ← ${"(".repeat(500)}1`, errors.StepSyntaxError, "nested too deeply"],
    [`x ← 1${"+1".repeat(5000)}`, errors.StepSyntaxError, "too long"],
    ["s has:", errors.StepSyntaxError, "needs a table"],
    [{ text: "1 = 1", table: ROWS }, errors.StepSyntaxError, "no use for the table"],
    ["x ← frobnicate(1)", errors.UnknownFunctionError, "frobnicate"],
    ["frobnicate(1) should fail", errors.UnknownFunctionError, "frobnicate"],
    ["x ← constructor()", errors.UnknownFunctionError, "constructor"],
    ["a = a", errors.UnknownVariableError, '"a"'],
    ["a is nothing", errors.UnknownVariableError, '"a"'],
    ["inverse(a) should fail", errors.UnknownVariableError, '"a"'],
    ["s.colour = s.colour", errors.UnknownPropertyError, "colour"],
    ["s.saved_ray is unset", errors.UnknownPropertyError, "saved_ray"],
    ["s.constructor is set", errors.UnknownPropertyError, "constructor"],
    ["s.material.ambiant ← 1", errors.UnknownPropertyError, "ambiant"],
    ["s.minimum ← 1", errors.UnknownPropertyError, "minimum"],
    [{ text: "s has:", table: [["material.shiny", "1"]] }, errors.UnknownPropertyError, "shiny"],
    ["s.material.ambient ← true", errors.SpecError, "takes (number), not (boolean)"],
    ["dot(s, 1) should fail", errors.SpecError, "dot takes (tuple, tuple), not (shape, number)"],
    ["s.shadow", errors.SpecError, "neither does nor checks"],
    ["is_shadowed(default_world(), point(0, 0, 0))", errors.SpecError, 'add "is true"'],
    ["1 ← 2", errors.SpecError, "left of ←"],
  ];
  for (const [step, type, message] of faults) {
    it(`refuses ${(step.text ?? step).slice(0, 50)}`, async () => {
      const error = await failure(["s ← sphere()", step]);
      expect(error).instanceOf(type);
      expect(error.message).include(message);
    });
  }
});

describe("a feature file that was saved as Windows-1252", () => {
  it("is told why its arrows are question marks", async () => {
    expect((await failure(["p ? point(1, 2, 3)"])).message).include("lost in saving; save as UTF-8");
  });
});
