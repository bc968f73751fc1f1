import { mkdirSync } from "node:fs";
import { expect } from "chai";
import { encodeImage, loadTextureImage } from "../../src/io/index.js";
import { useFolder } from "../cli/command.js";
import { toGlb, triangleJson } from "../gltf/files.js";

/** Four columns of a panorama, about −z, +x, +z and −x, each turned an eighth: red, green, blue and white. */
const PANORAMA = await encodeImage(
  { width: 4, height: 1, pixels: Float32Array.of(1, 0, 0, 0, 1, 0, 0, 0, 1, 1, 1, 1), encoding: "linear" },
  "exr",
);

describe("the picture's flags", () => {
  const { at, write, run } = useFolder();
  beforeEach(() => {
    write("a.glb", toGlb(triangleJson()));
    write("sky.exr", PANORAMA);
  });

  async function texels(line, file = "o.exr") {
    expect(await run(["render", ...line.split(" "), "-q", "-o", file])).to.eql({ status: 0, stdout: "", stderr: "" });
    return [...(await loadTextureImage(at(file))).texels];
  }
  const near = (values) => values.map((value) => Math.round(100 * value) / 100 + 0);
  const FRONT = "a.glb --no-floor --from 0,0,2 --to 0,0,0 --field-of-view 30deg --width 2 --height 2";

  it("show a model unmirrored, with its coverage as alpha", async () => {
    const alphas = (await texels(`${FRONT} --transparent`, "o.png")).filter((_, i) => i % 4 === 3);
    // The triangle lies toward +x and +y, which is up and to the right.
    expect([alphas[0], alphas[1] > 200, alphas[2], alphas[3]]).to.eql([0, true, 0, 0]);
  });

  it("give depths in the model's own units, in a region", async () => {
    expect(near(await texels(`${FRONT} --pass depth --region 1,0,1,1`))).to.eql([2, 2, 2, 1]);
  });

  it("put the middle of a panorama along +x, with u growing toward +z", async () => {
    const toward = (to, more = "") =>
      texels(
        `a.glb --no-floor --from 5,5,5 --to ${to} --field-of-view 0.001 --width 1 --height 1 --environment sky.exr${more}`,
      );
    expect(near(await toward("6,5,6"))).to.eql([0, 0, 1, 1]);
    expect(near(await toward("6,5,4"))).to.eql([0, 1, 0, 1]);
    expect(near(await toward("6,5,4", " --environment-rotation 90deg --environment-strength 3"))).to.eql([0, 0, 3, 1]);
  });

  it("keep a panorama the right way round in a scene, from its key or from the flag", async () => {
    const camera = "- { add: camera, width: 1, height: 1, field-of-view: 0.001, from: [0, 0, 0], to: [1, 0, -1] }\n";
    write("key.yml", `${camera}- { add: environment, file: sky.exr, strength: 2 }`);
    write("bare.yml", camera);
    expect(near(await texels("key.yml --integrator path"))).to.eql([0, 0, 2, 1]);
    expect(near(await texels("bare.yml --integrator path --environment sky.exr"))).to.eql([0, 0, 1, 1]);
  });

  it("denoise a bare glTF unless told not to, or to use the book's shading", async () => {
    for (const [flag, denoises] of [
      ["--samples=2", true],
      ["--no-denoise", false],
      ["--integrator=whitted", false],
    ]) {
      const { status, stdout } = await run(["render", "a.glb", "--width", "8", "--stats", flag]);
      expect([status, /^denoise /m.test(stdout)]).to.eql([0, denoises]);
    }
  });

  it("keep a glTF's files within --root", async () => {
    mkdirSync(at("in"));
    write("out.bin", new Uint8Array(36));
    write("in/b.gltf", JSON.stringify({ ...triangleJson(), buffers: [{ byteLength: 36, uri: "..%2Fout.bin" }] }));
    const { status, stderr } = await run(["render", "in/b.gltf", "--root", "in"]);
    expect([status, /out\.bin.*outside/.test(stderr)]).to.eql([1, true]);
  });

  for (const [line, reason] of [
    ["--transparent -o a.jpg", /needs a format with alpha/],
    ["--region 0,0,900,9", /outside the picture of 800×600/],
    ["--from 1,2", /3 numbers with commas between: X,Y,Z/],
    ["--field-of-view 45", /less than π/],
    ["--camera 0", /not among the model's cameras; it has none/],
    ["--environment-strength 2", /go with --environment/],
    ["--noise 5", /noise must be 1 or less/],
    ["--time-limit 0", /must be more than 0/],
  ]) {
    it(`refuse ${line}`, async () => {
      const { status, stderr } = await run(["render", "a.glb", ...line.split(" ")]);
      expect(status).to.equal(1);
      expect(stderr).to.match(reason);
    });
  }
});
