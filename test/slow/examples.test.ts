import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { expect } from "chai";
import { canvasToRgba, resizeCamera, type Canvas } from "raylight";
import { renderImage } from "raylight/engine";
import { loadScene, loadImage } from "raylight/io";
import { EXAMPLES, findExample, runExample } from "../../scripts/examples.js";

const WIDTH = 40;

/** A blank picture, or a bare floor's smooth shading, has no sharp edges. */
function expectSomethingDrawn(picture: Canvas) {
  expect(picture.width).to.equal(WIDTH);
  expect(picture.pixels.every(Number.isFinite)).to.equal(true);
  const bytes = canvasToRgba(picture);
  const edges = bytes.filter((value, i) => i % (4 * WIDTH) >= 4 && Math.abs(value - bytes[i - 4]) > 32);
  expect(edges.length).to.be.above(WIDTH);
}

let folder: string;

function inTemporaryFolder() {
  before(() => (folder = mkdtempSync(join(tmpdir(), "raylight-examples-"))));
  after(() => rmSync(folder, { recursive: true }));
}

describe("the example programs", () => {
  const texts: Record<string, RegExp> = { projectile: /lands after 22 ticks/, matrices: /to \(1, 6, 3, 4\)/ };
  inTemporaryFolder();

  it("include one for each chapter, and are all in the README", () => {
    for (let chapter = 1; chapter <= 17; chapter++) expect(findExample(String(chapter))).to.include({ chapter });
    const readme = readFileSync("examples/README.md", "utf8");
    for (const { name } of EXAMPLES) expect(readme).to.contain(`[${name}]`);
  });

  for (const example of EXAMPLES) {
    it(`${example.name} makes something`, async () => {
      const result = await runExample(example, WIDTH, folder);
      if (example.name in texts) expect(result).to.match(texts[example.name]);
      else expectSomethingDrawn(result);
    });
  }
});

describe("the example scenes", () => {
  for (const file of readdirSync("examples/scenes").filter((name) => name.endsWith(".yml"))) {
    it(`${file} loads with no warning and draws something`, async () => {
      const { camera, world, warnings } = await loadScene(join("examples/scenes", file));
      expect(warnings).to.eql([]);
      // A scene with no lamps is lit by its emissive shapes, which takes paths.
      const options = world.lights.length > 0 ? {} : ({ integrator: "path", samples: 16 } as const);
      expectSomethingDrawn(
        await renderImage(resizeCamera(camera, { width: WIDTH }), world, { ...options, threads: 1 }),
      );
    });
  }
});

describe("npm run example", () => {
  inTemporaryFolder();
  const script = ["--import", pathToFileURL("scripts/register.js").href, resolve("scripts/example.js")];
  const run = (...args: string[]) =>
    spawnSync(process.execPath, [...script, ...args], { cwd: folder, encoding: "utf8" });

  it("writes the picture where it says", async () => {
    const { status, stdout } = run("6", String(WIDTH));
    expect(status).to.equal(0);
    expectSomethingDrawn(await loadImage(stdout.replace(/^Wrote /, "").trim()));
  });

  it("lists the examples when asked for one that does not exist", () => {
    const { status, stderr } = run("teapot");
    expect(status).to.equal(1);
    expect(stderr).to.match(/no example "teapot"[^]* 4 {2}clock /);
  });
});
