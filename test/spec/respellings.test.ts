import { expect } from "chai";
import { readFeatures } from "../../src/spec/features.js";
import { stepPattern } from "../../src/spec/notation/pattern.js";
import { PHRASES } from "../../src/spec/phrases.js";
import { failure, play } from "./scenario.js";

const table = (text, ...rows) => ({ text, table: rows.map((row) => row.split("|")) });

describe("the Gherkin that learners write", () => {
  it("may have headings over a matrix, in words or as the columns' numbers", async () => {
    for (const size of ["", "2x2 "]) {
      for (const headings of ["c1|c2", "0|1", "|"]) {
        await play([table(`the following ${size}matrix M:`, headings, "1|2", "3|4"), "determinant(M) = -2"]);
      }
    }
  });

  it("keeps a first row that has values", async () => {
    await play(["a ← 5", table("the following matrix M:", "a|pi", "0|1"), "determinant(M) = 5"]);
    await play([table("the following matrix M:", "0|1", "2|3"), "determinant(M) = -2"]);
    expect((await failure([table("s ← sphere() with:", "material|shiny", "shadow|true")])).message).to.include("shiny");
  });

  it("may have headings over properties", () =>
    play([table("s ← sphere() with:", "variable|value", "material.ambient|1"), "s.material.ambient = 1"]));

  it("may assign to an item", async () => {
    const light = "point_light(point(1, 2, 3), color(1, 1, 1))";
    await play(["w ← default_world()", `w.lights[0] ← ${light}`, "w.light.position.z = 3", "w.lights.count = 1"]);
    await play(["w ← world()", `w.lights[0] ← ${light}`, "w.light.position.z = 3"]);
    await play(["M ← identity_matrix", "M[0,3] ← 5", "M = translation(5, 0, 0)", "identity_matrix[0,3] = 0"]);
    expect((await failure(["w ← world()", `w.lights[2] ← ${light}`])).message).to.include("an item at [2]");
  });

  it("may quote a variable, except where text is meant", async () => {
    const white = "white ← color(1, 1, 1)";
    await play([white, 'color(1, 1, 1) = "white"', 'stripe_pattern("white", white).a = white']);
    expect((await failure([white, 'color(1, 1, 1) != "white"'])).name).to.equal("MismatchError");
    await play(["union ← sphere()", 'csg("union", union, cube()).operation = "union"']);
  });

  it("is told that a matrix is not square", async () => {
    const { message } = await failure([table("the following matrix B:", "1|2|3", "4|5|6")]);
    expect(message).to.include("2 rows of 3 numbers, which is not square");
  });
});

describe("the pattern of our step definition", () => {
  const pattern = stepPattern(Object.keys(PHRASES));

  it("takes every step of features/", () => {
    const steps = new Set(readFeatures(["features"]).flatMap(({ steps }) => steps.map(({ text }) => text)));
    expect([...steps].filter((text) => pattern.exec(text)?.[1] !== text)).to.deep.equal([]);
  });

  it("leaves prose to the user's own definitions", () => {
    const prose = [
      "I have 3 cukes",
      "the basket is empty",
      "nothing",
      "the total should be <= 5",
      'I save it as "a.png"',
    ];
    expect([...prose, "my tracer has a bug", "a-b-".repeat(500)].filter((text) => pattern.test(text))).to.deep.equal(
      [],
    );
  });
});
