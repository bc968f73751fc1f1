import { Option, type Command } from "commander";
import { wholeNumber } from "./arguments.js";
import type { StatusFlags } from "./farm-status.js";
import type { WorkerFlags } from "./farm-worker.js";

/** The flags of `raylight render` that send it to a farm. */
export interface FarmFlags {
  /** True if the flag has no URL, which is then in the environment. */
  readonly farm?: string | true;
  readonly farmWait?: number;
}

const SERVER = "such as redis://queue:6379 (default: RAYLIGHT_REDIS)";

/** Adds the options that say what traces on a machine, for a render there or for a farm's worker. */
export function withEngineOptions(command: Command): Command {
  return command
    .option("--threads <n>", "threads that trace (default: one for each core)", wholeNumber(1))
    .addOption(
      new Option("--backend <name>", "what traces the rays; simd by default").choices(["simd", "reference", "opencl"]),
    )
    .option("--device <n>", "for OpenCL, a number from `raylight devices`; the first GPU by default", wholeNumber(0))
    .addOption(
      new Option("--precision <name>", "for OpenCL; the device's best by default").choices(["float64", "float32"]),
    );
}

export function withFarmOptions(render: Command): Command {
  return render
    .option("--farm [url]", `have a farm's workers trace it, through this Redis server, ${SERVER}`)
    .option("--farm-wait <seconds>", "how long to wait for a farm's first worker (default: 10)", wholeNumber(0));
}

export function addFarmCommands(program: Command): void {
  const farm = program.command("farm").description("render on many machines, through a queue in Redis");
  const worker = farm
    .command("worker")
    .description("trace for a farm until stopped")
    .option("--redis <url>", `the farm's Redis server, ${SERVER}`);
  withEngineOptions(worker)
    .option("--name <name>", "in the farm's status and errors (default: the machine's name and the process's number)")
    .option("--cache <megabytes>", "memory for files and compiled scenes (default: 2000)", wholeNumber(0))
    .option(
      "--lock <seconds>",
      "how long it may be silent before its task goes to another (default: 15)",
      wholeNumber(1, 3600),
    )
    .option("-q, --quiet", "print only errors that end it")
    .action(async (flags: WorkerFlags) => (await import("./farm-worker.js")).workerCommand(flags));
  farm
    .command("status")
    .description("list a farm's workers, renders and rates")
    .option("--redis <url>", `the farm's Redis server, ${SERVER}`)
    .option("--json", "print them as JSON")
    .action(async (flags: StatusFlags) => (await import("./farm-status.js")).statusCommand(flags));
}
