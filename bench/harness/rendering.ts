import type { Canvas } from "raylight";
import { decodeImage } from "raylight/io";
import { checkSampledPixels, checkSize } from "../checks/pictures.js";
import { PICTURE_FILE, type Picture, type PictureSize } from "../jobs/protocol.js";
import { commandIn, ROOT } from "./paths.js";
import type { Contender } from "./rounds.js";
import type { Workbench } from "./workbench.js";

/** What a suite's checks found. The same finding in every round is told once. */
export type Findings = Set<string>;

export function sizeText({ width, height }: PictureSize): string {
  return `${width}×${height}`;
}

/** Takes the picture that a run has just written, and checks it against the library. */
export async function takePicture(
  bench: Workbench,
  name: string,
  picture: Picture,
  found: Findings,
  check = checkSampledPixels,
): Promise<Canvas> {
  const image = await decodeImage(bench.take(PICTURE_FILE));
  checkSize(name, image, picture);
  found.add(check(`${name}, against the library`, image, bench.expected(picture)));
  return image;
}

/** `raylight render`, from the start of the process to its exit with the PNG written. */
export function renderCommand(
  bench: Workbench,
  name: string,
  picture: Picture,
  found: Findings,
  { threads, onPicture, root = ROOT }: { threads?: number; onPicture?: (image: Canvas) => void; root?: string } = {},
): Contender {
  const { file, ...flags } = { ...picture, threads, output: PICTURE_FILE };
  const words = Object.entries(flags).flatMap(([flag, value]) =>
    value === undefined ? [] : [`--${flag}`, `${value}`],
  );
  return {
    name,
    async run() {
      const { seconds, peakBytes } = bench.run(process.execPath, commandIn(root), "render", file, ...words);
      const image = await takePicture(bench, name, picture, found);
      onPicture?.(image);
      return { Time: seconds, "Peak memory": peakBytes };
    },
  };
}
