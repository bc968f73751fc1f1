import { checkOptions } from "../../library/core/check.js";
import { ArgumentError } from "../../library/core/errors.js";
import { append } from "../../library/core/maps.js";
import { atOnce, type Steps } from "../../library/core/pause.js";
import type { Material } from "../../library/materials/material.js";
import { AXES } from "../../library/math/bounds.js";
import { grouping } from "../../library/shapes/group.js";
import { measure } from "../../library/cache/meshes.js";
import { mesh } from "../../library/shapes/mesh.js";
import type { Group, Mesh, MeshGeometry } from "../../library/shapes/types.js";
import { checkModel, type ObjModel } from "./model.js";
import { creaseAngleOf, withSmoothNormals } from "./smooth.js";

/** How a model becomes a shape. */
export interface ObjOptions {
  /** Compute normals for the faces that have none, so that they look curved. Edges of `creaseAngle` or more stay. */
  readonly smooth?: boolean;
  /** In radians; π/3 by default. Giving it implies `smooth`. */
  readonly creaseAngle?: number;
  /** Centre the model and scale it, keeping its proportions, to fit the cube from −1 to 1. */
  readonly normalize?: boolean;
  /** Materials by `usemtl` name. Faces with any other name, or none, inherit the material of the group. */
  readonly materials?: ReadonlyMap<string, Material>;
}

/** The model as a group with one mesh for each material. The meshes share their vertices. */
export function objToGroup(model: ObjModel, options: ObjOptions = {}): Group {
  checkOptions(options, ["smooth", "creaseAngle", "normalize", "materials"]);
  return atOnce(groupSteps(model, options));
}

export function* groupSteps(model: ObjModel, options: ObjOptions): Steps<Group> {
  const { normalize, materials = new Map<string, Material>() } = options;
  const creaseAngle = creaseAngleOf(options);
  if (typeof materials?.get !== "function") throw new ArgumentError("materials", "must be a Map of names to materials");
  let { geometry } = checkModel(model);
  if (normalize) geometry = { ...geometry, positions: yield* fittedPositions(model) };
  const groups = model.smoothingGroups;
  if (groups || creaseAngle !== undefined) geometry = yield* withSmoothNormals(geometry, { groups, creaseAngle });

  const parts = new Map<Material | undefined, (readonly number[])[]>();
  for (const [name, ranges] of model.materialRanges) {
    if (ranges.length > 0) append(parts, materials.get(name), ranges);
  }
  const meshes: Mesh[] = [];
  for (const [material, ranges] of parts) {
    const part = parts.size > 1 ? partOf(geometry, ranges.flat()) : geometry;
    if (part !== model.geometry) yield* measure(part);
    meshes.push(mesh(part, { material }));
  }
  return yield* grouping(meshes);
}

function* fittedPositions({ geometry, bounds: { min, max } }: ObjModel): Steps<Float64Array> {
  const centre = AXES.map((axis) => (min[axis] + max[axis]) / 2);
  const radius = Math.max(...AXES.map((axis) => max[axis] - min[axis])) / 2 || 1;
  const fitted = new Float64Array(geometry.positions.length);
  for (let i = 0; i < fitted.length; i++) {
    // The clamp is for rounding, and for stray vertices that no face uses.
    fitted[i] = Math.min(Math.max((geometry.positions[i] - centre[i % 3]) / radius || 0, -1), 1);
    if (i % 65536 === 0) yield;
  }
  return fitted;
}

function partOf(geometry: MeshGeometry, ranges: readonly number[]): MeshGeometry {
  const count = ranges.reduce((sum, edge, i) => (i % 2 === 0 ? sum - edge : sum + edge), 0);
  const pick = (all: Uint32Array): Uint32Array => {
    const picked = new Uint32Array(3 * count);
    for (let i = 0, to = 0; i < ranges.length; i += 2) {
      for (let from = 3 * ranges[i]; from < 3 * ranges[i + 1]; from++) picked[to++] = all[from];
    }
    return picked;
  };
  const { indices, normalIndices, uvIndices, colorIndices } = geometry;
  return {
    ...geometry,
    indices: pick(indices),
    normalIndices: normalIndices && pick(normalIndices),
    uvIndices: uvIndices && pick(uvIndices),
    colorIndices: colorIndices && pick(colorIndices),
  };
}
