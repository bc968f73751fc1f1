import { resolve } from "node:path";
import { printable } from "../core/parse-error.js";
import { startWorkersEarly } from "../engine/threads/pool.js";
import { outputFormat } from "../io/files/output-format.js";
import { writeAtomically } from "../io/files/output.js";
import { encodePicture } from "../io/images/encode.js";
import type { TracerFlags } from "../learn/settings.js";
import { markEncoding } from "../render/develop.js";
import { chooseOutput, isStandardOutput } from "./output.js";
import { formatStats } from "./stats.js";
import { loadSubject, SUBJECT_FLAGS, type SubjectFlags } from "./subject.js";
import { say, showWarnings, tell } from "./terminal.js";
import { optionsForFile, trace, type TraceFlags } from "./trace.js";

/** The flags of `raylight render`. Any that this file does not take for itself go to `renderImage` as they are. */
export interface RenderFlags extends Omit<SubjectFlags, "pass">, TraceFlags, TracerFlags {
  readonly output?: string;
  readonly stats?: boolean;
  readonly quiet?: boolean;
}

/** A picture this wide or high will use every core. */
const LARGE_SIDE = 500;

export async function renderCommand(path: string, flags: RenderFlags): Promise<void> {
  const { output: wanted, stats, quiet, strict, ...others } = flags;
  const { width, height } = flags;
  const tracing = Object.fromEntries(Object.entries(others).filter(([name]) => !SUBJECT_FLAGS.includes(name)));
  const started = performance.now();
  const isLearners = [flags.impl, flags.cmd, flags.timeout].some((each) => each !== undefined);
  const isLarge = Math.max(width ?? 0, height ?? 0) >= LARGE_SIDE;
  if (isLarge && !isLearners && (flags.backend ?? "simd") === "simd") await startWorkersEarly(flags.threads);
  const scene = await loadSubject(path, flags);
  const output = await chooseOutput(wanted, scene.inputs);
  showWarnings(scene.warnings);
  const loaded = performance.now();

  const format = outputFormat(output);
  const options = isLearners ? tracing : optionsForFile(tracing, format, scene.options);
  const { image, statistics } = isLearners
    ? await (await import("./learner-tracer.js")).traceWithLearner(scene, { ...tracing, strict }, quiet)
    : await trace(scene, options, format, quiet);
  const traced = performance.now();
  await writeAtomically(output, await encodePicture(markEncoding(image, options), format));
  const written = performance.now();

  // Words must stay out of a picture that goes to standard output.
  const report = isStandardOutput(output) ? tell : say;
  const seconds = (written / 1000).toFixed(2);
  if (!quiet)
    report(
      `Wrote ${output === "-" ? "to standard output" : printable(resolve(output))} (${image.width}×${image.height}) in ${seconds} s`,
    );
  if (stats) {
    const compile = statistics?.milliseconds.compile ?? 0;
    const phases = {
      "start-up": started,
      load: loaded - started,
      compile,
      trace: traced - loaded - compile,
      "encode and write": written - traced,
    };
    report(formatStats({ phases, threads: statistics?.threads, rays: { ...statistics?.rays } }));
  }
}
