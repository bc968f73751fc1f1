import { mkdirSync, statSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { RaylightError } from "../library/core/errors.js";
import { fileError } from "../io/files/file-error.js";
import { check } from "../learn/check/check.js";
import { junitOf, junitOfError } from "../learn/check/junit.js";
import { reportJson, reportLines, unexportedLines } from "../learn/check/report.js";
import { changeFrom, fingerprint } from "../learn/check/watch.js";
import { Session } from "../learn/learner/session.js";
import { nearestFolderWith, settingsFrom, type Settings, type TracerFlags } from "../learn/settings.js";
import { SCRIPT } from "../learn/sources.js";
import { noteWorkDone } from "./code-cache.js";
import { sayLines } from "./lines.js";
import { fail, say } from "./terminal.js";

export interface CheckFlags extends TracerFlags {
  readonly watch?: boolean;
  readonly json?: boolean;
  readonly junit?: string;
  readonly strict?: boolean;
  readonly extras?: boolean;
}

export async function checkCommand(features: readonly string[], flags: CheckFlags): Promise<void> {
  if (flags.junit !== undefined && !/\.xml$/i.test(flags.junit)) {
    throw new RaylightError(`--junit writes XML, so "${flags.junit}" should end in .xml`);
  }
  if (!flags.watch) return checkOnce(features, flags);
  const paths = watched(settingsFrom(flags), features);
  for (;;) {
    const before = fingerprint(paths);
    if (!flags.json) console.clear();
    await checkOnce(features, flags).catch(fail);
    if (!flags.json) sayLines(["", { text: "Watching for changes. Ctrl-C stops.", tone: "faint" }]);
    await changeFrom(before, paths);
  }
}

/** Each run has a process of its own, so every one of the learner's files is loaded anew. */
async function checkOnce(named: readonly string[], flags: CheckFlags): Promise<void> {
  // While watching, each report takes one line.
  const sayJson = (value: object): void => say(JSON.stringify(value, undefined, flags.watch ? 0 : 2));
  let session: Session | undefined;
  let junit: string | undefined;
  try {
    const { source, chapter, timeout, features } = settingsFrom(flags);
    session = Session.of(source, { chapter, timeout });
    const { strict, extras } = flags;
    const report = await check(session, { features: named.length > 0 ? named : features, chapter, strict, extras });
    if (flags.json) sayJson(reportJson(report));
    else
      sayLines([
        ...reportLines(report),
        ...("impl" in source && SCRIPT.test(source.impl) ? unexportedLines(report, session, source.impl) : []),
      ]);
    junit = flags.junit && junitOf(report);
    noteWorkDone();
    process.exitCode = report.failed + report.missing > 0 ? 1 : 0;
  } catch (error) {
    // CI must not find the file of an earlier run.
    junit = junitOfError(error as Error);
    if (flags.json && error instanceof RaylightError)
      sayJson({ passed: 0, failed: 0, missing: 0, error: error.message });
    throw error;
  } finally {
    session?.close();
    if (flags.junit && junit) save(flags.junit, junit);
  }
}

function save(file: string, text: string): void {
  try {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, text);
  } catch (error) {
    fail(fileError("write", file, error));
  }
}

function watched({ source, folder, features = [] }: Settings, named: readonly string[]): string[] {
  const home = !("impl" in source)
    ? folder
    : statSync(source.impl, { throwIfNoEntry: false })?.isDirectory()
      ? source.impl
      : dirname(source.impl);
  return [home, nearestFolderWith("package.json", home) ?? home, folder, ...features, ...named];
}
