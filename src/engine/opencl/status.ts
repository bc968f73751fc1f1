import type { Handle } from "./api.js";
import { DeviceError } from "./errors.js";

/** The status codes of OpenCL 1.2 that the calls in api.ts can return, without their `CL_`. */
export const STATUS = {
  SUCCESS: 0,
  DEVICE_NOT_FOUND: -1,
  DEVICE_NOT_AVAILABLE: -2,
  COMPILER_NOT_AVAILABLE: -3,
  MEM_OBJECT_ALLOCATION_FAILURE: -4,
  OUT_OF_RESOURCES: -5,
  OUT_OF_HOST_MEMORY: -6,
  BUILD_PROGRAM_FAILURE: -11,
  EXEC_STATUS_ERROR_FOR_EVENTS_IN_WAIT_LIST: -14,
  INVALID_VALUE: -30,
  INVALID_DEVICE_TYPE: -31,
  INVALID_PLATFORM: -32,
  INVALID_DEVICE: -33,
  INVALID_CONTEXT: -34,
  INVALID_QUEUE_PROPERTIES: -35,
  INVALID_COMMAND_QUEUE: -36,
  INVALID_HOST_PTR: -37,
  INVALID_MEM_OBJECT: -38,
  INVALID_BINARY: -42,
  INVALID_BUILD_OPTIONS: -43,
  INVALID_PROGRAM: -44,
  INVALID_PROGRAM_EXECUTABLE: -45,
  INVALID_KERNEL_NAME: -46,
  INVALID_KERNEL_DEFINITION: -47,
  INVALID_KERNEL: -48,
  INVALID_ARG_INDEX: -49,
  INVALID_ARG_VALUE: -50,
  INVALID_ARG_SIZE: -51,
  INVALID_KERNEL_ARGS: -52,
  INVALID_WORK_DIMENSION: -53,
  INVALID_WORK_GROUP_SIZE: -54,
  INVALID_WORK_ITEM_SIZE: -55,
  INVALID_GLOBAL_OFFSET: -56,
  INVALID_EVENT_WAIT_LIST: -57,
  INVALID_EVENT: -58,
  INVALID_OPERATION: -59,
  INVALID_BUFFER_SIZE: -61,
  INVALID_GLOBAL_WORK_SIZE: -63,
  INVALID_PROPERTY: -64,
  /** From the loader, when no driver is installed. */
  PLATFORM_NOT_FOUND_KHR: -1001,
} as const;

const EXHAUSTED: readonly number[] = [
  STATUS.MEM_OBJECT_ALLOCATION_FAILURE,
  STATUS.OUT_OF_RESOURCES,
  STATUS.OUT_OF_HOST_MEMORY,
  STATUS.EXEC_STATUS_ERROR_FOR_EVENTS_IN_WAIT_LIST,
];

export function describeStatus(status: number): string {
  const name = Object.entries(STATUS).find(([, code]) => code === status)?.[0];
  return name ? `CL_${name} (${status})` : `status ${status}`;
}

/** Throws unless a call succeeded. */
export function check(call: string, status: number): void {
  if (status === STATUS.SUCCESS) return;
  const cause = EXHAUSTED.includes(status) ? " The device may have run out of memory, or been reset." : "";
  throw new DeviceError(
    `OpenCL's ${call} failed with ${describeStatus(status)}.${cause} Try another device, or the simd back end.`,
  );
}

/** The handle that one of the `clCreate` calls makes, which tell their status through their last argument. */
export function created(call: string, make: (status: number[]) => Handle): Handle {
  const status = [0];
  const handle = make(status);
  check(call, status[0]);
  return handle;
}
