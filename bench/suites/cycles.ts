import { join } from "node:path";
import { checkSameLight, varianceOf, type TwoSeeds } from "../checks/noise.js";
import { BenchError } from "../harness/errors.js";
import { ROOT } from "../harness/paths.js";
import { versionText } from "../harness/processes.js";
import type { Figure, Series } from "../harness/results.js";
import { interleave, ratio, type Contender } from "../harness/rounds.js";
import type { Suite, Workbench } from "../harness/workbench.js";
import { LINEAR_FILE, type MatteTask } from "../jobs/protocol.js";
import { matteScenes, packedForOspray } from "../subjects/matte-scenes.js";

const [SAMPLES, THREADS] = [64, 2];

/** Renders a task into `LINEAR_FILE`. */
type Renderer = (task: MatteTask) => { cpuSeconds: number };

/** How little noise paths leave for their CPU time, beside Blender's Cycles and Intel's OSPRay. */
export const cycles: Suite = async (bench) => {
  const { width: side } = bench.size(256, 256);
  const version = versionText("blender")?.match(/Blender \d+(\.\d+)+/)?.[0];
  const ospray = bench.jobInC("matte-ospray", "ospray/version.h", "OSPRAY_VERSION", "ospray");
  const { scenes, missing } = matteScenes(bench);
  const [series, figures, checks]: [Series[], Figure[], string[]] = [[], [], []];

  for (const [scene, description] of Object.entries(scenes)) {
    const file = bench.file(`matte-${scene}.json`, () => JSON.stringify(description));
    const us = `Raylight, ${scene}`;
    const pictures = new Map<string, TwoSeeds>();
    const contender = (name: string, render: Renderer): Contender => ({
      name,
      run() {
        const [first, second] = [1, 2].map((seed) => {
          const { cpuSeconds } = render({ file, side, samples: SAMPLES, seed, threads: THREADS });
          return { cpuSeconds, pixels: new Float32Array(bench.take(LINEAR_FILE).buffer) };
        });
        const pair = [first.pixels, second.pixels] as const;
        pictures.set(name, pair);
        const seconds = (first.cpuSeconds + second.cpuSeconds) / 2;
        return { "CPU time": seconds, Efficiency: 1 / (varianceOf(pair) * seconds) };
      },
    });
    const peers = new Map<string, Renderer>();
    if (version) peers.set("Cycles", (task) => renderInCycles(bench, task));
    if (ospray) {
      const packed = await packedForOspray(description);
      const scenePath = bench.file(`matte-${scene}.bin`, () => packed);
      peers.set("OSPRay", (task) => renderInOspray(bench, ospray.program, { ...task, file: scenePath }));
    }
    const contenders = [...peers].map(([peer, render]) => contender(`${peer}, ${scene}`, render));
    const own = contender(us, (task) => bench.job("matte-raylight", task));
    const measured = await interleave([own, ...contenders], bench.settings.runs);
    series.push(...measured);

    const ours = pictures.get(us);
    for (const peer of peers.keys()) {
      const them = `${peer}, ${scene}`;
      figures.push(...ratio(`Efficiency over ${peer}'s, ${scene}`, measured, "Efficiency", [us, them]));
      const theirs = pictures.get(them);
      if (ours && theirs) checks.push(checkSameLight(`${them}, against ours`, theirs, ours));
    }
    if (ours) {
      bench.job("matte-raylight", { file, side, samples: SAMPLES, seed: 3, threads: THREADS });
      const third = new Float32Array(bench.take(LINEAR_FILE).buffer);
      checks.push(checkSameLight(`${us}, against another seed`, ours, [third, ours[0]]));
    }
  }
  const against = [version && `Cycles in ${version}`, ospray && `OSPRay ${ospray.version}`]
    .filter(Boolean)
    .join(" and ");
  return {
    work: `Matte scenes at ${side}×${side} with ${SAMPLES} samples on ${THREADS} threads${against && `, against ${against}`}. Efficiency is 1 ÷ (variance × CPU time), and variance is half the mean squared difference between two seeds, clipped at 1.`,
    series,
    figures,
    checks,
    missing: [
      ...missing,
      ...(version ? [] : ["Blender is not installed; Debian's packages are blender and python3-numpy."]),
      ...(ospray ? [] : ["OSPRay was not found; give --peers a folder with conda-forge's ospray."]),
    ],
  };
};

function renderInCycles(bench: Workbench, task: MatteTask): { cpuSeconds: number } {
  const script = join(ROOT, "bench", "jobs", "matte-cycles.py");
  const flags = ["-b", "--factory-startup", "-t", `${task.threads}`, "-P", script];
  const { stdout, stderr } = bench.run("blender", ...flags, "--", JSON.stringify(task));
  const answer = stdout.match(/^ANSWER (.*)$/m)?.[1];
  if (!answer) throw new BenchError(`Cycles made no picture:\n${stderr.trim()}`);
  return JSON.parse(answer);
}

function renderInOspray(bench: Workbench, program: string, task: MatteTask): { cpuSeconds: number } {
  const { file, side, samples, seed, threads } = task;
  return JSON.parse(
    bench.run(program, `--osp:num-threads=${threads}`, file, `${side}`, `${samples}`, `${seed}`, LINEAR_FILE).stdout,
  );
}
