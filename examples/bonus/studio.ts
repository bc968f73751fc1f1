// glTF: a file of three turned vases is made here, and then rendered as `raylight render vases.gltf` would.
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { point, type Canvas } from "raylight";
import { renderImage } from "raylight/engine";
import { loadModel, modelScene } from "raylight/io";

const [ROWS, COLUMNS] = [48, 64];

/** A closed solid with ribs, about the y axis and 1 high. Seen from outside, each triangle runs anticlockwise. */
function vase(): { positions: Float32Array; indices: Uint32Array } {
  const [positions, indices]: number[][] = [[], []];
  for (let row = 0; row <= ROWS; row++) {
    const y = Math.min(Math.max((row - 1) / (ROWS - 2), 0), 1);
    for (let column = 0; column < COLUMNS; column++) {
      const angle = (2 * Math.PI * column) / COLUMNS;
      const outline = (0.19 + 0.11 * Math.sin(6.4 * y - 0.3)) * (1 + 0.03 * Math.sin(8 * angle + 9 * y));
      const radius = row === 0 || row === ROWS ? 0 : outline;
      positions.push(radius * Math.sin(angle), y, radius * Math.cos(angle));
      const [here, next] = [row * COLUMNS + column, row * COLUMNS + ((column + 1) % COLUMNS)];
      if (row < ROWS) indices.push(here, next, next + COLUMNS, here, next + COLUMNS, here + COLUMNS);
    }
  }
  return { positions: Float32Array.from(positions), indices: Uint32Array.from(indices) };
}

const MATERIALS = [
  { pbrMetallicRoughness: { baseColorFactor: [0.95, 0.62, 0.25, 1], roughnessFactor: 0.25 } },
  {
    pbrMetallicRoughness: { metallicFactor: 0, roughnessFactor: 0 },
    extensions: {
      KHR_materials_transmission: { transmissionFactor: 1 },
      KHR_materials_volume: { thicknessFactor: 1, attenuationColor: [0.2, 0.65, 0.6], attenuationDistance: 0.6 },
    },
  },
  {
    pbrMetallicRoughness: { baseColorFactor: [0.45, 0.02, 0.03, 1], metallicFactor: 0 },
    extensions: { KHR_materials_clearcoat: { clearcoatFactor: 1 } },
  },
];

function vasesGltf(): string {
  const { positions, indices } = vase();
  const buffers = [positions, indices].map(({ buffer, byteLength }) => ({
    byteLength,
    uri: `data:application/octet-stream;base64,${Buffer.from(buffer).toString("base64")}`,
  }));
  return JSON.stringify({
    asset: { version: "2.0" },
    extensionsUsed: MATERIALS.flatMap(({ extensions = {} }) => Object.keys(extensions)),
    buffers,
    bufferViews: buffers.map(({ byteLength }, buffer) => ({ buffer, byteLength })),
    accessors: [
      {
        bufferView: 0,
        componentType: 5126,
        type: "VEC3",
        count: positions.length / 3,
        min: [-0.31, 0, -0.31],
        max: [0.31, 1, 0.31],
      },
      { bufferView: 1, componentType: 5125, type: "SCALAR", count: indices.length },
    ],
    materials: MATERIALS,
    meshes: MATERIALS.map((_, material) => ({ primitives: [{ attributes: { POSITION: 0 }, indices: 1, material }] })),
    nodes: [0.85, 1.1, 0.7].map((size, mesh) => ({
      mesh,
      translation: [0.66 * (mesh - 1), 0, 0],
      scale: [size, size, size],
    })),
    scenes: [{ nodes: [0, 1, 2] }],
  });
}

export default async function studio(width: number, folder: string): Promise<Canvas> {
  // Any .gltf or .glb file will do in place of this one.
  const file = join(folder, "vases.gltf");
  await writeFile(file, vasesGltf());
  const model = await loadModel(file, { smooth: true });
  const view = { from: point(0.8, 2, 4.4), to: point(-0.03, 0.5, 0), fieldOfView: 0.47 };
  const { camera, world, options } = modelScene(model, { width, height: Math.round((width * 9) / 16), ...view });
  return renderImage(camera, world, options);
}
