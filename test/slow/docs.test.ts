// Runs the code blocks of the README and the guides, in a folder that has the files that they speak of.
// The blocks of docs/browser.md need a page, and are run by the browser tests.
import { spawnSync } from "node:child_process";
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { expect } from "chai";
import { transformSync } from "esbuild";
import { listDevices } from "../../src/engine/index.js";
import { canvas, canvasToPpm } from "../../src/index.js";
import { parseScene } from "../../src/io/index.js";
import { hasRedis, startRedis } from "../farm/redis.js";
import { FILM } from "../farm/support.js";
import { dracoGlb, HDR } from "./package/samples.js";

const PAGES = [
  "README.md",
  "CONTRIBUTING.md",
  "examples/README.md",
  ...readdirSync("docs")
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];
const COMMAND = resolve("dist/cli/main.cjs");
const { scripts } = JSON.parse(readFileSync("package.json", "utf8"));
const STARTER_SCRIPTS = ["watch"];

const blocksOf = (page) =>
  [...readFileSync(page, "utf8").matchAll(/^```(\w*)\n(.*?)^```/gms)].map(([, language, code]) => ({ language, code }));
const ROOM = blocksOf("docs/scenes.md").find(({ language }) => language === "yaml").code;

/** These wait for ever, or need a farm, a reader's project or a second device. Their flags are still checked. */
const CANNOT_RUN = /--watch|farm|cargo|--device 1|^check$/;

describe("the manual", () => {
  let folder;
  let hasDevice;
  const node = (...args) => spawnSync(process.execPath, args, { cwd: folder, encoding: "utf8" });

  before(async () => {
    hasDevice = await listDevices().then(
      (devices) => devices.length > 0,
      () => false,
    );
    folder = mkdtempSync(join(tmpdir(), "raylight-docs-"));
    mkdirSync(join(folder, "node_modules"));
    symlinkSync(resolve("."), join(folder, "node_modules/raylight"));
    symlinkSync(resolve("node_modules/three"), join(folder, "node_modules/three"));
    symlinkSync(resolve("examples"), join(folder, "examples"));
    copyFileSync("bench/reference.yml", join(folder, "reference.yml"));
    copyFileSync("test/io/fixtures/rgb.jpg", join(folder, "photo.jpg"));
    copyFileSync("test/learn/learners/book.js", join(folder, "tracer.ts"));
    writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
    writeFileSync(join(folder, "room.yml"), ROOM);
    for (const name of ["bunny", "teapot", "dragon"])
      writeFileSync(join(folder, `${name}.obj`), "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n");
    for (const name of ["clock", "mine"]) writeFileSync(join(folder, `${name}.ppm`), canvasToPpm(canvas(4, 3)));
    for (const name of ["ours", "sky"]) node(COMMAND, "convert", "mine.ppm", `${name}.png`);
    writeFileSync(join(folder, "film.yml"), FILM);
    writeFileSync(join(folder, "model.glb"), await dracoGlb());
    writeFileSync(join(folder, "sky.hdr"), HDR);
  });
  after(() => rmSync(folder, { recursive: true, force: true }));

  function testProgram(code) {
    const javascript = transformSync(code, { loader: "ts" }).code;
    writeFileSync(join(folder, "block.js"), javascript);
    const { status, stdout, stderr } = node("block.js");
    expect(status, stderr).to.equal(0);
    const promised = [...code.matchAll(/\/\/ prints (.*)/g)].map(([, line]) => line);
    if (promised.length > 0) expect(stdout.trimEnd().split("\n")).to.deep.equal(promised);
  }

  function testCommand(line) {
    const words = line.split(/\s+/);
    const help = node(COMMAND, ...words.slice(0, words[0] === "farm" ? 2 : 1), "--help").stdout;
    expect(help).to.include(`raylight ${words[0]}`);
    for (const flag of words.filter((word) => /^--\w/.test(word))) expect(help).to.include(flag);
    if (CANNOT_RUN.test(line) || (!hasDevice && /opencl|devices/.test(line))) return;
    const smaller =
      words[0] === "render" && !line.includes("--width 200")
        ? ["--width", "40", "--height", "30", "--samples", "2"]
        : [];
    rmSync(join(folder, "my-tracer"), { recursive: true, force: true });
    const { status, stdout, stderr } = node(COMMAND, ...words, ...smaller);
    expect(status, stdout + stderr).to.equal(0);
  }

  for (const page of PAGES) {
    describe(page, () => {
      const text = readFileSync(page, "utf8");

      it("links only to what exists, and names only scripts that exist", () => {
        for (const [, target, anchor] of text
          .replace(/^```.*?^```/gms, "")
          .matchAll(/(?:\]\(|src=")(?!https?:)([^)"#]*)(?:#([^)]*))?[)"]/g)) {
          const file = target ? join(dirname(page), target) : page;
          expect(existsSync(file), file).to.equal(true);
          if (!anchor) continue;
          const headings = readFileSync(file, "utf8").match(/^#+ .*/gm);
          expect(
            headings.map((line) =>
              line
                .toLowerCase()
                .replace(/^#+ |[^\w -]/g, "")
                .replaceAll(" ", "-"),
            ),
          ).to.include(anchor);
        }
        for (const [, script] of text.matchAll(/npm run ([a-z:]+)/g))
          expect([...Object.keys(scripts), ...STARTER_SCRIPTS]).to.include(script);
      });

      for (const [i, { language, code }] of blocksOf(page).entries()) {
        if (code.includes('from "raylight/farm"')) {
          it(`has a program that runs on a farm in block ${i + 1}`, async function () {
            if (!hasRedis()) this.skip();
            const { url, remove } = await startRedis();
            try {
              expect(code).to.include('"redis://queue:6379"').and.include("samples: 1024");
              testProgram(code.replaceAll("redis://queue:6379", url).replace("samples: 1024", "samples: 1"));
            } finally {
              await remove();
            }
          });
        } else if (
          /^[jt]s$/.test(language) &&
          /^import .*"raylight(?!\/steps)/m.test(code) &&
          page !== "docs/browser.md"
        ) {
          it(`has a program that runs in block ${i + 1}`, function () {
            if (!hasDevice && code.includes("opencl")) this.skip();
            testProgram(code);
          });
        } else if (language === "yaml") {
          it(`has a valid scene in block ${i + 1}`, async () => {
            const { world } = await parseScene(code === ROOM ? code : `${ROOM}\n${code}`, {
              strict: true,
              resolve: (name) => readFileSync(join(folder, name)),
            });
            expect(world.objects).to.not.have.length(0);
          });
        } else if (language === "sh") {
          for (const [, line] of code.matchAll(/^(?:npx )?raylight ([^#\n]*)/gm))
            it(`runs raylight ${line.trim()}`, () => testCommand(line.trim()));
        }
      }
    });
  }
});
