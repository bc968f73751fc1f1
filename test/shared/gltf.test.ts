// Public glTF models, and Cycles's pictures of ten of them.
import { expect } from "chai";
import { readdirSync, readFileSync } from "node:fs";
import { renderImage } from "../../src/engine/index.js";
import * as R from "../../src/index.js";
import { loadModel, loadTextureImage, modelScene } from "../../src/io/index.js";
import { toSrgb } from "../../src/path-tracing.js";

const GLTF = "../shared/gltf";
const SIDE = 48;
const BLENDERS_DEFAULT = R.physicalMaterial({ color: R.scaleColor(R.WHITE, toSrgb(0.8)) });

/** The picture in 48×48 cells, as the mean colour of what is covered in each, and how much is. */
function shrink(width, height, rgba) {
  const cells = Array.from({ length: SIDE * SIDE }, () => ({ sums: [0, 0, 0], alpha: 0, count: 0 }));
  for (let i = 0; i < width * height; i++) {
    const [x, y] = [((i % width) + 0.5) / width, (Math.floor(i / width) + 0.5) / height];
    const cell = cells[Math.floor(y * SIDE) * SIDE + Math.floor(x * SIDE)];
    for (const channel of [0, 1, 2]) cell.sums[channel] += rgba[4 * i + channel] * rgba[4 * i + 3];
    cell.alpha += rgba[4 * i + 3];
    cell.count++;
  }
  return cells.map(({ sums, alpha, count }) => ({
    color: sums.map((sum) => sum / (alpha || 1)),
    covered: alpha / count / 255,
  }));
}

describe("the shared glTF models", () => {
  for (const name of readdirSync(`${GLTF}/models`)) {
    it(`${name} shows`, async () => {
      const file = readdirSync(`${GLTF}/models/${name}`).find((each) => /\.gl(b|tf)$/.test(each));
      const { camera, world, options } = modelScene(await loadModel(`${GLTF}/models/${name}/${file}`), {
        width: 32,
        floor: false,
      });
      const { alpha, pixels } = await renderImage(camera, world, { ...options, samples: 4, transparent: true });
      expect(alpha.filter((covered) => covered > 0)).to.have.length.above(10);
      expect(pixels.some((channel) => channel > 0.1)).to.equal(true);
    });
  }
});

describe("beside Cycles", () => {
  let environment;
  before(async () => {
    environment = R.environmentMap(R.texture(await loadTextureImage("../shared/environments/lightroom_14b.hdr")));
  });

  for (const { model, from, to, ...view } of JSON.parse(readFileSync(`${GLTF}/views.json`, "utf8"))) {
    const name = model.split("/")[0];
    it(`${name} is within a mean of 8/255`, async () => {
      const aim = { ...view, from: R.point(...from), to: R.point(...to), environment, floor: false };
      // This one has no material, and Blender gives it its own in place of the specification's.
      const isBare = name === "SimpleSparseAccessor";
      const { shape } = await loadModel(`${GLTF}/models/${model}`, { mtl: !isBare });
      const { camera, world } = modelScene(R.withOptions(shape, { material: BLENDERS_DEFAULT }), aim);
      const picture = await renderImage(camera, world, { integrator: "path", transparent: true });
      const ours = shrink(view.width, view.height, R.canvasToRgba(picture));
      const theirs = shrink(view.width, view.height, (await loadTextureImage(`${GLTF}/renders/${name}.png`)).texels);
      const gaps = theirs.flatMap(({ color, covered }, i) =>
        covered > 0.5 ? color.map((value, c) => Math.abs(value - ours[i].color[c])) : [],
      );
      const mean = gaps.reduce((sum, gap) => sum + gap) / gaps.length;
      expect(mean).to.be.below(8);
      expect(Math.max(...theirs.map(({ covered }, i) => Math.abs(covered - ours[i].covered)))).to.be.below(0.1);
    });
  }
});
