import { expect } from "chai";
import * as R from "../../src/index.js";
import { parseScene } from "../../src/io/index.js";

const CAMERA = "- { add: camera, field-of-view: 1, from: [0, 0, -5], to: [0, 0, 0] }\n";
const read = async (keys) => (await parseScene(`${CAMERA}- { ${keys} }`, { strict: true })).world.lights[0];
const [AT, DOWN] = [R.point(0, 2, 0), R.vector(0, -1, 0)];
const SPOT = "add: light, at: [0, 2, 0], to: [0, 0, 0]";

describe("a scene's light", () => {
  for (const [keys, light] of [
    ["add: light, at: [0, 2, 0], falloff: false", R.pointLight(AT, R.WHITE)],
    ["add: light, at: [0, 2, 0], falloff: true", R.bulbLight(AT, R.WHITE)],
    ["add: point-light, at: [0, 2, 0], range: 3", R.bulbLight(AT, R.WHITE, { range: 3 })],
    [`${SPOT}, angle: 45deg`, R.spotLight(AT, DOWN, Math.PI / 4, R.WHITE)],
    [`${SPOT}, angle: 1, softness: 0.5, range: 9`, R.spotLight(AT, DOWN, 1, R.WHITE, { softness: 0.5, range: 9 })],
    ["add: light, direction: [0, -3, 0], intensity: [1, 0, 0]", R.directionalLight(DOWN, R.color(1, 0, 0))],
  ] as const) {
    it(`is of the kind ${light.kind} with { ${keys} }`, async () => expect(await read(keys)).to.eql(light));
  }

  for (const [keys, message] of [
    [SPOT, /angle/],
    [`${SPOT}, angle: 30`, /2:\d+: .*write 30deg/],
    [`${SPOT}, angle: 0`, /above 0/],
    [`${SPOT}, angle: 1, softness: 2`, /1 or less/],
    [`${SPOT}, angle: 1, falloff: false, range: 2`, /remove "range"/],
    ["add: spot-light, at: [1, 1, 1], to: [1, 1, 1], angle: 1", /must differ/],
    ["add: directional-light, direction: [0, 0, 0]", /direction/],
  ] as const) {
    it(`is refused with { ${keys} }`, async () => {
      expect(await read(keys).catch((error) => error.message)).to.match(message);
    });
  }
});
