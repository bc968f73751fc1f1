// Finds and runs the programs in examples/. The runner, the gallery and the tests share it.
import { readdirSync, readFileSync } from "node:fs";

const ROOT = new URL("../examples/", import.meta.url);

/** Each program, with the summary that its first line gives. */
export const EXAMPLES = ["chapters/", "bonus/"].flatMap((folder) =>
  readdirSync(new URL(folder, ROOT))
    .filter((file) => file.endsWith(".ts"))
    .sort()
    .map((file) => {
      const url = new URL(folder + file, ROOT);
      const [, chapter, name] = /^(?:(\d+)-)?(.*)\.ts$/.exec(file);
      const summary = /^\/\/ (.*)/.exec(readFileSync(url, "utf8"))?.[1] ?? "";
      return { url, name, chapter: chapter && Number(chapter), summary };
    }),
);

/** The example with this name or chapter number, if there is one. */
export function findExample(wanted) {
  return EXAMPLES.find(({ name, chapter }) => name === wanted || chapter === Number(wanted));
}

/** Resolves to a canvas, or to text. An example may leave files that it needs in `folder`. */
export async function runExample({ url }, width, folder) {
  const { default: run } = await import(url.href);
  return run(width, folder);
}
