import { expect } from "chai";
import * as kernel from "../../src/engine/probe.js";
import * as R from "../../src/index.js";
import { fromSrgb, pathColorAt } from "../../src/path-tracing.js";
import { dice } from "../engine/random-worlds.js";
import { sunnySky } from "./worlds.js";

const FLOOR = R.plane({ material: R.material({ diffuse: 1, specular: 0 }) });
const DOWN = R.ray(R.point(0, 1, 0), R.vector(0, -1, 0));

/** What a white floor shows under a picture of flat texels: each band of latitude gives the rise in its sine squared. */
function onFloor({ width, height, texels }, decode = (channel) => channel) {
  const sineSquared = (row) => Math.cos((Math.PI * row) / height) ** 2;
  let sum = 0;
  for (let i = 0; i < (width * height) / 2; i++) {
    const row = Math.floor(i / width);
    sum += (decode(texels[4 * i + 1]) * (sineSquared(row) - sineSquared(row + 1))) / width;
  }
  return sum;
}

for (const [name, trace] of [
  ["library", pathColorAt],
  ["kernel", kernel.pathColorAt],
] as const) {
  describe(`an environment map in the ${name}`, () => {
    const lit = (image, options = {}) => {
      const environment = R.environmentMap(R.texture(image, { filter: "nearest" }), options);
      return trace(R.world({ objects: [FLOOR], environment }), DOWN, { samples: 256 }).green;
    };
    const sky = sunnySky(dice(1));

    it("lights a floor by the sum of its texels, however it is turned or mirrored about the vertical", () => {
      expect(lit(sky)).to.be.closeTo(onFloor(sky), 0.02 * onFloor(sky));
      const turned = { strength: 2, rotation: 1, transform: R.scaling(1, 1, -1) };
      expect(lit(sky, turned)).to.be.closeTo(2 * onFloor(sky), 0.04 * onFloor(sky));
    });

    it("reads bytes as sRGB", () => {
      const bytes = { ...sky, texels: Uint8Array.from(sky.texels, (value) => Math.min(100 * value, 255)) };
      const expected = onFloor(bytes, (byte) => fromSrgb(byte / 255));
      expect(lit(bytes)).to.be.closeTo(expected, 0.03 * expected);
    });

    it("finds a sun in a picture that is wider than its table", () => {
      const wide = { width: 2500, height: 2, texels: new Float32Array(4 * 5000) };
      wide.texels[4 * 1234 + 1] = 2500;
      expect(lit(wide)).to.be.closeTo(1, 0.05);
    });

    it("adds no noise if it is even, and no light if it is black", () => {
      for (const level of [0, 0.7]) {
        expect(lit({ width: 8, height: 4, texels: new Float32Array(128).fill(level) })).to.be.closeTo(level, 1e-6);
      }
    });
  });
}

describe("environmentMap", () => {
  const picture = R.texture(sunnySky(dice(1)));

  it("mirrors its picture by a transform, after the rotation", () => {
    const seen = (options, ...direction: [number, number, number]) =>
      R.colorAt(
        R.world({ environment: R.environmentMap(picture, options) }),
        R.ray(DOWN.origin, R.vector(...direction)),
      );
    const mirrored = seen({ rotation: 1, transform: R.scaling(1, 1, -1) }, 1, 0.5, -2);
    expect(mirrored.red).to.be.closeTo(seen({ rotation: 1 }, 1, 0.5, 2).red, 1e-9);
    expect(mirrored.red).to.not.be.closeTo(seen({ rotation: 1 }, 1, 0.5, -2).red, 1e-3);
  });

  it("refuses what it cannot show", () => {
    expect(() => R.environmentMap(R.canvas(2, 1) as never)).to.throw(R.ArgumentError, "texture(");
    expect(() => R.environmentMap(picture, { strength: -1 })).to.throw(R.ArgumentError, "strength");
    expect(() => R.environmentMap(picture, { rotation: NaN })).to.throw(R.ArgumentError, "rotation");
    for (const transform of [R.translation(0, 1, 0), R.scaling(1, 2, 1)]) {
      expect(() => R.environmentMap(picture, { transform })).to.throw(R.ArgumentError, "only turn and mirror");
    }
  });
});
