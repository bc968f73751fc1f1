import type { DeviceInfo } from "../engine/opencl/device-info.js";
import { listDevices } from "../engine/opencl/list-devices.js";
import { say } from "./terminal.js";

function describeDevice(device: DeviceInfo): string[] {
  const gibibytes = (bytes: number): string => `${(bytes / 2 ** 30).toFixed(1)} GiB`;
  const memory = `${gibibytes(device.memoryBytes)} (${gibibytes(device.largestBufferBytes)} in one buffer)`;
  return [
    `  ${device.index}: ${device.name}${device.isDefault ? " (default)" : ""}`,
    `     ${device.type}, ${device.computeUnits} compute units, ${memory}, ${device.precisions.join(" and ")}`,
    `     ${device.version}, driver ${device.driverVersion}`,
    ...(device.problem ? [`     cannot be used: ${device.problem}`] : []),
  ];
}

export async function devicesCommand({ json }: { readonly json?: boolean }): Promise<void> {
  const devices = await listDevices();
  if (json) return say(JSON.stringify(devices, null, 2));
  devices.forEach((device, i) => {
    if (device.platform !== devices[i - 1]?.platform) say(device.platform);
    say(describeDevice(device).join("\n"));
  });
}
