import { readdirSync, statSync, type Dirent } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";

// Only source counts: a command that builds or draws would otherwise set itself off again.
const SOURCE =
  /\.([cm]?[jt]s|py|rb|rs|go|[ch](pp|c|xx)?|cs|fs|java|kts?|scala|swift|zig|nim|hs|ml|exs?|erl|clj|rkt|lisp|scm|lua|jl|dart|php|pl|cr|d|odin|sh|feature)$|^raylight\.json$/;
const NOT_SOURCE = /^(\..*|node_modules|__pycache__|venv|target|obj)$/;
const MOST_FOLDERS = 500;
const PAUSE_MS = 250;

/** The state of the source files in these folders, and of these files. Polling sees every editor's way of saving. */
export function fingerprint(paths: readonly string[]): string {
  const queue = [...new Set(paths)];
  const stamps = queue.filter((path) => SOURCE.test(path)).map(stamp);
  for (let i = 0; i < Math.min(queue.length, MOST_FOLDERS); i++) {
    for (const entry of entriesOf(queue[i])) {
      if (NOT_SOURCE.test(entry.name)) continue;
      if (entry.isDirectory()) queue.push(join(queue[i], entry.name));
      else if (SOURCE.test(entry.name)) stamps.push(stamp(join(queue[i], entry.name)));
    }
  }
  return stamps.join("\n");
}

/** Waits until the files are no longer as they were, and have stopped changing. */
export async function changeFrom(before: string, paths: readonly string[]): Promise<void> {
  for (let last = before; ;) {
    await sleep(last === before ? PAUSE_MS : PAUSE_MS / 5);
    const now = fingerprint(paths);
    if (now !== before && now === last) return;
    last = now;
  }
}

function stamp(file: string): string {
  const stats = statSync(file, { throwIfNoEntry: false });
  return `${file} ${stats?.mtimeMs} ${stats?.size}`;
}

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}
