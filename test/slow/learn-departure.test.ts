import { expect } from "chai";
import { rayTree } from "../../src/index.js";
import { findDeparture } from "../../src/learn/scene/departure.js";
import { BOOK, edited, GLASS, moduleOf, staged } from "../learn/support.js";

describe("the first function that departs from ours", () => {
  async function departureOf(...edits) {
    const { session, stage } = await staged(await moduleOf(edited(BOOK, ...edits)));
    const pass = { ...stage, world: stage.passes[0] };
    return findDeparture(session, pass, ...GLASS, rayTree(pass.camera, pass.world, ...GLASS, { depth: 2 }));
  }

  it("finds no departure in a correct tracer, whatever its EPSILON", async () => {
    expect(await departureOf()).to.equal(undefined);
    expect(await departureOf("EPSILON = 0.00001", "EPSILON = 0.0001")).to.equal(undefined);
  });

  it("tells a speckled floor and a surface that shades itself by their look", async () => {
    for (const bug of [
      ["w.light, over_point,", "w.light, comps.point,"],
      ["is_shadowed(w, over_point)", "is_shadowed(w, comps.point)"],
    ]) {
      const { session, stage } = await staged(await moduleOf(edited(BOOK, ...bug)));
      const pass = { ...stage, world: stage.passes[0] };
      const hints = [];
      for (let i = 0; i < 48 && hints.length === 0; i++) {
        const [x, y] = [i % 16, 11 - Math.floor(i / 16)];
        const departure = await findDeparture(
          session,
          pass,
          x,
          y,
          rayTree(pass.camera, pass.world, x, y, { depth: 0 }),
        );
        hints.push(...(departure?.hints ?? []));
      }
      expect(hints.map(({ id }) => id)).to.deep.equal(["lit-at-point"]);
    }
  });

  for (const [name, hints, ...edits] of [
    ["inverse", ["inverse-not-transposed"], "cofactor(m, c, r)", "cofactor(m, r, c)"],
    ["local_intersect", ["two-a"], "/ (2 * a)", "/ 2 * a"],
    ["normal_to_world", [], "transpose(inverse(s.transform))", "inverse(s.transform)"],
    ["lighting", [], "m.diffuse * dot(lightv, normalv)", "m.diffuse"],
    ["schlick", [], "** 5", "** 0.5"],
    ["refracted_color", [], "ray(comps.under_point,", "ray(comps.over_point,"],
  ]) {
    it(`names ${name}, and not a function that calls it`, async () => {
      const departure = await departureOf(...edits);
      expect(departure.function).to.equal(name);
      expect(departure.hints.map(({ id }) => id)).to.deep.equal(hints);
    });
  }
});
