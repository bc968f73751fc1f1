import { once } from "../../../library/core/maps.js";
import type { Steps } from "../../../library/core/pause.js";
import type { Unused } from "../../obj/unused.js";
import type { MeshGeometry } from "../../../library/shapes/types.js";
import type { GLTF, Material } from "../../vendor/gltf-transform.js";
import type { Accessors } from "./accessors.js";
import { uvSetsOf } from "./textures.js";

const MODES = { points: 0, triangles: 4, strip: 5, fan: 6 } as const;

/** A primitive that has triangles. */
export interface Part {
  readonly primitive: GLTF.IMeshPrimitive;
  readonly material: Material | null;
  /** As it is before any morph or skin moves it. */
  readonly geometry: MeshGeometry;
  /** If its vertices are not the primitive's own list, the number that each has there. */
  readonly sources?: Uint32Array;
}

/** How many triangles a primitive has. Points and lines have no surface, so none. */
export function trianglesIn(
  { attributes, indices, mode = MODES.triangles }: GLTF.IMeshPrimitive,
  countOf: (accessor: number) => number,
): number {
  const corners = attributes?.POSITION === undefined ? 0 : countOf(indices ?? attributes.POSITION);
  if (mode === MODES.triangles) return Math.floor(corners / 3);
  return mode === MODES.strip || mode === MODES.fan ? Math.max(corners - 2, 0) : 0;
}

/** The geometry of a primitive; none if it has no triangles. */
export function* restGeometry(
  { primitive, material }: Omit<Part, "geometry">,
  data: Accessors,
  unused: Unused,
): Steps<MeshGeometry | undefined> {
  const { attributes, mode = MODES.triangles } = primitive;
  if (mode < MODES.triangles) unused.add(mode === MODES.points ? "points" : "lines");
  else data.unpack(primitive);
  if (trianglesIn(primitive, (accessor) => data.countOf(accessor)) === 0) return undefined;
  for (const name in attributes) if (/^COLOR_[1-9]/.test(name)) unused.add(name);

  const count = data.countOf(attributes.POSITION);
  const attribute = (name: string, ...sizes: number[]): Float64Array | undefined =>
    data.attributeOf(attributes, name, count, ...sizes);
  const positions = data.numbersOf(attributes.POSITION, "POSITION", 3);
  yield;
  const indices = cornersOf(primitive, data);
  yield;
  const normals = attribute("NORMAL", 3);
  const tangents = normals && attribute("TANGENT", 4);
  yield;
  const [uvs, secondUvs] = uvSetsOf(material).map((set) => upward(attribute(`TEXCOORD_${set}`, 2)));
  yield;
  const colors = attribute("COLOR_0", 3, 4);
  return {
    positions,
    indices,
    ...(normals && { normals }),
    ...(tangents && { tangents: new Float32Array(tangents) }),
    ...(uvs && { uvs }),
    ...(secondUvs && { secondUvs }),
    ...(colors && { colors: withAlpha(colors, count, heedsAlpha(material)) }),
  };
}

function cornersOf(primitive: GLTF.IMeshPrimitive, data: Accessors): Uint32Array {
  const { indices, mode = MODES.triangles } = primitive;
  const listed = indices === undefined ? undefined : data.componentsOf(indices);
  const corners = new Uint32Array(3 * trianglesIn(primitive, (accessor) => data.countOf(accessor)));
  if (listed && mode === MODES.triangles) {
    corners.set(listed.subarray(0, corners.length));
    return corners;
  }
  for (let i = 0; i < corners.length; i++) {
    const face = Math.floor(i / 3);
    const corner = i % 3;
    let place = i;
    // Every other triangle of a strip is turned over, so that all face the same way.
    if (mode === MODES.strip) place = face + (face % 2 === 1 && corner > 0 ? 3 - corner : corner);
    if (mode === MODES.fan) place = corner === 2 ? 0 : face + corner + 1;
    corners[i] = listed ? listed[place] : place;
  }
  return corners;
}

const flipped = new WeakMap<Float64Array, Float64Array>();

/** glTF's v runs down the image, and ours up it. */
function upward(uvs: Float64Array | undefined): Float64Array | undefined {
  if (!uvs) return undefined;
  return once(flipped, uvs, () => {
    const ours = uvs.slice();
    for (let i = 1; i < ours.length; i += 2) ours[i] = 1 - ours[i];
    return ours;
  });
}

/** An opaque material pays no heed to the alpha of its vertices, nor does a mask that cuts nothing off. */
export function heedsAlpha(material: Material | null): boolean {
  return material?.getAlphaMode() === "BLEND" || (material?.getAlphaMode() === "MASK" && material.getAlphaCutoff() > 0);
}

function withAlpha(colors: Float64Array, count: number, keepsAlpha: boolean): Float32Array {
  const size = colors.length / count;
  const rgba = new Float32Array(4 * count).fill(1);
  for (let i = 0; i < count; i++) {
    for (let channel = 0; channel < (keepsAlpha ? size : 3); channel++)
      rgba[4 * i + channel] = colors[size * i + channel];
  }
  return rgba;
}
