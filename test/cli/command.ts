import { spawn } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const MAIN = fileURLToPath(new URL("../../dist/cli/main.cjs", import.meta.url));

/** Starts the command. The promise, which also holds the `child`, gives how it ended and what it printed. */
function raylight(args, { nodeOptions = [], encoding = "utf8", ...options } = {}) {
  // Extra certificates are of no use here, and loading them can double Node's start-up.
  const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined, ...options.env };
  const child = spawn(process.execPath, [...nodeOptions, MAIN, ...args], {
    timeout: 100_000,
    killSignal: "SIGKILL",
    ...options,
    env,
  });
  const printed = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"])
    child[name]?.setEncoding(encoding).on("data", (text) => (printed[name] += text));
  const ended = new Promise((resolve, reject) => {
    child.on("error", reject).on("close", (status, signal) => resolve({ status: status ?? signal, ...printed }));
  });
  return Object.assign(ended, { child });
}

/** Gives each test of the suite an empty folder to run the command in. */
export function useFolder() {
  let folder;
  beforeEach(() => (folder = mkdtempSync(join(tmpdir(), "raylight-"))));
  afterEach(() => rmSync(folder, { recursive: true }));
  return {
    at: (name = "") => join(folder, name),
    write: (name, contents) => writeFileSync(join(folder, name), contents),
    run: (args, options = {}) => raylight(args, { cwd: folder, ...options }),
  };
}
