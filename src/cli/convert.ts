import { loadImage, writeImage } from "../io/images/disk.js";
import { checkOutput, isStandardOutput } from "./output.js";
import { say, tell } from "./terminal.js";

export async function convertCommand(input: string, output: string): Promise<void> {
  await checkOutput(output, [input]);
  const image = await loadImage(input);
  await writeImage(output, image);
  (isStandardOutput(output) ? tell : say)(
    `Wrote ${output === "-" ? "to standard output" : output} (${image.width}×${image.height})`,
  );
}
