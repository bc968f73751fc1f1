import { readFileSync } from "node:fs";
import { expect } from "chai";
import * as kernel from "../../src/engine/probe.js";
import { ArgumentError, color } from "../../src/index.js";
import { observed } from "../../src/spec/driver.js";
import { driverNamed } from "../../src/spec/drivers/by-name.js";
import { KERNEL_TRACER } from "../../src/spec/drivers/kernel-tracer.js";
import { libraryDriver } from "../../src/spec/drivers/library-driver.js";
import { LEFT_TO_LIBRARY, LIBRARY_TRACER } from "../../src/spec/drivers/tracer.js";
import { failure, play } from "./scenario.js";

const RAY = "r ← ray(point(0, 0, -5), vector(0, 0, 1))";

for (const name of ["library", "fast"]) {
  describe(`the ${name} driver`, () => {
    const scenarios = {
      "carries a change to a shape into its group and world": [
        ...[RAY, "s ← sphere()", "g ← group() of [s]", "w ← world()", "g is added to w"],
        ...["set_transform(s, scaling(2, 2, 2))", "xs ← intersect_world(w, r)", "xs[0].t = 3", "xs[0].object = s"],
      ],
      "keeps an intersection's object through a change": [
        ...[RAY, "w ← default_world()", "xs ← intersect_world(w, r)", "s ← the first object in w"],
        ...["s.material.ambient ← 1", "xs[0].object = s", "xs[0].object.material.ambient = 1"],
      ],
      "leaves a material inherited when it is only read": [
        ...["s ← sphere()", "g ← group() of [s]", "s.material.ambient = 0.1"],
        ...["g.material.ambient ← 1", "s.material.ambient = 1"],
      ],
      "keeps the materials of two shapes apart": [
        "s ← sphere()",
        "s.material.ambient ← 1",
        "sphere().material = material()",
      ],
      "gives new parents after divide": [
        ...["a ← sphere()", "b ← sphere()", "set_transform(b, translation(5, 0, 0))", "g ← group() of [a, b]"],
        ...["divide(g, 1)", "a.parent = g[0]", "b.parent.parent = g"],
      ],
      "copies a tuple whose part is written": [
        "p ← point(1, 2, 3)",
        "q ← p",
        "q.x ← 5",
        "q = point(5, 2, 3)",
        "p.x = 1",
      ],
    };
    for (const [title, steps] of Object.entries(scenarios)) it(title, async () => play(steps, await driverNamed(name)));

    it("refuses a group that holds itself", async () => {
      const steps = ["a ← group()", "b ← group() of [a]", "add_child(a, b)"];
      expect((await failure(steps, await driverNamed(name))).message).include("cannot hold itself");
    });

    it("reports a singular transform at the step that sets it", async () => {
      const steps = ["s ← sphere()", "set_transform(s, scaling(0, 1, 1))"];
      expect(await failure(steps, await driverNamed(name))).instanceOf(ArgumentError);
    });
  });
}

describe("the kernel driver's table", () => {
  it("leaves to the library just what its list says", () => {
    const shared = Object.keys(LIBRARY_TRACER).filter((name) => KERNEL_TRACER[name] === LIBRARY_TRACER[name]);
    expect(shared).members(LEFT_TO_LIBRARY);
  });

  it("has the same list in the docs", () => {
    const docs = readFileSync(new URL("../../docs/specs.md", import.meta.url), "utf8");
    const table = docs.split("The rest are these:")[1].split("\n## ")[0];
    expect([...table.matchAll(/`(\w+)`/g)].map((match) => match[1])).members(LEFT_TO_LIBRARY);
  });

  it("takes shading from the kernel", () => {
    for (const name of ["lighting", "shadeHit", "colorAt", "render"]) expect(KERNEL_TRACER[name]).equal(kernel[name]);
  });
});

describe("other drivers", () => {
  it("may answer later", async () => {
    const driver = libraryDriver({ ...LIBRARY_TRACER, colorAt: async () => color(1, 2, 3) });
    await play([RAY, "color_at(world(), r) = color(1, 2, 3)"], driver);
  });

  it("may return new values, which are stored back as far as the world", async () => {
    const immutable = {
      call: () => ({ objects: [{ material: { ambient: 0 } }] }),
      mutate: (_, [shape, transform]) => ({ ...shape, transform }),
      get: (target, property) => target[property],
      set: (target, property, value) => ({ ...target, [property]: value }),
      inspect: (value) => (Array.isArray(value) ? { kind: "list", items: value } : { kind: "object" }),
      same: (a, b) => a === b,
    };
    const steps = ["w ← default_world()", "s ← the first object in w", "s.material.ambient ← 1", "set_transform(s, 7)"];
    const { variables } = await play(steps, immutable);
    expect(variables.get("w")).deep.equal({ objects: [{ material: { ambient: 1 }, transform: 7 }] });
  });

  it("can be observed, and see the two kinds of divide apart", async () => {
    const calls = [];
    const driver = observed(libraryDriver(), ({ name, args }) => void calls.push(`${name}/${args.length}`));
    await play(["v ← -vector(1, 2, 3) / (1 + 1)", "divide(sphere(), 1)"], driver);
    expect(calls).deep.equal(["vector/3", "negate/1", "divide/2", "sphere/0", "subdivide/2"]);
  });
});
