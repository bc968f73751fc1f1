import type { Driver } from "../driver.js";
import { SpecError } from "../errors.js";
import { libraryDriver } from "./library-driver.js";
import { LIBRARY_TRACER, type Tracer } from "./tracer.js";

/** Each is loaded when first asked for, so that the library's run needs no kernel. cucumber.js has a profile for each. */
const TRACERS: Readonly<Record<string, () => Promise<Tracer>>> = {
  library: async () => LIBRARY_TRACER,
  kernel: async () => (await import("./kernel-tracer.js")).KERNEL_TRACER,
  // Another name for "kernel".
  fast: () => TRACERS.kernel(),
  opencl: async () => (await import("./opencl-tracer.js")).openclTracer(),
  "opencl-float32": async () => (await import("./opencl-tracer.js")).openclTracer("float32"),
};

/** A new driver over one of Raylight's own tracers. */
export async function driverNamed(name: string): Promise<Driver> {
  if (!Object.hasOwn(TRACERS, name)) {
    throw new SpecError(`unknown driver "${name}"; there are ${Object.keys(TRACERS).join(", ")}`);
  }
  return libraryDriver(await TRACERS[name]());
}
