import { existsSync, readFileSync } from "node:fs";
import { basename, join, parse } from "node:path";
import type { Canvas } from "raylight";
import { decodeImage } from "raylight/io";
import { ALIKE, checkAllPixels } from "../checks/pictures.js";
import { BenchError } from "../harness/errors.js";
import { REFERENCE_SCENE, ROOT } from "../harness/paths.js";
import { versionText } from "../harness/processes.js";
import { renderCommand, sizeText, type Findings } from "../harness/rendering.js";
import type { Figure, Series } from "../harness/results.js";
import { figure, interleave, ratio, valuesOf, type Contender } from "../harness/rounds.js";
import type { Suite, Workbench } from "../harness/workbench.js";
import type { Picture } from "../jobs/protocol.js";

const THREADS = 2;

/** One scene in both renderers' languages. */
interface Match {
  readonly picture: Picture;
  readonly povFile: string;
}

/** Whole processes against POV-Ray's. */
export const povray: Suite = async (bench) => {
  const { shared } = bench.settings;
  const matches: Match[] = [
    {
      picture: { file: REFERENCE_SCENE, ...bench.size(1920, 1440) },
      povFile: join(ROOT, "bench", "reference.pov"),
    },
    {
      picture: { file: join(shared, "scenes", "cover.yml"), ...bench.size(2000, 2000) },
      povFile: join(shared, "bench", "cover.pov"),
    },
  ];
  const version = versionText("povray")?.match(/POV-Ray \d+(\.\d+)+/)?.[0];
  const missing = version ? [] : ["POV-Ray is not installed; Debian's package is povray."];
  const found: Findings = new Set();
  const [series, figures, scenes]: [Series[], Figure[], string[]] = [[], [], []];

  for (const match of matches) {
    const absent = [match.picture.file, match.povFile].filter((file) => !existsSync(file));
    missing.push(...absent.map((file) => `${basename(file)} is not in the --shared folder.`));
    if (absent.includes(match.picture.file)) continue;
    const result = await race(bench, match, version !== undefined && absent.length === 0, found);
    series.push(...result.series);
    figures.push(...result.figures);
    scenes.push(`${basename(match.picture.file)} at ${sizeText(match.picture)}`);
  }
  const work = `${scenes.join(" and ")}, on ${THREADS} threads${version ? `, against ${version}` : ""}.`;
  return { work, series, figures, checks: [...found], missing };
};

async function race(
  bench: Workbench,
  match: Match,
  withPeer: boolean,
  found: Findings,
): Promise<{ series: Series[]; figures: Figure[] }> {
  const scene = parse(match.picture.file).name;
  const [us, them] = [`Raylight, ${scene}`, `POV-Ray, ${scene}`];
  // The first round begins with us, so that there is a picture to hold POV-Ray's against.
  let ours: Canvas;
  const contenders = [
    renderCommand(bench, us, match.picture, found, { threads: THREADS, onPicture: (image) => (ours = image) }),
  ];
  const { earlier } = bench;
  const before = `${earlier?.title}, ${scene}`;
  if (earlier) contenders.push(renderCommand(bench, before, match.picture, found, { threads: THREADS, ...earlier }));
  const check = (image: Canvas): void => void found.add(checkAllPixels(`${them}, against ours`, image, ours, ALIKE));
  if (withPeer) contenders.push(povrayCommand(bench, them, match, check));

  const series = await interleave(contenders, bench.settings.runs);
  const ourTimes = valuesOf(series, us, "Time");
  const overTrace = valuesOf(series, them, "Trace time").map((seconds, round) => ourTimes[round] / seconds);
  const figures = [
    ...ratio(`${scene}: our process over POV-Ray's`, series, "Time", [us, them]),
    ...figure(`${scene}: our process over POV-Ray's trace alone`, "ratio", overTrace.filter(Number.isFinite)),
    ...ratio(`${scene}: our process over ${earlier?.title.toLowerCase()}'s`, series, "Time", [us, before]),
  ];
  return { series, figures };
}

function povrayCommand(
  bench: Workbench,
  name: string,
  { picture, povFile }: Match,
  check: (image: Canvas) => void,
): Contender {
  // POV-Ray writes its picture beside the scene, so it is given a scratch copy.
  const file = basename(bench.file(basename(povFile), () => readFileSync(povFile)));
  const flags = [
    `+W${picture.width}`,
    `+H${picture.height}`,
    "-A",
    "-D",
    "-V",
    `+WT${THREADS}`,
    "File_Gamma=1.0",
    "+FP",
  ];
  return {
    name,
    async run() {
      const { seconds, peakBytes, stderr } = bench.run("povray", file, ...flags);
      check(await decodeImage(bench.take(`${parse(file).name}.ppm`)));
      const trace = /Trace Time:.*\(([\d.]+) seconds\)/.exec(stderr);
      if (!trace) throw new BenchError(`POV-Ray reported no trace time:\n${stderr}`);
      return { Time: seconds, "Peak memory": peakBytes, "Trace time": Number(trace[1]) };
    },
  };
}
