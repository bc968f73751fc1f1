import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync } from "node:fs";
import { join, parse, resolve } from "node:path";
import { Command } from "commander";
import { positiveWhole } from "../harness/arguments.js";
import { COMMAND, OUT } from "../harness/paths.js";
import { bytesByFunction, formatCosts, timeByFunction } from "./summary.js";

interface Flags {
  readonly allocations?: boolean;
  readonly top: number;
  readonly folder: string;
}

function profile(scene: string, renderFlags: string[], { allocations, top, folder }: Flags): void {
  mkdirSync(folder, { recursive: true });
  const stem = resolve(folder, parse(scene).name);
  const file = `${stem}.${allocations ? "heapprofile" : "cpuprofile"}`;
  const recorder = new URL("record.js", import.meta.url).href;
  // Only the main thread is recorded, so it does all the tracing. The user's flags come later, and win.
  const render = ["render", scene, "--threads", "1", "--output", `${stem}.png`, "--quiet", ...renderFlags];
  const { status } = spawnSync(process.execPath, ["--import", recorder, COMMAND, ...render], {
    stdio: "inherit",
    env: { ...process.env, RAYLIGHT_PROFILE: file },
  });
  if (status !== 0) process.exit(status ?? 1);

  const recorded = JSON.parse(readFileSync(file, "utf8"));
  const costs = allocations ? bytesByFunction(recorded) : timeByFunction(recorded);
  console.log(formatCosts(costs, allocations ? "bytes" : "seconds", top));
  console.log(`\nSaved ${file}. Load it in the ${allocations ? "Memory" : "Performance"} panel of Chrome's DevTools.`);
}

new Command("npm run profile --")
  .description("Profiles one run of raylight render, from its first import to the written picture.")
  .argument("<scene>", "a scene or a model")
  .argument("[render-flags...]", "flags for raylight render, such as --width 1920")
  .option("--allocations", "count the bytes allocated, not the time")
  .option("--top <n>", "how many functions to list", positiveWhole, 25)
  .option("--folder <dir>", "where the profile and the picture go", join(OUT, "profiles"))
  .allowUnknownOption()
  .action(profile)
  .parse();
