/** The width of the numbers that a device traces with. */
export type Precision = "float64" | "float32";

/** An OpenCL device, as its driver describes it. */
export interface DeviceInfo {
  /** What to pass as `device`. Devices are counted from 0, across all platforms. */
  readonly index: number;
  readonly name: string;
  readonly vendor: string;
  readonly type: "gpu" | "cpu" | "accelerator" | "other";
  /** The name of the platform, which is the driver that offers the device. */
  readonly platform: string;
  /** Such as "OpenCL 3.0 CUDA". */
  readonly version: string;
  readonly driverVersion: string;
  readonly computeUnits: number;
  readonly memoryBytes: number;
  /** The most that one buffer may hold, and so the largest compiled world. */
  readonly largestBufferBytes: number;
  /** What it can trace with. The first is its default. */
  readonly precisions: readonly Precision[];
  /** Whether it is used when no device is named: the first usable GPU, or else the first usable device. */
  readonly isDefault: boolean;
  /** Set if Raylight cannot use the device, to say why. */
  readonly problem?: string;
}
