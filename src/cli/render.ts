import { statSync, type BigIntStats } from "node:fs";
import { parse, resolve } from "node:path";
import { RaylightError } from "../core/errors.js";
import { printable } from "../core/parse-error.js";
import { checkWritable } from "../io/files/output.js";
import { writeImage } from "../io/images/disk.js";
import { formatStats } from "./stats.js";
import { loadSubject, type SubjectFlags } from "./subject.js";
import { say, showWarnings, tell } from "./terminal.js";
import { trace, type TraceFlags } from "./trace.js";

/** The flags of `raylight render`. Any that this file does not take for itself go to `renderImage` as they are. */
export interface RenderFlags extends SubjectFlags, TraceFlags {
  readonly output?: string;
  readonly stats?: boolean;
  readonly quiet?: boolean;
}

export async function renderCommand(path: string, flags: RenderFlags): Promise<void> {
  const { output = `${parse(path).name}.png`, stats, quiet, width, height, smooth, strict, root, ...tracing } = flags;
  const started = performance.now();

  // A render can take hours, so whatever would stop its picture from being saved is found out first.
  await checkWritable(output);
  const scene = await loadSubject(path, { width, height, smooth, strict, root });
  refuseToOverwrite(output, [path]);
  showWarnings(scene.warnings);
  const loaded = performance.now();

  const { image, statistics } = await trace(scene, tracing, quiet);
  const traced = performance.now();
  await writeImage(output, image);
  const written = performance.now();

  // Words must stay out of a picture that goes to standard output.
  const report = isSameFile(output, "/dev/stdout") ? tell : say;
  const seconds = (written / 1000).toFixed(2);
  if (!quiet) report(`Wrote ${printable(resolve(output))} (${image.width}×${image.height}) in ${seconds} s`);
  if (stats) {
    const compile = statistics?.milliseconds.compile ?? 0;
    const phases = {
      "start-up": started,
      load: loaded - started,
      compile,
      trace: traced - loaded - compile,
      "encode and write": written - traced,
    };
    report(formatStats({ phases, threads: statistics?.threads, rays: statistics && { ...statistics.rays } }));
  }
}

function refuseToOverwrite(output: string, inputs: readonly string[]): void {
  const input = inputs.find((each) => isSameFile(output, each));
  if (input === undefined) return;
  throw new RaylightError(printable(`cannot write ${output}: the render reads it; name another picture with -o`));
}

function isSameFile(a: string, b: string): boolean {
  const [first, second] = [a, b].map(identityOf);
  return !!first && !first.isCharacterDevice() && first.dev === second?.dev && first.ino === second.ino;
}

function identityOf(path: string): BigIntStats | undefined {
  try {
    return statSync(path, { bigint: true, throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}
