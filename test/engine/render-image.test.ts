import { execFileSync } from "node:child_process";
import { assert, expect } from "chai";
import { compile, raycastMany, renderImage } from "../../src/engine/index.js";
import { workers } from "../../src/engine/threads/pool.js";
import * as R from "../../src/index.js";
import { randomCamera, randomWorld } from "./random-worlds.js";

const world = randomWorld(3);
const view = R.viewTransform(R.point(0, 0, -4), R.point(0, 0, 0), R.vector(0, 1, 0));
const bytes = ({ pixels }) => Buffer.from(pixels.slice().buffer);
const rejection = (promise) =>
  promise.then(
    () => assert.fail("it did not reject"),
    (error) => error,
  );
/** Would take hours. */
const endless = (options) =>
  renderImage(R.camera(300, 300, 1, view), R.defaultWorld(), { samples: 100_000, ...options });

describe("renderImage", () => {
  it("gives the same bytes for any number of threads", async () => {
    const camera = randomCamera(3, 160, 90);
    // A worker that is still starting would get no tiles.
    await rejection(endless({ threads: 4, signal: AbortSignal.timeout(300) }));
    const pictures = [];
    for (const threads of [1, 2, 4]) {
      const onStats = (stats) => expect(stats.threads).to.equal(threads);
      pictures.push(bytes(await renderImage(camera, world, { threads, samples: 8, seed: 9, onStats })));
    }
    expect(pictures[0].equals(pictures[1]) && pictures[0].equals(pictures[2])).to.equal(true);
    expect(pictures[0].equals(bytes(await renderImage(camera, world, { samples: 8, seed: 10 })))).to.equal(false);
  });

  it("keeps renders apart that run at once on one compiled world", async () => {
    const compiled = compile(world);
    const cameras = [1, 2, 3].map((seed) => randomCamera(seed, 120, 80));
    const together = await Promise.all(
      cameras.map((camera) => renderImage(camera, compiled, { threads: 2, samples: 4 })),
    );
    for (const [i, camera] of cameras.entries()) {
      expect(bytes(together[i]).equals(bytes(await renderImage(camera, world, { threads: 1, samples: 4 })))).to.equal(
        true,
      );
    }
  });

  for (const backend of ["simd", "reference"]) {
    it(`refines to the same picture, with rising progress, on ${backend}`, async () => {
      const camera = randomCamera(3, 12, 8);
      const [previews, progress] = [[], []];
      const refined = await renderImage(camera, world, {
        backend,
        samples: 6,
        onPreview: (picture, samples) => previews.push([picture.width, samples]),
        onProgress: (fraction) => progress.push(fraction),
      });
      const direct = await renderImage(camera, world, { samples: 6 });
      direct.pixels.forEach((value, i) => expect(refined.pixels[i]).to.be.closeTo(value, 1e-5));
      expect(previews).to.deep.equal([
        [12, 1],
        [12, 2],
        [12, 4],
      ]);
      expect(progress).to.deep.equal(progress.toSorted((a, b) => a - b));
      expect(progress.indexOf(1)).to.equal(progress.length - 1);
    });

    it(`stops when aborted, on ${backend}`, async () => {
      const controller = new AbortController();
      const samples = backend === "simd" ? 100_000 : 100;
      const onProgress = () => controller.abort("enough");
      expect(
        await rejection(endless({ backend, samples, threads: 2, signal: controller.signal, onProgress })),
      ).to.equal("enough");
      expect(await rejection(endless({ backend, signal: controller.signal }))).to.equal("enough");
    });
  }

  it("rejects when a worker dies, and renders again afterwards", async () => {
    const [worker] = await workers(1);
    const error = await rejection(endless({ threads: 2, onProgress: () => worker.thread.terminate() }));
    expect(error).to.be.instanceOf(R.RaylightError).and.have.property("message").that.includes("thread died");
    const picture = await renderImage(R.camera(99, 99, 1, view), R.defaultWorld(), { threads: 2 });
    expect(R.pixelAt(picture, 49, 49).green).to.be.closeTo(0.47583, 1e-4);
  });

  it("rejects with what a callback throws", async () => {
    const onProgress = () => assert.fail("from the callback");
    expect((await rejection(endless({ threads: 2, onProgress }))).message).to.equal("from the callback");
  });

  it("lets the process end, but not before the picture is done", () => {
    const program = `
      import { camera, defaultWorld, translation } from "raylight";
      import { renderImage } from "raylight/engine";
      await renderImage(camera(400, 400, 1, translation(0, 0, -3)), defaultWorld(), { threads: 3, samples: 8 });
      setImmediate(() => console.log(process.getActiveResourcesInfo().filter((kind) => /MessagePort|Timeout/.test(kind)).length));`;
    expect(
      execFileSync(process.execPath, ["--input-type=module", "-e", program], { encoding: "utf8", timeout: 60_000 }),
    ).to.equal("0\n");
  });

  it("counts rays by kind", async () => {
    const mirror = R.plane({
      transform: R.rotationX(Math.PI / 2),
      material: R.material({ reflective: 0.5, transparency: 0.5 }),
    });
    let rays;
    await renderImage(R.camera(50, 40, 1, view), R.world({ ...R.defaultWorld(), objects: [mirror] }), {
      onStats: (stats) => ({ rays } = stats),
    });
    expect(rays).to.deep.equal({ camera: 2000, shadow: 2000, reflected: 2000, refracted: 2000 });
  });

  for (const scale of [1e15, 1e-15]) {
    it(`refuses nested scales of ${scale} that overflow`, async () => {
      let nested = R.sphere();
      for (let i = 0; i < 30; i++) nested = R.group([nested], { transform: R.scaling(scale, scale, scale) });
      const error = await rejection(renderImage(R.camera(2, 2, 1), R.world({ objects: [nested] })));
      expect(error).to.be.instanceOf(R.ArgumentError).and.have.property("message").that.includes("overflow");
    });
  }

  it("draws an empty world black", async () => {
    expect((await renderImage(R.camera(3, 3, 1), R.world())).pixels.every((value) => value === 0)).to.equal(true);
  });

  it("names a bad argument", async () => {
    const camera = R.camera(2, 2, 1);
    for (const [argument, call] of Object.entries({
      camera: () => renderImage(world, camera),
      world: () => renderImage(camera, [R.sphere()]),
      threads: () => renderImage(camera, world, { threads: 0 }),
      depth: () => renderImage(camera, world, { depth: 1000 }),
      backend: () => renderImage(camera, world, { backend: "gpu" }),
      sample: () => renderImage(camera, world, { sample: 4 }),
      compiled: async () => raycastMany(world, new Float64Array(6)),
      rays: async () => raycastMany(compile(world), Float64Array.of(0, 0, 0, NaN, 0, 1)),
      tMin: async () => raycastMany(compile(world), new Float64Array(6), { tMin: -1 }),
    })) {
      expect(await rejection(call()))
        .to.be.instanceOf(R.ArgumentError)
        .and.have.property("argument", argument);
    }
  });
});
