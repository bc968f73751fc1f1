export const SLIDE = `
- add: animation
  duration: 1
  fps: 4
- add: camera
  width: 33
  height: 21
  field-of-view: 1
  from: [0, 0, -6]
  to: [0, 0, 0]
- add: light
  at: [-10, 10, -10]
- add: sphere
  material: { color: [1, 0.4, 0.2] }
  transform:
    - [translate, { keys: [[0, -2], [1, 2]] }, 0, 0]
`;

/** A glTF triangle, one unit high. In two seconds "rise" takes it up by 4, and "sink" down by 4. */
export function movingTriangle() {
  const arrays = [
    ["VEC3", [0, 0, 0, 1, 0, 0, 0, 1, 0], { min: [0, 0, 0], max: [1, 1, 0] }],
    ["SCALAR", [0, 2], { min: [0], max: [2] }],
    ["VEC3", [0, 0, 0, 0, 4, 0]],
    ["VEC3", [0, 0, 0, 0, -4, 0]],
  ];
  const animation = (name, output) => ({
    name,
    samplers: [{ input: 1, output }],
    channels: [{ sampler: 0, target: { node: 0, path: "translation" } }],
  });
  const base64 = (numbers) => Buffer.from(Float32Array.from(numbers).buffer).toString("base64");
  return JSON.stringify({
    asset: { version: "2.0" },
    scenes: [{ nodes: [0] }],
    nodes: [{ mesh: 0 }],
    meshes: [{ primitives: [{ attributes: { POSITION: 0 } }] }],
    animations: [animation("rise", 2), animation("sink", 3)],
    buffers: arrays.map(([, numbers]) => ({
      byteLength: 4 * numbers.length,
      uri: `data:application/octet-stream;base64,${base64(numbers)}`,
    })),
    bufferViews: arrays.map(([, numbers], buffer) => ({ buffer, byteLength: 4 * numbers.length })),
    accessors: arrays.map(([type, numbers, range], bufferView) => ({
      ...{ bufferView, type, componentType: 5126, ...range },
      count: numbers.length / (type === "VEC3" ? 3 : 1),
    })),
  });
}
