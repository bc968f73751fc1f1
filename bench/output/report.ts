import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { BenchError } from "../harness/errors.js";
import type { Results } from "../harness/results.js";
import { ladderChart } from "./chart.js";
import { suiteText } from "./suite-text.js";

const PAGES = ["performance.md", "making-it-fast.md"];
const CHART = join("images", "ladder.svg");

/** A marked part of a page. Its name is a suite's, or "machine". */
const SECTION = /<!-- bench:(\w+) -->[^]*?<!-- \/bench:\1 -->/g;

/**
 * Rewrites the marked parts of the pages in `folder`, and the chart, and says what it did. A page is rewritten whole
 * or not at all, so that its figures always come from the one run that it names.
 */
export function report(results: Results, folder: string): string[] {
  if (results.smoke) throw new BenchError("the figures of a --smoke run mean nothing; report a full one");
  const sections = new Map(results.suites.map((suite) => [suite.name, suiteText(suite)]));
  sections.set("machine", `Measured with \`${results.command}\` on ${results.date.slice(0, 10)}: ${results.machine}.`);

  const files = new Map<string, string>();
  const skipped: string[] = [];
  for (const file of PAGES.map((page) => join(folder, page))) {
    const page = readFileSync(file, "utf8");
    const lacking = [...page.matchAll(SECTION)].map(([, name]) => name).filter((name) => !sections.has(name));
    const filled = (_: string, name: string): string =>
      `<!-- bench:${name} -->\n\n${sections.get(name)}\n\n<!-- /bench:${name} -->`;
    if (lacking.length > 0) skipped.push(`Left ${file} alone: the results lack ${lacking.join(", ")}.`);
    else files.set(file, page.replace(SECTION, filled));
  }
  const ladder = results.suites.find(({ name }) => name === "ladder");
  if (ladder) files.set(join(folder, CHART), ladderChart(ladder));
  if (files.size === 0) throw new BenchError(`there is nothing to write.\n${skipped.join("\n")}`);

  for (const [file, contents] of files) {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, contents);
  }
  return [...[...files.keys()].map((file) => `Wrote ${file}.`), ...skipped];
}
