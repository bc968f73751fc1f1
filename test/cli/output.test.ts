import { closeSync, openSync, readdirSync, readFileSync } from "node:fs";
import { expect } from "chai";
import { camera, canvas, world } from "../../src/index.js";
import { renderImage } from "../../src/engine/index.js";
import { encodeImage } from "../../src/io/index.js";
import { renderPaths } from "../../src/path-tracing.js";
import { STAGE } from "../io/scene-helpers.js";
import { useFolder } from "./command.js";

const BALL = `- add: sphere${STAGE}`;
const [SRGB, LINEAR] = ["sRGB 00, gAMA 0000b18f", "gAMA 000186a0"];

/** The chunks between a PNG's header and its pixels. */
function colorSpaceOf(png) {
  const bytes = Buffer.from(png);
  const chunks = [];
  for (let at = 33; bytes.toString("latin1", at + 4, at + 8) !== "IDAT"; at += bytes.readUInt32BE(at) + 12) {
    const data = bytes.toString("hex", at + 8, at + 8 + bytes.readUInt32BE(at));
    chunks.push(`${bytes.toString("latin1", at + 4, at + 8)} ${data}`);
  }
  return chunks.join(", ");
}

describe("the command's pictures", () => {
  const { at, write, run } = useFolder();

  it("go to standard output for -, with the words on standard error", async () => {
    write("ball.yml", BALL);
    const running = run(["render", "ball.yml", "-o", "-", "--stats", "--encoding", "linear"], { encoding: "latin1" });
    const { status, stdout, stderr } = await running;
    expect([status, readdirSync(at())]).to.eql([0, ["ball.yml"]]);
    expect(stderr).to.match(/^Wrote to standard output .*camera rays/s);
    expect(colorSpaceOf(Buffer.from(stdout, "latin1"))).to.equal(LINEAR);

    write("linear.png", Buffer.from(stdout, "latin1"));
    const file = openSync(at("copy.png"), "w");
    await run(["convert", "linear.png", "-"], { stdio: ["ignore", file, "pipe"] });
    closeSync(file);
    expect(readFileSync(at("copy.png"), "latin1")).to.equal(stdout);
  });

  it("say that they are sRGB", async () => {
    write("ball.yml", BALL);
    await run(["render", "ball.yml"]);
    expect(colorSpaceOf(readFileSync(at("ball.png")))).to.equal(SRGB);
  });
});

describe("the library's PNGs", () => {
  it("say that they are sRGB, unless linear values were asked for", async () => {
    const spaceOf = async (picture) => colorSpaceOf(await encodeImage(await picture, "png"));
    expect(await spaceOf(canvas(1, 1))).to.equal(SRGB);
    for (const draw of [renderPaths, renderImage]) {
      expect(await spaceOf(draw(camera(1, 1, 1), world()))).to.equal(SRGB);
      expect(await spaceOf(draw(camera(1, 1, 1), world(), { encoding: "linear" }))).to.equal(LINEAR);
    }
  });
});
