import { CL, type Handle, type OpenCl } from "./api.js";
import { nameOf, type Device } from "./devices.js";
import { DeviceError } from "./errors.js";
import { asNumber, asText, query } from "./query.js";
import { check, describeStatus, STATUS } from "./status.js";

type Release = keyof OpenCl & `clRelease${string}`;

/** A buffer, or a number for a `uint`. */
type KernelArgument = Handle | number;

/** A context and a queue on one device. It checks every status, and owns all that it creates until `release`. */
export class Session {
  private readonly owned: { readonly handle: Handle; readonly release: Release }[] = [];
  private context = 0n;
  private queue = 0n;

  constructor(
    private readonly cl: OpenCl,
    readonly device: Device,
  ) {}

  open(): void {
    const { cl, device } = this;
    const properties = [BigInt(CL.CONTEXT_PLATFORM), device.platform, 0n];
    this.context = this.create("clCreateContext", "clReleaseContext", (status) =>
      cl.clCreateContext(properties, 1, [device.handle], null, null, status),
    );
    this.queue = this.create("clCreateCommandQueue", "clReleaseCommandQueue", (status) =>
      cl.clCreateCommandQueue(this.context, device.handle, 0, status),
    );
  }

  createBuffer(bytes: number, flags: number = CL.MEM_READ_WRITE): Handle {
    return this.create("clCreateBuffer", "clReleaseMemObject", (status) =>
      this.cl.clCreateBuffer(this.context, flags, bytes, null, status),
    );
  }

  /** A buffer that kernels only read. */
  async upload(data: ArrayBufferView): Promise<Handle> {
    const buffer = this.createBuffer(data.byteLength, CL.MEM_READ_ONLY);
    await this.write(buffer, data);
    return buffer;
  }

  write(buffer: Handle, data: ArrayBufferView): Promise<void> {
    return this.transfer("clEnqueueWriteBuffer", buffer, data);
  }

  read(buffer: Handle, data: ArrayBufferView): Promise<void> {
    return this.transfer("clEnqueueReadBuffer", buffer, data);
  }

  async buildKernel(source: string, options: string, name: string): Promise<Handle> {
    const { cl, device } = this;
    const program = this.create("clCreateProgramWithSource", "clReleaseProgram", (status) =>
      cl.clCreateProgramWithSource(this.context, 1, [source], null, status),
    );
    const status = await cl.clBuildProgram(program, 1, [device.handle], options, null, null);
    if (status !== STATUS.SUCCESS) {
      throw new DeviceError(
        `${nameOf(device)} could not build Raylight's program: clBuildProgram failed with ${describeStatus(status)}. ` +
          `Update its driver, or use the simd back end.\nOptions: ${options}\nBuild log:\n${this.buildLog(program)}`,
      );
    }
    return this.create("clCreateKernel", "clReleaseKernel", (status) => cl.clCreateKernel(program, name, status));
  }

  /** The most work-items that a one-row work-group of this kernel may have. */
  largestGroup(kernel: Handle): number {
    const answer = query("clGetKernelWorkGroupInfo", (...rest) =>
      this.cl.clGetKernelWorkGroupInfo(kernel, this.device.handle, CL.KERNEL_WORK_GROUP_SIZE, ...rest),
    );
    return Math.min(asNumber(answer), this.device.widestGroup);
  }

  /** Launches a kernel, and waits until it is done. */
  async run(kernel: Handle, args: readonly KernelArgument[], sizes: number[], groupSizes: number[]): Promise<void> {
    const { cl, queue } = this;
    args.forEach((argument, index) => {
      const isWide = typeof argument === "bigint" && cl.pointerBytes === 8;
      const value = isWide ? BigUint64Array.of(argument) : Uint32Array.of(Number(argument));
      check("clSetKernelArg", cl.clSetKernelArg(kernel, index, value.byteLength, value));
    });
    const out = [null];
    const status = await cl.clEnqueueNDRangeKernel(queue, kernel, sizes.length, null, sizes, groupSizes, 0, null, out);
    check("clEnqueueNDRangeKernel", status);
    // Only its event tells whether a kernel that was launched also ran to its end.
    const event: Handle = out[0] ?? 0n;
    const outcome = await cl.clWaitForEvents(1, [event]);
    const released = cl.clReleaseEvent(event);
    check("clWaitForEvents", outcome);
    check("clReleaseEvent", released);
  }

  /** Releases everything, newest first, even if some of it fails. The first failure is then thrown. */
  async release(): Promise<void> {
    const results: [string, number][] = this.queue ? [["clFinish", await this.cl.clFinish(this.queue)]] : [];
    this.queue = 0n;
    for (const { handle, release } of this.owned.splice(0).reverse()) results.push([release, this.cl[release](handle)]);
    for (const [call, status] of results) check(call, status);
  }

  private create(call: string, release: Release, make: (status: number[]) => Handle): Handle {
    const status = [0];
    const handle = make(status);
    check(call, status[0]);
    this.owned.push({ handle, release });
    return handle;
  }

  /** Transfers block, so the driver never holds on to memory that JavaScript may free. */
  private async transfer(
    call: `clEnqueue${"Read" | "Write"}Buffer`,
    buffer: Handle,
    data: ArrayBufferView,
  ): Promise<void> {
    const status = await this.cl[call](this.queue, buffer, 1, 0, data.byteLength, data, 0, null, null);
    // Naming `data` after the wait keeps it from the garbage collector while another thread uses it.
    check(`${call} of ${data.byteLength} bytes`, status);
  }

  private buildLog(program: Handle): string {
    try {
      const log = query("clGetProgramBuildInfo", (...rest) =>
        this.cl.clGetProgramBuildInfo(program, this.device.handle, CL.PROGRAM_BUILD_LOG, ...rest),
      );
      return asText(log) || "(empty)";
    } catch (error) {
      return `(none: ${(error as Error).message})`;
    }
  }
}
