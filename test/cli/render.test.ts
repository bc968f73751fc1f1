import { once } from "node:events";
import { mkdirSync, readdirSync, readFileSync, realpathSync } from "node:fs";
import { expect } from "chai";
import { PICTURE_FORMATS } from "../../src/io/files/output-format.js";
import { FILM_FORMATS } from "../../src/io/film/film-format.js";
import { IMAGE_READERS } from "../../src/io/images/formats.js";
import { MODEL_FORMATS } from "../../src/io/models/formats.js";
import { canvas, canvasToRgba, render, resizeCamera } from "../../src/index.js";
import { encodeImage, loadScene, loadImage } from "../../src/io/index.js";
import { EVERYTHING, FILES, STAGE } from "../io/scene-helpers.js";
import { useFolder } from "./command.js";

const BALL = `- add: sphere${STAGE}`;

describe("raylight render", () => {
  const { at, write, run } = useFolder();

  it("writes a PNG named after the scene in the current folder, and says where", async () => {
    mkdirSync(at("scenes"));
    write("scenes/ball.yml", BALL);
    const { status, stdout, stderr } = await run(["render", "scenes/ball.yml", "--height", "12"]);
    expect([status, stderr]).to.eql([0, ""]);
    expect(stdout).to.contain(`Wrote ${realpathSync(at("ball.png"))} (16×12)`);
    expect(await loadImage(at("ball.png"))).to.include({ width: 16, height: 12 });
  });

  for (const backend of ["simd", "reference"]) {
    it(`passes size, depth, samples and seed to the ${backend} back end`, async () => {
      for (const [name, contents] of [...FILES, ["all.yml", EVERYTHING]]) write(name, contents);
      const flags = `--width 9 --height 7 --depth 1 --samples 3 --seed 7 --threads 2 --backend ${backend} --quiet`;
      expect(await run(`render all.yml -o all.ppm ${flags}`.split(" "))).to.eql({ status: 0, stdout: "", stderr: "" });
      const { camera, world } = await loadScene(at("all.yml"));
      const expected = render(resizeCamera(camera, { width: 9, height: 7 }), world, { depth: 1, samples: 3, seed: 7 });
      const actual = canvasToRgba(await loadImage(at("all.ppm")));
      canvasToRgba(expected).forEach((byte, i) => expect(actual[i]).to.be.closeTo(byte, 1));
      expect(readFileSync(at("all.ppm"), "utf8")).to.match(/^P3\n9 7\n/);
    });
  }

  it("prints each phase and the rays by kind", async () => {
    write("ball.yml", BALL);
    const { stdout } = await run(["render", "ball.yml", "--stats", "--quiet"]);
    for (const phase of ["start-up", "load", "compile", "trace", "encode and write"]) {
      expect(stdout).to.match(new RegExp(`^${phase} +\\d+\\.\\d ms$`, "m"));
    }
    expect(stdout).to.match(/^camera rays +48\nshadow rays +[1-9]\d*\nreflected rays +0\nrefracted rays +0$/m);
  });

  it("frames a bare model", async () => {
    write("wedge.obj", FILES.get("wedge.obj"));
    expect((await run(["render", "wedge.obj", "--width", "20", "--smooth"])).status).to.equal(0);
    const { pixels, height } = await loadImage(at("wedge.png"));
    const clay = pixels.filter((red, i) => i % 3 === 0 && red > 1.5 * pixels[i + 2]);
    expect([height, clay.length > 15]).to.eql([15, true]);
  });

  it("takes a crease angle as scenes do", async () => {
    write("wedge.obj", FILES.get("wedge.obj"));
    const draw = (angle) =>
      run(["render", "wedge.obj", "--width", "20", "--crease-angle", angle, "-o", `${angle}.ppm`]);
    const [, , , refused] = await Promise.all(["0", "180deg", "pi", "30"].map(draw));
    const [flat, round, same] = ["0", "180deg", "pi"].map((angle) => readFileSync(at(`${angle}.ppm`), "latin1"));
    expect([round === flat, round === same]).to.eql([false, true]);
    expect(refused.stderr).to.include("write 30deg");
  });

  it("shows warnings, and stops at them under --strict", async () => {
    write("s.yml", `- { add: cube, shadw: false }${STAGE}`);
    const message = 'unknown cube key "shadw". Did you mean "shadow"?\n';
    expect(await run(["render", "s.yml", "--strict"])).to.eql({
      status: 1,
      stdout: "",
      stderr: `s.yml:1:16: ${message}`,
    });
    expect(readdirSync(at())).to.eql(["s.yml"]);
    expect(await run(["render", "s.yml"])).to.include({ status: 0, stderr: `s.yml:1:16: warning: ${message}` });
  });

  it("never replaces a file that the render reads", async () => {
    const texture = await encodeImage(canvas(1, 1), "png");
    write("earth.png", texture);
    const pattern = "{ type: map, mapping: spherical, uv_pattern: { type: image, file: earth.png } }";
    write("earth.yml", `- { add: sphere, material: { pattern: ${pattern} } }${STAGE}`);
    expect((await run(["render", "earth.yml"])).stdout).to.contain("earth-render.png");
    expect((await run(["render", "earth.yml", "-o", "./earth.png"])).stderr).to.contain("the render reads it");
    expect(readFileSync(at("earth.png")).equals(texture)).to.equal(true);
  });

  const ENDLESS = ["--width", "4000", "--samples", "10000"];
  for (const [args, message] of [
    [["absent\x1b[2J.yml"], /^raylight: cannot read absent\\u001b\[2J.yml: there is no such file\n$/],
    [["s.yml", ...ENDLESS, "-o", "nowhere/a.png"], /^raylight: cannot write nowhere\/a.png: .*does not exist.*\n$/],
    [["s.yml", ...ENDLESS, "-o", "a.gif"], /^raylight: cannot write a.gif: .*\.png, \.webp, \.jpg, \.exr or \.ppm\n$/],
    [["s.yml", "--width", "1e9"], /^error: .*--width.*LIMITS\.pictureSide.*\n$/],
    [["s.yml", "--depth", "2.5\x07"], /^error: .*'2.5\\u0007'.*whole number.*\n$/],
    [["inner/s.yml", "--root", "inner"], /^inner\/s.yml:1:21: .*outside inner.*\n$/],
  ]) {
    it(`refuses ${JSON.stringify(args.join(" "))} with one line`, async () => {
      write("s.yml", BALL);
      mkdirSync(at("inner"));
      write("inner/s.yml", `- { add: obj, file: ../wedge.obj }${STAGE}`);
      const { status, stdout, stderr } = await run(["render", ...args]);
      expect([status, stdout]).to.eql([1, ""]);
      expect(stderr).to.match(message);
    });
  }

  it("ends with 130 on Ctrl-C, and leaves an existing picture as it was", async function () {
    if (process.platform === "win32") this.skip();
    write("s.yml", BALL);
    write("s.png", "precious");
    // Says when the command starts to listen for the signal, which is when it starts to trace.
    write(
      "announce.cjs",
      'process.on("newListener", (name) => name === "SIGINT" && setImmediate(console.log, "tracing"));',
    );
    const running = run(["render", "s.yml", ...ENDLESS], { nodeOptions: ["--require", at("announce.cjs")] });
    await once(running.child.stdout, "data");
    running.child.kill("SIGINT");
    expect(await running).to.include({ status: 130, stderr: "raylight: interrupted\n" });
    expect([readFileSync(at("s.png"), "utf8"), readdirSync(at()).length]).to.eql(["precious", 3]);
  });

  it("finishes quietly when nobody reads its output", async () => {
    write("s.yml", BALL);
    const running = run(["render", "s.yml", "--stats"]);
    running.child.stdout.destroy();
    expect(await running).to.include({ status: 0, stderr: "" });
    expect(readdirSync(at())).to.contain("s.png");
  });

  it("has --help and --version", async () => {
    const { version } = JSON.parse(readFileSync(new URL("../../package.json", import.meta.url), "utf8"));
    expect(await run(["--version"])).to.include({ status: 0, stdout: `${version}\n` });
  });

  it("has help that puts each flag in a group, and names every format", async () => {
    const { stdout } = await run(["render", "--help"]);
    expect(stdout).to.match(/^Noise and time:\n {2}--samples <n>/m);
    expect(stdout).not.to.match(/^Options:/m);
    const words = stdout.split(/[\s,;:]+/);
    expect(words).to.include.members([...MODEL_FORMATS, ...IMAGE_READERS].map(({ name }) => name));
    expect(words).to.include.members([...PICTURE_FORMATS, ...FILM_FORMATS].map(({ extensions }) => extensions[0]));
  });
});
