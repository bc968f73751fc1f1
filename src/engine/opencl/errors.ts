import { RaylightError } from "../../core/errors.js";

/** OpenCL is missing, or a device failed. */
export class DeviceError extends RaylightError {
  override name = "DeviceError";
}
