import { expect } from "chai";
import * as Engine from "../../src/engine/index.js";
import * as R from "../../src/index.js";

const COUNT = 70_000;
const random = R.seededRandom(4);
const rays = Float64Array.from({ length: 6 * COUNT }, (_, i) => (i % 6 === 2 ? -5 : i % 6 === 5 ? 3 : random() - 0.5));
const square = R.mesh(
  { positions: Float64Array.of(-1, -1, 0, 0, -1, 0, 0, 1, 0, -1, 1, 0), indices: Uint32Array.of(0, 1, 2, 0, 2, 3) },
  { transform: R.translation(0, 0, -2) },
);
const rejection = (promise) => promise.then(expect.fail, (error) => error);
const bytesOf = (hits) => Buffer.concat(Object.values(hits).map(({ buffer }) => Buffer.from(buffer)));

describe("ray queries on many threads", () => {
  const compiled = Engine.compile(R.world({ objects: [R.sphere(), square] }));

  it("give the very answers of one thread", async () => {
    const options = { normals: true, uvs: true, tMin: 0.5 };
    const alone = Engine.raycastMany(compiled, rays, options);
    expect(new Set(alone.placement)).to.have.keys(-1, 0, 1);
    const together = await Engine.raycastManyAsync(compiled, rays, { ...options, threads: 2 });
    expect(together).to.have.keys(Object.keys(alone));
    expect(bytesOf(together).equals(bytesOf(alone))).to.equal(true);

    const blocked = await Engine.occludedManyAsync(compiled, rays, { tMax: 1.2, threads: 2 });
    expect(new Set(blocked)).to.have.keys(0, 1);
    expect(Buffer.from(blocked).equals(Engine.occludedMany(compiled, rays, { tMax: 1.2 }))).to.equal(true);
    expect((await Engine.raycastManyAsync(compiled, new Float32Array(0))).t).to.have.length(0);
  });

  it("name a number that is not finite by its place among all the rays, whichever thread has it", async () => {
    for (const place of [7, 6 * 20_000 + 1, 6 * COUNT - 1]) {
      const error = await rejection(Engine.raycastManyAsync(compiled, rays.with(place, NaN), { threads: 2 }));
      expect(error).to.be.instanceOf(R.ArgumentError);
      expect(error.message).to.include(`[${place}] is NaN`);
    }
  });

  it("stop at a signal, and finish if the world is released meanwhile", async () => {
    const stopping = new AbortController();
    const stopped = Engine.raycastManyAsync(compiled, rays, { threads: 2, signal: stopping.signal });
    stopping.abort(new Error("enough"));
    expect((await rejection(stopped)).message).to.equal("enough");

    const brief = Engine.compile(compiled.world);
    const going = Engine.raycastManyAsync(brief, rays, { threads: 2 });
    Engine.release(brief);
    Engine.compile(R.world({ objects: [R.cube(), R.cube()] }));
    expect(bytesOf(await going).equals(bytesOf(Engine.raycastMany(compiled, rays)))).to.equal(true);
  });

  it("call a custom shape, on other threads if they can import it", async () => {
    const { ball } = await Engine.importForThreads(new URL("custom-module.js", import.meta.url));
    const expected = Engine.occludedMany(Engine.compile(R.world({ objects: [R.sphere()] })), rays);
    for (const definition of [ball, { ...ball, localIntersect: (ray) => ball.localIntersect(ray) }]) {
      const custom = Engine.compile(R.world({ objects: [R.customShape(definition)] }));
      expect(Buffer.from(await Engine.occludedManyAsync(custom, rays, { threads: 2 })).equals(expected)).to.equal(true);
    }
  });
});
