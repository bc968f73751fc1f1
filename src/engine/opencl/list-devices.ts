import type { DeviceInfo } from "./device-info.js";

/** Every OpenCL device of this machine. With none, it rejects with a `DeviceError` that says what to install. */
export async function listDevices(): Promise<DeviceInfo[]> {
  const [{ systemOpenCl }, { findDevices }] = await Promise.all([import("./binding.js"), import("./devices.js")]);
  return findDevices(await systemOpenCl()).map(({ info }) => info);
}
