// npm test [-- slow | shared | library]: runs a suite's jobs side by side, and ends with the count of all their tests.
import { spawn } from "node:child_process";
import { appendFileSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { stripVTControlCharacters } from "node:util";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
const scratch = mkdtempSync(join(tmpdir(), "raylight-test-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

/** A row for each feature file, from Cucumber's report. */
function chapterRows(report) {
  return JSON.parse(readFileSync(report, "utf8")).map(({ name, tags, elements }) => {
    const passed = elements.filter(({ steps }) => steps.every(({ result }) => result.status === "passed")).length;
    const chapter = tags.map((tag) => /^@ch0?(\d+)$/.exec(tag.name)?.[1]).find(Boolean) ?? "bonus";
    const count = `${passed}/${elements.length}`;
    return `  ${passed === elements.length ? "✓" : "✗"} ${chapter.padStart(5)}  ${count.padStart(7)}  ${name}`;
  });
}

function scenarios(title, profile, ...paths) {
  const report = join(mkdtempSync(join(scratch, "report-")), "report.json");
  const formats = ["--format", "summary", "--format", `"json":"${report}"`];
  return {
    title,
    command: ["node_modules/@cucumber/cucumber/bin/cucumber.js", "--profile", profile, ...formats, ...paths],
    read(output) {
      const [, total = 0, outcomes = ""] = /^(\d+) scenarios? \((.*)\)/m.exec(output) ?? [];
      const passed = Number(/(\d+) passed/.exec(outcomes)?.[1] ?? 0);
      return { passed, failed: total - passed, skipped: 0, rows: total > 0 ? chapterRows(report) : [] };
    },
  };
}

function tests(title, patterns) {
  return {
    title,
    command: ["node_modules/mocha/bin/mocha.js", "--fail-zero", "--forbid-only", ...patterns],
    read(output) {
      const count = (word) => Number(new RegExp(`^ +(\\d+) ${word}`, "m").exec(output)?.[1] ?? 0);
      return { passed: count("passing"), failed: count("failing"), skipped: count("pending"), rows: [] };
    },
  };
}

const areas = (names) =>
  tests(
    `Tests of ${names.join(", ")}`,
    names.map((name) => `test/${name}/**/*.test.ts`),
  );
const eachFile = (folder) =>
  readdirSync(folder)
    .filter((name) => name.endsWith(".test.ts"))
    .map((name) => tests(`${folder}/${name}`, [`${folder}/${name}`]));

const OF_LIBRARY = ["book", "library", "fast", "path"];
/** These test the library's additions together with the engine's. */
const BEYOND_THE_BOOK = ["picture", "surface", "gltf", "stage"];
const OF_COMMAND = ["cli", "learn"];
const others = () =>
  readdirSync("test").filter((name) => ![...OF_LIBRARY, ...OF_COMMAND, "fuzz", "slow", "shared"].includes(name));

/** Started last, these would leave the other cores idle. */
const isLong = ({ title }) => /package|bench|languages|diagnose\.test/.test(title);

/** These mostly wait for locks and timeouts, so they run one by one beside the jobs that have a core each. */
const isIdle = ({ title }) => title.startsWith("test/slow/farm");

const SUITES = {
  default: () => [
    scenarios("The chapters, on the book's own algorithms", "book"),
    scenarios("The chapters, on the library", "default"),
    scenarios("The chapters, on the fast layer and the SIMD kernel", "fast"),
    areas(others()),
    areas(OF_COMMAND),
    areas(OF_LIBRARY),
  ],
  library: () => [
    scenarios("The chapters, on the book's own algorithms", "book"),
    scenarios("The chapters, on the library", "default"),
    areas(OF_LIBRARY),
    areas(BEYOND_THE_BOOK),
  ],
  slow: () => [...eachFile("test/slow").sort((a, b) => isLong(b) - isLong(a)), areas(["fuzz"])],
  shared: () => [
    ...["features", "bonus"].flatMap((folder) =>
      ["book", "default", "fast"].map((profile) => ({
        ...scenarios(`The book's own ${folder}, on the ${profile} profile`, profile, `../shared/book/${folder}`),
        isBrief: true,
      })),
    ),
    ...eachFile("test/shared"),
  ],
};

const totals = { passed: 0, failed: 0, skipped: 0 };

/** Runs a job, and gives its report. */
async function run({ title, command, read, isBrief }) {
  const started = performance.now();
  // Extra certificates can double the start-up of each Node that a job starts. Only installing packages needs them.
  const env = title.includes("package") ? process.env : { ...process.env, NODE_EXTRA_CA_CERTS: undefined };
  const child = spawn(process.execPath, command, { env, stdio: ["ignore", "pipe", "pipe"] });
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.setEncoding("utf8").on("data", (text) => (output += text));
  const status = await new Promise((resolve) => child.on("close", resolve));
  const { rows, ...counts } = read(stripVTControlCharacters(output));
  // A job that crashed, or ran nothing, has failed even if it counted no failure.
  if (status !== 0 || counts.passed + counts.skipped === 0) counts.failed ||= 1;
  for (const key of Object.keys(totals)) totals[key] += counts[key];
  return [
    `\n${title} (${Math.round((performance.now() - started) / 1000)} s)`,
    ...(isBrief ? [] : rows),
    output
      .replace(/^\s*[.,!]+\n/gm, "")
      .trim()
      .replace(/^ {0,2}/gm, "  "),
  ].join("\n");
}

const suite = process.argv[2] ?? "default";
if (!Object.hasOwn(SUITES, suite)) {
  console.error(`There is no suite "${suite}". Give none, or one of: slow, shared, library.`);
  process.exit(2);
}
const jobs = SUITES[suite]();
// The book's own chapters take a few seconds, and are what its reader should see first.
const first = suite === "default" ? run(jobs.shift()).then(console.log) : undefined;

async function work(queue) {
  while (queue.length > 0) {
    const report = await run(queue.shift());
    await first;
    console.log(report);
  }
}

const busy = jobs.filter((job) => !isIdle(job));
await Promise.all([
  Promise.resolve(first).then(() => work(busy)),
  ...Array.from({ length: Math.min(availableParallelism(), 4) - 1 }, () => work(busy)),
  work(jobs.filter(isIdle)),
]);

const { passed, failed, skipped } = totals;
console.log(`\n${passed} passed, ${failed} failed${skipped > 0 ? `, ${skipped} skipped` : ""}`);
if (process.env.RAYLIGHT_TALLY) appendFileSync(process.env.RAYLIGHT_TALLY, `${passed} ${failed}\n`);
process.exitCode = failed > 0 ? 1 : 0;
