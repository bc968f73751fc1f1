import { spawnSync } from "node:child_process";
import { expect } from "chai";
import { stress } from "../engine/stress.js";

const IMPORTS = `import * as R from "raylight"; import { compile, renderImage } from "raylight/engine";
  const view = (width, height) => R.camera(width, height, 1, R.translation(0, 0, -3));`;

/** The most megabytes that a program holds while it does a task again and again. */
function peakOf(times, setup, task) {
  const program = `${IMPORTS} ${setup}; let peak = 0;
    for (let i = 0; i < ${times}; i++) { ${task}; peak = Math.max(peak, process.memoryUsage.rss()); }
    console.log(peak / 1e6);`;
  const { stdout, stderr } = spawnSync(process.execPath, ["--input-type=module", "-e", program], { encoding: "utf8" });
  expect(stderr).to.equal("");
  return parseFloat(stdout);
}

describe("the engine in a service", function () {
  this.timeout(300_000);

  for (const seed of [2, 3, 4]) it(`keeps its renders apart under stress, with seed ${seed}`, () => stress(seed, 200));

  const GLOBE = `const image = R.canvas(2048, 2048); image.pixels.fill(0.5);
    const scene = R.world({ environment: R.textureMap(R.uvImage(image), "spherical") })`;

  it("renders a world of 50 MB 60 times in 400 MB", () => {
    expect(peakOf(60, GLOBE, "await renderImage(view(200, 150), scene, { threads: 2 })")).to.be.below(400);
  });

  it("does so while the texture is painted on", () => {
    const task = "image.pixels[0] = i; await renderImage(view(200, 150), scene, { threads: 2 })";
    expect(peakOf(20, GLOBE, task)).to.be.below(400);
  });

  it("drops 1.5 GB of pictures as it goes", () => {
    expect(peakOf(60, "", "await renderImage(view(1920, 1080), R.world(), { threads: 2 })")).to.be.below(600);
  });

  it("drops 1 GB of compiled worlds that are never released, within one synchronous loop", () => {
    const setup = "const skin = { width: 600, height: 600, pixels: new Float32Array(3 * 600 * 600) }";
    const task = `skin.pixels[0] = i; compile(R.world({ environment: R.textureMap(R.uvImage(skin), "planar") }))`;
    expect(peakOf(240, setup, task)).to.be.below(500);
  });

  describe("under ulimit -v", () => {
    before(function () {
      if (process.platform !== "linux" || process.arch !== "x64") this.skip();
    });
    const program = `${IMPORTS} await renderImage(view(300, 300), R.defaultWorld(), { threads: 24 })
      .then(() => console.log("rendered"), (error) => console.log(error.name, error.message));`;
    const limited = (kilobytes) =>
      spawnSync("sh", ["-c", `ulimit -v ${kilobytes}; exec "$0" --input-type=module`, process.execPath], {
        input: program,
        encoding: "utf8",
      }).stdout;

    it("names the cause and the cure where there is no room for a memory", () => {
      expect(limited(4e6)).to.match(/^RaylightError The engine could not reserve memory .*ulimit -v.*trap-handler/);
    });

    it("starts only the workers that there is room for", () => expect(limited(13e6)).to.equal("rendered\n"));
  });
});
