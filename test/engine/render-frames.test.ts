import { expect } from "chai";
import { FrameError, renderFrames, renderImage } from "../../src/engine/index.js";
import * as R from "../../src/index.js";
import { ballAt, isSame, LIGHTS, rejection, viewOf } from "./service-support.js";

const shotAt = (time) => ({ camera: viewOf(16, 12), world: R.world({ objects: [ballAt(time - 1)], lights: LIGHTS }) });

async function all(frames) {
  const list = [];
  for await (const frame of frames) list.push(frame);
  return list;
}
const numbers = async (options) => (await all(renderFrames(shotAt, options))).map(({ number }) => number);

describe("renderFrames", () => {
  it("gives the scene at n ÷ fps as frame n, with progress over the whole film", async () => {
    const progress = [];
    const frames = await all(
      renderFrames(async (time) => shotAt(time), {
        duration: 2,
        fps: 2,
        samples: 2,
        onProgress: (share) => progress.push(share),
      }),
    );
    expect(frames.map(({ time }) => time)).to.eql([0, 0.5, 1, 1.5]);
    for (const { time, picture } of frames) {
      const { camera, world } = shotAt(time);
      expect(isSame(picture, await renderImage(camera, world, { samples: 2 }))).to.equal(true);
    }
    expect(isSame(frames[0].picture, frames[1].picture)).to.equal(false);
    expect(progress).to.include.members([0.25, 0.5, 0.75, 1]).and.eql(progress.toSorted());
  });

  it("counts frames without rounding errors, and gives a range or a list of them", async () => {
    expect(await numbers({ duration: 0.28, fps: 25 })).to.have.length(7);
    expect(await numbers({ duration: Math.fround(0.1), fps: 30 })).to.eql([0, 1, 2]);
    expect(await numbers({ duration: 0.01 })).to.eql([0]);
    expect(await numbers({ duration: 1, frames: { first: 22 } })).to.eql([22, 23]);
    expect(await numbers({ duration: 1, frames: { first: 3, last: 4 } })).to.eql([3, 4]);
    expect(await numbers({ duration: 1, frames: [9, 2] })).to.eql([9, 2]);
  });

  it("blurs what moves while the shutter is open", async () => {
    const [{ picture }] = await all(
      renderFrames(shotAt, { duration: 1, fps: 2, shutter: 0.5, frames: [1], samples: 8 }),
    );
    const draw = ({ camera, world }) => renderImage(camera, world, { samples: 8 });
    expect(isSame(picture, await draw(R.withMotion(shotAt(0.5), shotAt(0.75))))).to.equal(true);
    expect(isSame(picture, await draw(shotAt(0.5)))).to.equal(false);
  });

  it("renders no frame that is not asked for", async () => {
    const times = [];
    for await (const { number } of renderFrames((time) => (times.push(time), shotAt(time)), { duration: 9, fps: 1 })) {
      if (number === 1) break;
    }
    expect(times).to.eql([0, 1]);
  });

  it("names the frame whose transform is singular", async () => {
    const shrinking = (time) => ({
      ...shotAt(0),
      world: R.world({ objects: [R.sphere({ transform: R.scaling(1 - time, 1, 1) })] }),
    });
    const error = await rejection(all(renderFrames(shrinking, { duration: 2, fps: 3 })));
    expect(error).to.be.instanceOf(FrameError).and.include({ frame: 3, time: 1 });
    expect(error.cause).to.be.instanceOf(R.ArgumentError);
    expect(error.message).to.equal(`frame 3, at 1 s: ${error.cause.message}`);
  });

  it("rejects with the signal's own reason, and warns once", async () => {
    const [stop, warnings] = [new AbortController(), []];
    const world = R.world({ environment: R.customPattern(() => R.WHITE) });
    const custom = (time) => (time > 2 && stop.abort("enough"), { camera: viewOf(64, 32), world });
    const options = {
      duration: 9,
      fps: 1,
      threads: 2,
      signal: stop.signal,
      onWarning: (message) => warnings.push(message),
    };
    expect([await rejection(all(renderFrames(custom, options))), warnings.length]).to.eql(["enough", 1]);
  });

  for (const [options, message] of [
    [{}, "duration must be a number"],
    [{ duration: 1, fps: 0 }, "fps must be more than 0"],
    [{ duration: 1e6 }, "past the limit of 1000000 (LIMITS.frames)"],
    [{ duration: 1, shutter: 2 }, "from 0 to 1, not 2"],
    [{ duration: 1, frames: { last: 24 } }, "frames.last is 24, but the film's frames are 0 to 23"],
    [{ duration: 1, frames: { first: 5, last: 4 } }, "frames.last must be a whole number, 5 or more"],
    [{ duration: 1, frames: 5 }, "frames must be { first, last } or a list"],
    [{ duration: 1, rate: 5 }, "rate is not an option"],
  ]) {
    it(`refuses ${JSON.stringify(options)}`, () => {
      expect(() => renderFrames(shotAt, options)).to.throw(R.ArgumentError, message);
    });
  }
});
