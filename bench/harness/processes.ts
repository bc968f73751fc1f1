import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { BenchError } from "./errors.js";

/** A process that has run to its end. */
export interface Finished {
  readonly seconds: number;
  /** The greatest resident set, if GNU time is there to tell it. */
  readonly peakBytes?: number;
  readonly stdout: string;
  readonly stderr: string;
}

/** What a program says to `--version`; nothing if it is not installed. */
export function versionText(program: string): string | undefined {
  const { error, stdout, stderr } = spawnSync(program, ["--version"], { encoding: "utf8" });
  return error ? undefined : stdout + stderr;
}

/** A process cannot be asked for its own peak: on Linux the figure starts from the size of the one that spawned it. */
export const GNU_TIME = ["time", "gtime"].find((program) => versionText(program)?.includes("GNU"));

/** Runs a program in a folder and times it from start to exit. It throws if the program fails. */
export function runProcess(command: readonly string[], folder: string): Finished {
  const peakFile = join(folder, "peak.txt");
  const [program, ...words] = GNU_TIME ? [GNU_TIME, "--format=%M", `--output=${peakFile}`, ...command] : command;
  const started = performance.now();
  const { error, status, stdout, stderr } = spawnSync(program, words, { cwd: folder, encoding: "utf8" });
  const seconds = (performance.now() - started) / 1000;
  if (status !== 0) throw new BenchError(`${command.join(" ")} failed:\n${error?.message ?? stderr.trim()}`);
  return { seconds, peakBytes: GNU_TIME ? 1024 * Number(readFileSync(peakFile, "utf8")) : undefined, stdout, stderr };
}
