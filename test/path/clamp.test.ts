import { expect } from "chai";
import * as kernel from "../../src/engine/probe.js";
import * as R from "../../src/index.js";
import { pathColorAt } from "../../src/path-tracing.js";

const dark = (options) => R.material({ ambient: 0, diffuse: 0, specular: 0, ...options });
const at = (y, material) => R.plane({ transform: R.translation(0, y, 0), material });
const LAMP = dark({ emission: R.color(80, 40, 0) });
const PANE = dark({ transparency: 1 });
const UP = R.ray(R.point(0, 0, 0), R.vector(0, 1, 0));

for (const [name, trace] of [
  ["library", pathColorAt],
  ["kernel", kernel.pathColorAt],
] as const) {
  describe(`a clamp in the ${name}`, () => {
    const seen = (objects, clamp) => trace(R.world({ objects }), UP, { samples: 1, clamp });

    it("leaves light that has bounced once at most", () => {
      expect(seen([at(3, LAMP)], 10)).to.eql(R.color(80, 40, 0));
      expect(seen([at(1, PANE), at(3, LAMP)], 10)).to.eql(R.color(80, 40, 0));
    });

    it("holds the rest to its limit, in the same hue", () => {
      const objects = [at(1, PANE), at(2, PANE), at(3, LAMP)];
      expect(seen(objects, 10)).to.eql(R.color(10, 5, 0));
      for (const clamp of [100, Infinity, undefined]) expect(seen(objects, clamp)).to.eql(R.color(80, 40, 0));
    });

    it("must be above 0", () => {
      for (const clamp of [0, -1, NaN, "10"]) expect(() => seen([], clamp)).to.throw(R.ArgumentError, "clamp");
    });
  });
}
