import { expect } from "chai";
import { DeviceError } from "../../src/engine/index.js";
import { bind } from "../../src/engine/opencl/binding.js";
import { rejection } from "./mock.js";

function mockKoffi({ libraries = ["libOpenCL.so.1"], lacks = "none", isLocked = false } = {}) {
  const seen = { names: [], prototypes: [], settings: { sync_stack_size: 2 ** 20, async_stack_size: 2 ** 17 } };
  const func = (prototype) => {
    if (prototype.includes(lacks)) throw new Error("Cannot find function");
    seen.prototypes.push(prototype);
    return Object.assign(() => "on this thread", { async: (...args) => args.at(-1)(null, "on another thread") });
  };
  const koffi = {
    sizeof: () => 8,
    config(changes) {
      if (changes && isLocked) throw new Error("Cannot be changed once a library is loaded");
      return Object.assign(seen.settings, changes);
    },
    load(name) {
      seen.names.push(name);
      if (!libraries.includes(name)) throw new Error("No such file");
      return { func };
    },
  };
  return { ...seen, importKoffi: async () => ({ default: koffi }) };
}

describe("loading OpenCL", () => {
  it("says to install koffi", async () => {
    const error = await rejection(bind(() => Promise.reject(new Error("Cannot find package 'koffi'")), "linux"));
    expect(error).to.be.instanceOf(DeviceError);
    expect(error.message).to.include("Cannot find package").and.include("npm install koffi");
  });

  for (const [system, name, cure] of [
    ["linux", "libOpenCL.so.1", "apt install ocl-icd-libopencl1 pocl-opencl-icd"],
    ["freebsd", "libOpenCL.so", "PoCL"],
    ["win32", "OpenCL.dll", "graphics driver"],
    ["darwin", "/System/Library/Frameworks/OpenCL.framework/OpenCL", "part of macOS"],
  ]) {
    it(`finds ${name} on ${system}, or says what to install`, async () => {
      const { importKoffi, prototypes } = mockKoffi({ libraries: [name] });
      await bind(importKoffi, system);
      expect(new Set(prototypes.map((each) => each.includes("__stdcall")))).to.eql(new Set([system === "win32"]));

      const error = await rejection(bind(mockKoffi({ libraries: [] }).importKoffi, system));
      expect(error).to.be.instanceOf(DeviceError);
      expect(error.message).to.include(name).and.include(cure);
    });
  }

  it("names a function that the library lacks", async () => {
    const error = await rejection(bind(mockKoffi({ lacks: "clCreateKernel" }).importKoffi, "linux"));
    expect(error.message).to.include("lacks clCreateKernel");
  });

  it("makes slow calls on another thread only if it can give that a stack for a compiler", async () => {
    const free = mockKoffi();
    expect(await (await bind(free.importKoffi, "linux")).clFinish(1n)).to.equal("on another thread");
    expect(free.settings.async_stack_size).to.equal(8 * 2 ** 20);
    expect(await (await bind(mockKoffi({ isLocked: true }).importKoffi, "linux")).clFinish(1n)).to.equal(
      "on this thread",
    );
  });
});
