import { CL, type Handle, type OpenCl } from "./api.js";
import { nameOf, type Device } from "./devices.js";
import { DeviceError } from "./errors.js";
import { asText, query } from "./query.js";
import { created, describeStatus, STATUS } from "./status.js";

/** Runs tasks one after another. A slow call takes up one of libuv's four threads, which files and DNS need too. */
export class Line {
  private last: Promise<unknown> = Promise.resolve();

  join<Result>(task: () => Promise<Result>): Promise<Result> {
    const result = this.last.then(task);
    this.last = result.catch(() => undefined);
    return result;
  }
}

/** A build can take minutes, so it has a line of its own, and holds up no render whose program is ready. */
const builds = new Line();

const contexts = new WeakMap<OpenCl, Map<Handle, Context>>();

/** A device's context and the programs that are built in it. They are kept for later renders, until the device fails. */
export class Context {
  /** For the device's launches and transfers. */
  readonly line = new Line();
  private readonly builds = new Map<string, Promise<Handle>>();
  private readonly programs: Handle[] = [];
  private holders = 0;

  private constructor(
    private readonly cl: OpenCl,
    private readonly device: Device,
    readonly handle: Handle,
  ) {}

  /** The device's context, which the caller holds until it lets go. */
  static hold(cl: OpenCl, device: Device): Context {
    const known = contexts.get(cl) ?? new Map<Handle, Context>();
    contexts.set(cl, known);
    let context = known.get(device.handle);
    if (!context) {
      const properties = [BigInt(CL.CONTEXT_PLATFORM), device.platform, 0n];
      const handle = created("clCreateContext", (status) =>
        cl.clCreateContext(properties, 1, [device.handle], null, null, status),
      );
      known.set(device.handle, (context = new Context(cl, device, handle)));
    }
    context.holders++;
    return context;
  }

  /** A context may not survive its device's failure, so the next render gets a new one. */
  discard(): void {
    if (this.isKept) contexts.get(this.cl)?.delete(this.device.handle);
  }

  letGo(): void {
    if (--this.holders > 0 || this.isKept) return;
    // The failure that led here is the one to report, so these statuses are not checked.
    for (const program of this.programs) this.cl.clReleaseProgram(program);
    this.cl.clReleaseContext(this.handle);
  }

  /** Renders that want the same program share one build, which goes on even if they are all aborted. */
  program(source: string, options: string): Promise<Handle> {
    const key = `${options}\n${source}`;
    let program = this.builds.get(key);
    if (!program) {
      this.holders++;
      this.builds.set(key, (program = builds.join(() => this.build(source, options))));
    }
    return program;
  }

  private get isKept(): boolean {
    return contexts.get(this.cl)?.get(this.device.handle) === this;
  }

  private async build(source: string, options: string): Promise<Handle> {
    const { cl, device } = this;
    try {
      const program = created("clCreateProgramWithSource", (status) =>
        cl.clCreateProgramWithSource(this.handle, 1, [source], null, status),
      );
      this.programs.push(program);
      const status = await cl.clBuildProgram(program, 1, [device.handle], options, null, null);
      if (status === STATUS.SUCCESS) return program;
      throw new DeviceError(
        `${nameOf(device)} could not build Raylight's program: clBuildProgram failed with ${describeStatus(status)}. ` +
          `Update its driver, or use the simd back end.\nOptions: ${options}\nBuild log:\n${this.buildLog(program)}`,
      );
    } catch (error) {
      this.discard();
      throw error;
    } finally {
      this.letGo();
    }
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
