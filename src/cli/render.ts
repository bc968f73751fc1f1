import { constants } from "node:os";
import { resolve } from "node:path";
import { RaylightError } from "../library/core/errors.js";
import { ParseError, printable } from "../library/core/parse-error.js";
import { FrameError } from "../engine/film.js";
import type { RenderStats } from "../engine/render-image-options.js";
import { addRayCounts, NO_RAYS } from "../engine/iteration.js";
import { blankWarning } from "../engine/picture-warnings.js";
import { startWorkersEarly } from "../engine/threads/pool.js";
import { FarmError } from "../farm/error.js";
import { checkFits } from "../io/files/output-format.js";
import type { TracerFlags } from "../learn/settings.js";
import { markEncoding } from "../library/render/develop.js";
import { regionOf } from "../library/render/region.js";
import { noteWorkDone } from "./code-cache.js";
import type { FarmFlags } from "./farm-commands.js";
import { isStandardOutput } from "./output.js";
import type { PlanFlags, Run } from "./plan-types.js";
import { asksForMotion, planFor } from "./plan.js";
import { startProgress } from "./progress.js";
import { withExposure } from "../io/subject/shot.js";
import { loadSubject, SUBJECT_FLAGS, type SubjectFlags } from "../io/subject/subject.js";
import { say, showWarnings, tell, warn } from "./terminal.js";
import { oneByOne, optionsForFile, OWN_TRACER, type Order, type TraceFlags, type Tracer } from "./trace.js";

/** The flags of `raylight render`. Any that this file does not take for itself go to `renderImage` as they are. */
export interface RenderFlags extends Omit<SubjectFlags, "pass">, PlanFlags, TraceFlags, TracerFlags, FarmFlags {
  readonly stats?: boolean;
  readonly quiet?: boolean;
}

const OWN_FLAGS = [
  ...SUBJECT_FLAGS,
  "output",
  "pattern",
  "time",
  "frames",
  "resume",
  "stats",
  "quiet",
  "strict",
  "farm",
  "farmWait",
];

/** A picture this wide or high will use every core. */
const LARGE_SIDE = 500;

/** One input's place among a command's. Either function may refuse it, before anything is traced. */
interface Turn {
  /** When its clock starts, by `performance.now()`. */
  readonly since: number;
  /** What its warnings start with. */
  readonly label: string;
  readonly onLoad: (inputs: readonly string[]) => void;
  readonly onPlan: (output: string) => void;
}

/** Renders one scene or model, and gives the name of what it wrote. */
export async function renderFile(
  path: string,
  flags: RenderFlags,
  { since, label, onLoad, onPlan }: Turn,
): Promise<string> {
  const started = performance.now();
  const tracer = await chooseTracer(flags);
  const subject = await loadSubject(path, { ...flags, moves: asksForMotion(flags) }, tracer.watchFiles);
  onLoad(subject.inputs);
  const plan = await planFor(subject, flags);
  const { output, format } = plan;
  onPlan(output);
  showWarnings(subject.warnings);
  const tracing = Object.fromEntries(Object.entries(flags).filter(([name]) => !OWN_FLAGS.includes(name)));
  const options: Order["options"] = isLearners(flags)
    ? tracing
    : withExposure(optionsForFile(tracing, format, subject.options), subject);
  const { width, height } = regionOf(subject.camera, options.region);
  checkFits(format, { width, height });
  const run = await plan.start(options);
  const loaded = performance.now();

  const order = { subject, times: run.times, options, needsLight: format === "exr" };
  const { note, writing, statistics } = await carryOut(order, tracer, run, flags, label).finally(run.abandon);
  const written = performance.now();
  // Only the SIMD kernel counts rays. With any other tracer, or no frame left to trace, most of the code has not run.
  if (statistics?.rays && tracer === OWN_TRACER) noteWorkDone();

  // Words must stay out of a picture that goes to standard output.
  const report = isStandardOutput(output) ? tell : say;
  const where = output === "-" ? "to standard output" : printable(resolve(output));
  if (!flags.quiet) report(`Wrote ${where} (${width}×${height}${note}) in ${((written - since) / 1000).toFixed(2)} s`);
  if (flags.stats) {
    const { compile = 0, denoise } = statistics?.milliseconds ?? {};
    const phases = {
      "start-up": started - since,
      load: loaded - started,
      compile,
      trace: written - loaded - compile - writing - (denoise ?? 0),
      ...(denoise !== undefined && { denoise }),
      "encode and write": writing,
    };
    report(formatStats({ phases, threads: statistics?.threads, rays: { ...statistics?.rays } }));
  }
  return output;
}

function isLearners({ impl, cmd, timeout }: RenderFlags): boolean {
  return [impl, cmd, timeout].some((each) => each !== undefined);
}

