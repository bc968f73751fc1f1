// The OpenCL device that a render would use. As a job, it keeps the driver out of the process that does the timing.
import { DeviceError, listDevices } from "raylight/engine";
import { serve } from "./protocol.js";

await serve<"find-device">(async () => {
  try {
    const chosen = (await listDevices()).find(({ isDefault }) => isDefault);
    if (!chosen) return { missing: 'No OpenCL device can be used; "raylight devices" says why.' };
    const { platform, name, type, precisions } = chosen;
    return { device: `${name} (${type.toUpperCase()}, ${precisions[0]}) of ${platform}` };
  } catch (error) {
    if (error instanceof DeviceError) return { missing: error.message.replace(/\s+/g, " ") };
    throw error;
  }
});
