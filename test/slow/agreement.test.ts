import { randomCamera, randomWorld } from "../engine/random-worlds.js";
import { agreedPicture } from "../engine/agreement-support.js";
import { dressedWorld } from "../surface/worlds.js";

const WORLDS = Number(process.env.FUZZ_RUNS ?? 24);

describe("on pictures large enough for long runs of one shape, the kernel agrees with the library", () => {
  for (let seed = 100; seed < 100 + WORLDS; seed++) {
    it(`in random world ${seed}`, () =>
      agreedPicture(randomCamera(seed, 64, 48), randomWorld(seed), { depth: 4, seed }));

    it(`in random world ${seed}, with maps and gaps`, () =>
      agreedPicture(randomCamera(seed, 32, 24), dressedWorld(seed), { depth: 3, seed }));
  }
});
