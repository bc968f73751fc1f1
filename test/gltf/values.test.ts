import { expect } from "chai";
import * as R from "../../src/index.js";
import { encodeImage } from "../../src/io/index.js";
import { read, triangleJson } from "./files.js";

const PNG = await encodeImage(R.canvas(2, 1), "png");

async function materialFrom(material, options = {}) {
  const json = triangleJson(({ view }) => ({
    primitive: { material: 0 },
    materials: [material],
    extensionsUsed: Object.keys(material.extensions),
    images: [{ bufferView: view(PNG), mimeType: "image/png" }],
    textures: [{ source: 0 }],
  }));
  return (await read(json, options)).shape.children[0].material;
}

describe("glTF's extensions", () => {
  it("each read the channel and colour space that their specification names", async () => {
    const picture = { index: 0 };
    const { maps } = await materialFrom({
      normalTexture: { ...picture, scale: 0.5 },
      emissiveTexture: picture,
      extensions: {
        KHR_materials_transmission: { transmissionFactor: 1, transmissionTexture: picture },
        KHR_materials_specular: { specularTexture: picture, specularColorTexture: picture },
        KHR_materials_clearcoat: {
          clearcoatTexture: picture,
          clearcoatRoughnessTexture: picture,
          clearcoatNormalTexture: { ...picture, scale: 2 },
        },
        KHR_materials_sheen: { sheenColorTexture: picture, sheenRoughnessTexture: picture },
      },
    });
    const numbers = { transmission: "red", specular: "alpha", clearcoat: "red", clearcoatRoughness: "green" };
    for (const [name, channel] of Object.entries({ ...numbers, sheenRoughness: "alpha" })) {
      expect([maps[name].channel ?? "red", maps[name].texture.colorSpace], name).to.eql([channel, "linear"]);
    }
    for (const name of ["emission", "specularColor", "sheenColor"]) {
      expect(maps[name].texture.colorSpace, name).to.equal("srgb");
    }
    expect([maps.normal.strength, maps.clearcoatNormal.strength]).to.eql([0.5, 2]);
  });

  it("absorb as much in a model that has been fitted to twice its size", async () => {
    const extensions = {
      KHR_materials_transmission: { transmissionFactor: 1 },
      KHR_materials_volume: { thicknessFactor: 1, attenuationDistance: 3 },
    };
    expect((await materialFrom({ extensions }, { normalize: true })).absorption.distance).to.equal(6);
  });
});

describe("glTF's skins", () => {
  it("take weights as shares of their sum, and leave a vertex with none where it is", async () => {
    const json = triangleJson(({ accessor }) => ({
      attributes: {
        JOINTS_0: accessor("VEC4", Uint8Array.of(0, 1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0)),
        WEIGHTS_0: accessor("VEC4", [0.125, 0.375, 0, 0, 1, 1, 0, 0, 0, 0, 0, 0]),
      },
      scenes: [{ nodes: [0, 1] }],
      nodes: [{ mesh: 0, skin: 0 }, { children: [2] }, { translation: [0, 0, 4] }],
      skins: [{ joints: [1, 2] }],
    }));
    expect([...(await read(json)).shape.children[0].geometry.positions]).to.eql([0, 0, 3, 1, 0, 2, 0, 1, 0]);
  });
});
