// Small glTF files, written by hand from the specification.
import { readModel } from "../../src/io/index.js";

const COMPONENT_TYPES = {
  Int8Array: 5120,
  Uint8Array: 5121,
  Int16Array: 5122,
  Uint16Array: 5123,
  Uint32Array: 5125,
  Float32Array: 5126,
};
const SIZES = { SCALAR: 1, VEC2: 2, VEC3: 3, VEC4: 4, MAT4: 16 };

export const TRIANGLE = [0, 0, 0, 1, 0, 0, 0, 1, 0];

/** Calls `describe` with functions that store data and give its number, and returns the JSON with that data in it. */
export function gltfJson(describe) {
  const [pieces, bufferViews, accessors] = [[], [], []];
  const view = (data, more = {}) => {
    const byteOffset = pieces.reduce((sum, piece) => sum + piece.length, 0);
    pieces.push(Buffer.from(data.buffer, data.byteOffset, data.byteLength), Buffer.alloc(-data.byteLength & 3));
    return bufferViews.push({ buffer: 0, byteOffset, byteLength: data.byteLength, ...more }) - 1;
  };
  const accessor = (type, values, more = {}) => {
    const data = Array.isArray(values) ? Float32Array.from(values) : values;
    const componentType = COMPONENT_TYPES[data.constructor.name];
    return (
      accessors.push({ bufferView: view(data), componentType, type, count: data.length / SIZES[type], ...more }) - 1
    );
  };
  const described = describe({ accessor, view });
  const data = Buffer.concat(pieces);
  const buffers = [{ byteLength: data.length, uri: `data:application/octet-stream;base64,${data.toString("base64")}` }];
  const usual = { asset: { version: "2.0" }, scenes: [{ nodes: [0] }], nodes: [{ mesh: 0 }] };
  return { ...usual, buffers, bufferViews, accessors, ...described };
}

/** A file of one triangle. `more` gives further keys of the file, and under `primitive` and `attributes` of the triangle. */
export function triangleJson(more = () => ({})) {
  return gltfJson((tools) => {
    const POSITION = tools.accessor("VEC3", TRIANGLE);
    const { primitive, attributes, ...rest } = more(tools);
    return { meshes: [{ primitives: [{ attributes: { POSITION, ...attributes }, ...primitive }] }], ...rest };
  });
}

export function toGlb({ buffers: [{ uri, ...buffer }], ...json }) {
  const chunk = (type, data, filler) => {
    const padded = Buffer.concat([data, Buffer.alloc(-data.length & 3, filler)]);
    return Buffer.concat([Buffer.from(Uint32Array.of(padded.length).buffer), Buffer.from(type), padded]);
  };
  const body = Buffer.concat([
    chunk("JSON", Buffer.from(JSON.stringify({ ...json, buffers: [buffer] })), " "),
    chunk("BIN\0", Buffer.from(uri.split(",")[1], "base64"), 0),
  ]);
  return Buffer.concat([Buffer.from("glTF"), Buffer.from(Uint32Array.of(2, 12 + body.length).buffer), body]);
}

/** Reads JSON or bytes as a model, with `files` beside it. */
export async function read(model, { files = {}, ...options } = {}) {
  const [warnings, asked] = [[], []];
  const all = { "a.gltf": model instanceof Uint8Array ? model : JSON.stringify(model), ...files };
  const resolve = (path) => asked.push(path) && all[path];
  const loaded = await readModel("a.gltf", resolve, { ...options, onWarning: ({ message }) => warnings.push(message) });
  return Object.assign(loaded, { warnings, asked });
}
