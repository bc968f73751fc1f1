import { expect } from "chai";
import { listDevices, renderImage } from "../../src/engine/index.js";
import { CL } from "../../src/engine/opencl/api.js";
import { systemOpenCl } from "../../src/engine/opencl/binding.js";
import { packAlone } from "../../src/engine/compile/pack.js";
import * as R from "../../src/index.js";
import { randomCamera, randomWorld } from "../engine/random-worlds.js";
import { countAcne } from "../opencl/acne.js";
import { expectAgreement, needsDevice, PRECISIONS } from "../opencl/device.js";
import { rejection, renderThrough } from "../opencl/mock.js";

for (const precision of PRECISIONS) {
  describe(`OpenCL in ${precision}`, () => {
    needsDevice(precision);

    it("agrees with the SIMD kernel on random worlds", async () => {
      for (let seed = 0; seed < 6; seed++) {
        const options = { depth: 4, samples: seed % 3 === 0 ? 3 : 1, seed };
        await expectAgreement(randomCamera(seed, 31, 23), randomWorld(seed), precision, options, `seed ${seed}`);
      }
    });
  });
}

describe("an OpenCL device", () => {
  needsDevice();
  const [camera, world] = [randomCamera(3, 50, 30), randomWorld(3)];

  it("is described", async () => {
    const device = (await listDevices()).find(({ isDefault }) => isDefault);
    expect(device.version).to.match(/^OpenCL \d/);
    expect(device.largestBufferBytes).to.be.within(2 ** 20, device.memoryBytes);
  });

  it("shows no acne in float32 on a large, distant sphere", async () => {
    const { lit, shaded } = await countAcne(8);
    expect(lit).to.be.above(200);
    expect(shaded).to.equal(0);
  });

  it("gives the very same picture when its memory holds only a part at a time", async () => {
    const cl = await systemOpenCl();
    const memory = BigUint64Array.of(BigInt(packAlone(world).end + 10_000));
    const clGetDeviceInfo = (device, name, size, value, needed) => {
      const status = cl.clGetDeviceInfo(device, name, size, value, needed);
      if (name === CL.DEVICE_GLOBAL_MEM_SIZE) value?.set(new Uint8Array(memory.buffer));
      return status;
    };
    const { pixels } = await renderImage(camera, world, { backend: "opencl", samples: 5 });
    expect([...(await renderThrough({ ...cl, clGetDeviceInfo }, { camera, world, samples: 5 }))]).to.eql([...pixels]);
  });

  it("reports progress, lets timers run, and stops when one aborts", async () => {
    const [control, shares] = [new AbortController(), []];
    const onProgress = (share) => shares.push(share) === 3 && setTimeout(() => control.abort(new Error("enough")));
    const options = { backend: "opencl", samples: R.LIMITS.samples, signal: control.signal, onProgress };
    expect((await rejection(renderImage(camera, world, options))).message).to.equal("enough");
    expect(shares).to.eql([...new Set(shares)].sort((a, b) => a - b));
    expect(shares.at(-1)).to.be.below(0.5);
  });
});
