// Random worlds with what test/engine/random-worlds.ts lacks.
import * as R from "../../src/index.js";
import { dice, randomWorld } from "../engine/random-worlds.js";

/** A random world under spotlights, bulbs and directional lights. */
export function spotlitWorld(seed) {
  const d = dice(seed + 2);
  const range = () => d.pick([undefined, d.between(3, 12)]);
  const light = () => {
    const at = d.point(5);
    const options = { softness: d.pick([0, 0.4, 1]), range: range() };
    return d.pick([
      R.spotLight(at, R.subtract(d.point(1), at), d.between(0.2, 2), d.color(), options),
      R.bulbLight(at, R.scaleColor(d.color(), 10), { range: range() }),
      R.directionalLight(d.vector(), d.color()),
    ]);
  };
  const plain = randomWorld(seed);
  return R.world({ ...plain, lights: [light(), plain.lights[0], light()] });
}