async function chooseTracer(flags: RenderFlags): Promise<Tracer> {
  const { width = 0, height = 0, backend = "simd", strict } = flags;
  if (flags.farm !== undefined) {
    if (isLearners(flags))
      throw new RaylightError("a farm runs no code but Raylight's; leave out --farm to use your own tracer");
    return (await import("./farm-tracer.js")).farmTracer(flags);
  }
  if (flags.farmWait !== undefined) throw new RaylightError("--farm-wait goes with --farm");
  if (isLearners(flags)) {
    const { traceWithLearner } = await import("./learner-tracer.js");
    return oneByOne((shot, { options }, { onProgress, onWarning }) =>
      traceWithLearner(shot, { ...options, strict }, onProgress, onWarning),
    );
  }
  if (Math.max(width, height) >= LARGE_SIDE && backend === "simd") await startWorkersEarly(flags.threads);
  return OWN_TRACER;
}

/** Has the pictures traced and saves each, under one progress bar. `writing` is the milliseconds that saving took. */
async function carryOut(
  order: Order,
  tracer: Tracer,
  run: Run,
  flags: RenderFlags,
  label: string,
): Promise<{ note: string; writing: number; statistics?: RenderStats }> {
  const progress = flags.quiet ? undefined : await startProgress(order.times.length);
  // The handlers stay to the end: while there is one, its signal cannot cut the writing of a file short.
  const signals: NodeJS.Signals[] = run.frames ? ["SIGINT", "SIGTERM", "SIGHUP"] : isLearners(flags) ? [] : ["SIGINT"];
  onSignals(signals, async (signal) => {
    progress?.stop();
    tell("raylight: interrupted");
    if (tracer.cancel) await tracer.cancel();
    process.exit(128 + constants.signals[signal]);
  });
  const warnings = new Set<string>();
  const onWarning = (message: string): void =>
    void (warnings.has(message) || (warnings.add(message) && warn(label + message)));
  let statistics: RenderStats | undefined;
  const pictures = tracer.pictures(order, {
    onProgress: (fraction) => progress?.update(fraction),
    onWarning,
    onStats: (stats) => (statistics = statistics ? addStats(statistics, stats) : stats),
  });

  let [done, writing, isTracing] = [0, 0, true];
  async function write<Result>(work: () => Promise<Result>): Promise<Result> {
    const before = performance.now();
    isTracing = false;
    const result = await work();
    [writing, isTracing] = [writing + performance.now() - before, true];
    return result;
  }
  try {
    for await (const picture of order.times.length > 0 ? pictures : []) {
      const marked = markEncoding(picture, order.options);
      const blank = !isLearners(flags) && blankWarning(marked, order.subject.world, order.options);
      if (blank) onWarning(blank);
      await write(() => run.save(marked, done++));
    }
    const note = await write(run.finish);
    return { note, writing, statistics };
  } catch (error) {
    const namesItsFrame = [ParseError, FrameError, FarmError].some((kind) => error instanceof kind);
    if (!run.frames || !isTracing || namesItsFrame) throw error;
    throw new FrameError(run.frames[done], order.times[done], error);
  } finally {
    progress?.stop();
  }
}

let stopListening: (() => void) | undefined;

/** Takes the place of the handler of the input before. */
function onSignals(signals: readonly NodeJS.Signals[], handler: (signal: NodeJS.Signals) => void): void {
  for (const signal of signals) process.once(signal, handler);
  stopListening?.();
  stopListening = () => signals.forEach((signal) => process.off(signal, handler));
}

function addStats(a: RenderStats, b: RenderStats): RenderStats {
  const [compile, trace] = (["compile", "trace"] as const).map((key) => a.milliseconds[key] + b.milliseconds[key]);
  const rays = b.rays && addRayCounts(a.rays ?? NO_RAYS, b.rays);
  return { threads: Math.max(a.threads, b.threads), milliseconds: { compile, trace }, rays };
}

/** The milliseconds of each phase of a render, and its rays. */
interface RenderReport {
  readonly phases: Readonly<Record<string, number>>;
  readonly threads?: number;
  readonly rays?: Readonly<Record<string, number>>;
}

/** The table that `--stats` prints. */
function formatStats({ phases, threads, rays = {} }: RenderReport): string {
  const row = (name: string, value: string): string => `${name.padEnd(18)}${value.padStart(15)}`;
  const sum = (values: Readonly<Record<string, number>>): number => Object.values(values).reduce((a, b) => a + b, 0);
  const lines = Object.entries({ ...phases, total: sum(phases) }).map(([name, ms]) => row(name, `${ms.toFixed(1)} ms`));
  if (sum(rays) > 0) {
    lines.push("");
    for (const [kind, count] of Object.entries({ ...rays, all: sum(rays) })) {
      lines.push(row(`${kind} rays`, String(count).replace(/\B(?=(\d{3})+$)/g, ",")));
    }
    lines.push(row("rays a second", `${(sum(rays) / phases.trace / 1000).toFixed(2)} million`));
  }
  if (threads !== undefined) lines.push(row("threads", String(threads)));
  return lines.join("\n");
}
