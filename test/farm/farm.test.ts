import { expect } from "chai";
import { renderFrames } from "../../src/engine/index.js";
import { farmStatus, renderFramesOnFarm, startFarmWorker } from "../../src/farm/index.js";
import { loadScene } from "../../src/io/index.js";
import { until, useFarm } from "./support.js";

describe("a farm", () => {
  const farm = useFarm();

  it("gives the frames that a local render gives, and leaves nothing behind", async () => {
    const worker = await startFarmWorker({ redis: farm.server.url, threads: 1, name: "only" });
    farm.later(worker.stop);
    const options = { integrator: "path", samples: 2, transparent: true, shutter: 0.5, frames: [4, 1] };
    const { animation } = await loadScene(farm.at("film.yml"));
    const [local, farmed, shares] = [[], [], []];
    for await (const frame of renderFrames(animation.at, { duration: 1, fps: 6, threads: 1, ...options }))
      local.push(frame);
    const onProgress = (share) => shares.push(share);
    for await (const frame of renderFramesOnFarm(farm.at("film.yml"), { ...farm.options, ...options, onProgress }))
      farmed.push(frame);

    const plain = ({ picture, ...frame }) => ({
      ...frame,
      ...picture,
      pixels: [...picture.pixels],
      alpha: [...picture.alpha],
    });
    expect(farmed.map(plain)).to.deep.equal(local.map(plain));
    expect(plain(farmed[0]).pixels).to.not.deep.equal(plain(farmed[1]).pixels);
    expect(shares.at(-1)).to.equal(1);
    expect(worker.status().tasksDone).to.be.above(2);
    expect((await farmStatus({ redis: farm.server.url })).workers.map(({ name }) => name)).to.deep.equal(["only"]);
    expect(farm.collected()).to.deep.equal([]);
    await until(async () => (await farm.leftovers()).length === 0);
  });
});
