import { expect } from "chai";
import { environmentMap, render, texture, WHITE } from "../../src/index.js";
import { decodeTextureImage, modelScene, parseScene, readModel } from "../../src/io/index.js";
import { buildSubject } from "../../src/io/subject/subject.js";

const FILES = {
  "spike.obj": Buffer.from("v 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 4\nf 1 3 2\nf 1 2 4\nf 2 3 4\nf 3 1 4\n"),
  "sky.hdr": Buffer.from([
    ...Buffer.from("#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y 1 +X 3\n"),
    ...[200, 9, 9, 128, 9, 200, 9, 128, 9, 9, 200, 128],
  ]),
};
const resolve = (path) => FILES[path];
const STUDIO = "- { add: studio, file: spike.obj, width: 8, height: 6, up: z, orbit: [1, 0.2] }\n";
const pixelsOf = ({ camera, world }) => Array.from(render(camera, world).pixels, (value) => value.toFixed(6));

describe("a scene that is a studio", () => {
  const view = { width: 8, height: 6, orbit: { azimuth: 1, elevation: 0.2 } };
  const model = () => readModel("spike.obj", resolve, { up: "z" });

  it("is the scene that modelScene makes", async () => {
    expect(pixelsOf(await parseScene(STUDIO, { resolve }))).to.eql(pixelsOf(modelScene(await model(), view)));
  });

  it("is set up for the command's flags, as a bare model is", async () => {
    const files = { resolve, open: async () => STUDIO };
    const cases = [{ transparent: true }, { background: WHITE }, { exposure: "auto" }, { width: 4, height: 9 }];
    for (const flags of cases) {
      const scene = await buildSubject({ path: "a.yml", kind: "scene", flags }, files);
      const bare = modelScene(await model(), { ...view, ...flags });
      expect([scene.options, pixelsOf(scene)]).to.eql([bare.options, pixelsOf(bare)]);
    }
  });

  it("has its panorama the same way round", async () => {
    const environment = environmentMap(texture(await decodeTextureImage(FILES["sky.hdr"])), { rotation: 1 });
    const scene = await parseScene(`${STUDIO}- { add: environment, file: sky.hdr, rotation: 1 }`, { resolve });
    expect(scene.options.integrator).to.equal("path");
    expect(pixelsOf(scene)).to.eql(pixelsOf(modelScene(await model(), { ...view, environment })));
  });

  it("names what cannot be honoured", async () => {
    const faultOf = (text) => parseScene(text, { resolve }).catch(({ message }) => message);
    expect(await faultOf(`${STUDIO}- add: cube`)).to.match(/^line 2:3: only an environment can go with a studio/);
    expect(await faultOf("- { add: studio, file: lost.obj }")).to.include('cannot find the model "lost.obj"');
    expect(await faultOf("- { add: studio, file: spike.obj, camera: 0 }")).to.match(
      /^line 1:43: camera "0" is not among/,
    );
  });

  it("leaves the name to a scene that has defined it", async () => {
    const text =
      "- { add: camera, from: [0, 0, 5], to: [0, 0, 0], field-of-view: 1 }\n- { define: studio, value: { add: cube } }\n- add: studio";
    expect((await parseScene(text)).world.objects[0].kind).to.equal("cube");
  });
});
