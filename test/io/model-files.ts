// STL and PLY, written the plain way.
import { readModel } from "../../src/io/index.js";

/** A unit square in two triangles. */
export const FACETS = [
  [0, 0, 0, 1, 0, 0, 1, 1, 0],
  [-0, 0, 0, 1, 1, 0, 0, 1, 0],
];

export function binaryStl(facets, { title = "", attributes = [], count = facets.length } = {}) {
  const bytes = Buffer.alloc(84 + 50 * facets.length);
  bytes.write(title, "latin1");
  bytes.writeUInt32LE(count, 80);
  facets.forEach((corners, face) => {
    corners.forEach((value, i) => bytes.writeFloatLE(value, 84 + 50 * face + 12 + 4 * i));
    bytes.writeUInt16LE(attributes[face] ?? 0, 84 + 50 * face + 48);
  });
  return bytes;
}

export function textStl(facets, name = "part") {
  const vertices = (corners) => [0, 3, 6].map((at) => `vertex ${corners.slice(at, at + 3).join(" ")}\n`).join("");
  const body = facets.map((corners) => `facet normal 0 0 1\nouter loop\n${vertices(corners)}endloop\nendfacet\n`);
  return `solid ${name}\n${body.join("")}endsolid ${name}\n`;
}

export const ENCODINGS = ["ascii", "binary_little_endian", "binary_big_endian"];
const TYPES = {
  uchar: ["Uint8", 1],
  ushort: ["Uint16", 2],
  int: ["Int32", 4],
  float: ["Float32", 4],
  double: ["Float64", 8],
};

/** `elements` gives, for each name, its properties with commas between, and its records. A list is an array. */
export function plyOf(encoding, elements, remarks = "") {
  const bytesOf = ([type, value]) => {
    const view = new DataView(new ArrayBuffer(TYPES[type][1]));
    view[`set${TYPES[type][0]}`](0, value, encoding === "binary_little_endian");
    return Buffer.from(view.buffer);
  };
  let header = `ply\nformat ${encoding} 1.0\n${remarks}`;
  const body = Object.entries(elements).flatMap(([name, [list, records]]) => {
    const properties = list.split(", ");
    header += `element ${name} ${records.length}\n${properties.map((each) => `property ${each}\n`).join("")}`;
    return records.map((record) => {
      const typed = record.flatMap((value, i) => {
        const [type, lengthType, itemType] = properties[i].split(" ");
        return type === "list"
          ? [[lengthType, value.length], ...value.map((item) => [itemType, item])]
          : [[type, value]];
      });
      if (encoding !== "ascii") return Buffer.concat(typed.map(bytesOf));
      return Buffer.from(`${typed.map(([, value]) => value).join(" ")}\n`);
    });
  });
  return Buffer.concat([Buffer.from(`${header}end_header\n`), ...body]);
}

export const XYZ = "float x, float y, float z";
export const CORNERS = "list uchar int vertex_indices";
export const SQUARE = [
  [0, 0, 0],
  [1, 0, 0],
  [1, 1, 0],
  [0, 1, 0],
];

/** A dart with all that a PLY file can give it. */
export const RICH_PLY = {
  vertex: [
    "double x, double y, double z, float nx, float ny, float nz, float quality, float s, float t, uchar red, uchar green, uchar blue, uchar alpha",
    [
      [-1, -1],
      [0, -0.5],
      [1, -1],
      [0, 1],
    ].map(([x, y]) => [x, y, 0, 0, 0, 1, 7, x, y, 255, 0, 128, 51]),
  ],
  edge: ["list int ushort ends", [[[0, 1]]]],
  face: [`uchar flags, ${CORNERS}`, [[1, [0, 1, 2, 3]]]],
};

/** Reads the first of some files, and gives its warnings as lines. */
export async function readFiles(files, options = {}) {
  const warnings = [];
  const onWarning = ({ file, line, message }) => warnings.push(`${file}:${line ?? ""}: ${message}`);
  const resolve = (name) => new Map(Object.entries(files)).get(name);
  return { ...(await readModel(Object.keys(files)[0], resolve, { ...options, onWarning })), warnings };
}
