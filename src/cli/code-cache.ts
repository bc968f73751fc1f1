// The command's compiled code, in the user's cache folder. V8 crashes on damaged code, so it is kept as gzip, without
// compression, for the sake of the checksum. The command works without the cache, so no failure here is reported.
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, isAbsolute, join } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import { cacheFolder } from "../engine/platform/cache-folder.js";

/** Each release of Raylight has two files for each release of Node. */
const MOST_FILES = 8;

/** The process's event by which a command tells the launcher, which shares no module with it, that it did its work. */
export const WORK_DONE = "raylight:work-done";

/** V8 compiles a function when it is first called, so a run's code is worth keeping only once this has been reached. */
export function noteWorkDone(): void {
  (process as NodeJS.EventEmitter).emit(WORK_DONE);
}

function fileOf(source: string): string {
  return join(cacheFolder(), "code", `${source}-${process.version}-${process.arch}.gz`);
}

/** Under `sudo` the folder may be another user's, whose code must not be run and whose files must stay theirs. */
function isOurs(path: string): boolean {
  if (!existsSync(path)) return path !== dirname(path) && isOurs(dirname(path));
  return isAbsolute(path) && (!process.geteuid || statSync(path).uid === process.geteuid());
}

/** The code that was saved for the source with this hash, if it is whole. */
export function readCodeCache(source: string): Buffer | undefined {
  try {
    const file = fileOf(source);
    if (!isOurs(file)) return undefined;
    const stored = readFileSync(file);
    return gunzipSync(stored, { chunkSize: stored.length });
  } catch {
    return undefined;
  }
}

export function saveCodeCache(source: string, makeCode: () => Buffer): void {
  try {
    const file = fileOf(source);
    if (!isOurs(dirname(file))) return;
    // The folder comes first, so that a read-only home does not pay for the rest on every run.
    mkdirSync(dirname(file), { recursive: true, mode: 0o700 });
    // Not by the process's number, which is the same in every container.
    const partial = `${file}.${Math.random().toString(36).slice(2)}`;
    writeFileSync(partial, "", { flag: "wx", mode: 0o600 });
    try {
      writeFileSync(partial, gzipSync(makeCode(), { level: 0 }));
      renameSync(partial, file);
    } finally {
      rmSync(partial, { force: true });
    }
    tidy(dirname(file));
  } catch {
    // The next run compiles the source again.
  }
}

/** Removes the oldest files, and what killed runs left unfinished. A run that is still writing just saves nothing. */
function tidy(folder: string): void {
  const paths = readdirSync(folder).map((name) => join(folder, name));
  const kept = paths
    .filter((path) => path.endsWith(".gz"))
    .sort((a, b) => statSync(b).mtimeMs - statSync(a).mtimeMs)
    .slice(0, MOST_FILES);
  for (const path of paths) if (!kept.includes(path)) rmSync(path, { force: true });
}
