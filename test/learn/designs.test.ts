import { expect } from "chai";
import { check } from "../../src/learn/check/check.js";
import { reportLines } from "../../src/learn/check/report.js";
import { runScenario } from "../../src/learn/check/run-scenario.js";
import { readFeatures } from "../../src/spec/features.js";
import * as arrays from "./learners/arrays.js";
import * as book from "./learners/book.js";
import { problemWith, sessionOf } from "./support.js";

const passes = async (module, ...steps) => expect(await problemWith(module, steps)).to.equal(undefined);
const waitOf = async (module, ...steps) => (await problemWith(module, steps))?.next;
const RAY = "r ← ray(point(0, 0, -5), vector(0, 0, 1))";
const GRID = "the following matrix A:\n| 1 | 2 |\n| 3 | 4 |";

describe("a design that is not the book's", () => {
  it("may extend Array, take options, and have the ray do the transforming", async () => {
    await passes(
      arrays,
      "tuple(1, 2, 3, 4) * 2 = tuple(2, 4, 6, 8)",
      "scaling(2, 3, 4) * point(1, 1, 1) = point(2, 3, 4)",
    );
    const ball = [RAY, "s ← sphere()", "set_transform(s, scaling(2, 2, 2))"];
    await passes(
      arrays,
      ...ball,
      "intersect(s, r)[0].t = 3",
      "local_intersect(s, r)[0].t = 4",
      "hit(intersect(s, r)).object = s",
    );
    const world = ["w ← default_world()", "sphere() is added to w", "intersect_world(w, r).count = 6"];
    await passes(arrays, RAY, ...world, "default_world().objects.count = 2", "intersection(2, sphere()).t = 2");
  });

  it("may make a matrix by its size, with a setter or without", async () => {
    class Matrix {
      items;
      constructor(rows, cols) {
        Object.assign(this, { rows, cols, items: Array.from({ length: rows }, () => Array(cols).fill(0)) });
      }
      det = () => book.determinant(this.items);
    }
    class Hidden {
      #cells = [];
      size;
      constructor(size) {
        this.size = size;
      }
      get = (row, column) => this.#cells[row * this.size + column];
      set = (row, column, value) => void (this.#cells[row * this.size + column] = value);
    }
    await passes({ Matrix }, GRID, "determinant(A) = -2");
    await passes({ Matrix: Hidden }, GRID, "A[1,0] = 3");
  });

  it("may keep a property behind a method, under a name of its own, or under one that an adapter gives", async () => {
    class Sphere {
      #m = book.identity_matrix;
      transform() {
        return this.#m;
      }
    }
    await passes({ Sphere, identity_matrix: book.identity_matrix }, "sphere().transform = identity_matrix");
    await passes({ camera: (a, b, c) => ({ across: a, down: b, lens: c }) }, "camera(16, 12, 1.5).vsize = 12");
    const material = () => ({ ambient: 0.1, bend: 1 });
    const steps = ["m ← material()", "m.refractive_index ← 2", "m.refractive_index = 2"];
    const { adapter, summary } = await waitOf({ material }, ...steps);
    expect([adapter, summary.split(". ").at(-1)]).to.deep.equal([
      'export const properties = { "material.refractive_index": "…" };',
      "Yours has bend.",
    ]);
    await passes({ material, properties: { "material.refractive_index": "bend" } }, ...steps, "m.bend = 2");
  });

  it("may have an enum for CSG, its arguments in another order, and angles in degrees", async () => {
    const Op = { UNION: 0, INTERSECTION: 1, DIFFERENCE: 2 };
    class Csg {
      parent = null;
      constructor(left, right, op) {
        Object.assign(this, { left, right, op });
      }
      static intersectionAllowed = (op, ...rest) =>
        book.intersection_allowed(Object.keys(Op)[op].toLowerCase(), ...rest);
    }
    const steps = ["s ← sphere()", 'c ← csg("difference", s, sphere())', 'c.operation = "difference"', "c.left = s"];
    await passes(
      { Op, Csg, sphere: book.sphere },
      ...steps,
      'intersection_allowed("union", true, false, false) is true',
    );
    await passes(
      { getRotationMatrixX: (degrees) => book.rotation_x((degrees * Math.PI) / 180) },
      "rotation_x(π)[1,1] = -1",
    );
  });

  it("gives way to an explicit export, right or wrong", async () => {
    const Csg = { intersectionAllowed: () => true };
    const step = 'intersection_allowed("union", true, false, false) is true';
    expect(await problemWith({ Csg, intersection_allowed: () => false }, [step])).to.include({ actual: "false" });
    const wrong = { ...arrays, add: (a) => a };
    expect(await problemWith(wrong, ["vector(1, 0, 0) + vector(1, 0, 0) = vector(2, 0, 0)"])).to.include({
      actual: "vector(1, 0, 0)",
    });
  });

  it("is still blamed for a bug", async () => {
    class World extends arrays.World {
      static default = World.from(arrays.World.default);
      intersect(ray) {
        return super.intersect(ray).reverse();
      }
    }
    const problem = await problemWith({ ...arrays, World }, [RAY, "intersect_world(default_world(), r)[0].t = 4"]);
    expect(problem).to.include({ expected: "4", actual: "6" });
  });

  it("waits, with a line of adapter, when no call fits", async () => {
    class Canvas {
      pixels = [];
      constructor(screen, width, height) {
        screen.resize(width, height);
      }
    }
    expect(await waitOf({ Canvas }, "canvas(1, 2).width = 1")).to.include({
      isUnfit: true,
      adapter: "export const canvas = (width, height) => new Canvas(screen, width, height);",
    });
  });
});

describe("the report", () => {
  it("speaks of an operator as the waiting chapter has it", async () => {
    const { vector, color } = book;
    const Matrix = { multiply: (a, b) => a.map((row) => row.map((cell, i) => cell * b[i][i])) };
    const step = "vector(1, 0, 0) * 2 = vector(2, 0, 0)";
    expect((await waitOf({ vector, color, Matrix }, step)).signature).to.equal("multiply(a, scalar)");
    const multiply = (a, scalar) => vector(a.x * scalar, 0, 0);
    expect((await waitOf({ vector, multiply }, GRID, "A * A = A")).summary).to.include("a matrix by a matrix");
  });

  it("prints a value of the wrong type as what it is", async () => {
    const actualOf = async (magnitude) =>
      (await problemWith({ ...book, magnitude }, ["magnitude(vector(1, 0, 0)) = 1"])).actual;
    expect(await actualOf(() => Math.sqrt)).to.equal("a function, which was not called");
    expect(await actualOf(() => ({ length: 1 }))).to.equal("{ length: 1 }, which is not a number");
    expect(await actualOf(() => "1")).to.equal('"1"');
    expect(await actualOf((v) => v)).to.equal("vector(1, 0, 0)");
  });

  it("knows a canvas whose rows are one list", async () => {
    const module = {
      color: book.color,
      canvas: (width, height) => ({ width, height, rows: Array(height).fill(Array(width).fill(book.color(0, 0, 0))) }),
      write_pixel: (c, x, y, color) => void (c.rows[y][x] = color),
      pixel_at: (c, x, y) => c.rows[y][x],
    };
    const steps = ["c ← canvas(1, 2)", "write_pixel(c, 0, 0, color(1, 0, 0))", "pixel_at(c, 0, 1) = color(0, 0, 0)"];
    expect((await problemWith(module, steps)).hints.map(({ id }) => id)).to.deep.equal(["shared-rows"]);
  });

  it("has a cure for every pitfall, and shows it from whichever chapter", async () => {
    const pitfalls = readFeatures(["features"]).filter(({ tags }) => tags.includes("@pitfall"));
    expect(pitfalls.filter(({ description }) => !description).map(({ name }) => name)).to.deep.equal([]);
    const report = await check(await sessionOf({}), { chapter: 1 });
    const failed = pitfalls.map((scenario) => ({ scenario, chapter: 0, status: "failed" as const }));
    const text = reportLines({ ...report, pitfalls: failed })
      .join(" ")
      .replace(/\s+/g, " ");
    for (const { description } of pitfalls) expect(text).to.include(description);

    const tinted = pitfalls.find(({ name }) => name.includes("tinted by the lamp"));
    const lighting = (m, o, light, p, e, n, s) =>
      book.lighting(m, o, { ...light, intensity: book.color(1, 1, 1) }, p, e, n, s);
    expect(await runScenario(await sessionOf({ ...book, lighting }), tinted, 10)).to.include({
      actual: "color(1, 1, 1)",
    });
  });
});
