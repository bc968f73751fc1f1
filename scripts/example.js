// npm run example -- CHAPTER|NAME [WIDTH]
import { mkdirSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { RaylightError } from "raylight";
import { writeImage } from "raylight/io";
import { EXAMPLES, findExample, runExample } from "./examples.js";

const USAGE = "Usage: npm run example -- CHAPTER|NAME [WIDTH]";
const LIST = EXAMPLES.map(
  ({ chapter, name, summary }) => `${String(chapter ?? "").padStart(4)}  ${name.padEnd(16)}${summary}`,
);

function fail(message) {
  console.error(message);
  process.exit(1);
}

const [wanted, width = "800", ...extra] = process.argv.slice(2);
if (wanted === undefined || wanted === "--help") {
  console.log([USAGE, "", ...LIST].join("\n"));
} else {
  const example = findExample(wanted) ?? fail([`There is no example "${wanted}". There are:`, "", ...LIST].join("\n"));
  if (!/^[1-9]\d*$/.test(width) || extra.length > 0) fail(`${USAGE}\nWIDTH is a whole number of pixels, such as 800.`);
  const folder = resolve("out");
  mkdirSync(folder, { recursive: true });

  const result = await runExample(example, Number(width), folder).catch((error) => {
    if (error instanceof RaylightError) fail(error.message);
    throw error;
  });
  const isText = typeof result === "string";
  const file = join(folder, `${example.name}.${isText ? "txt" : "png"}`);
  if (isText) {
    console.log(`${result}\n`);
    writeFileSync(file, `${result}\n`);
  } else {
    await writeImage(file, result);
  }
  console.log(`Wrote ${file}`);
}
