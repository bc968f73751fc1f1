import type { Material } from "../../materials/material.js";
import type { MtlTexture } from "../../obj/parse-mtl.js";
import { group } from "../../shapes/group.js";
import { NO_INDEX } from "../../shapes/mesh-geometry.js";
import { mesh } from "../../shapes/mesh.js";
import type { Group, MeshGeometry } from "../../shapes/types.js";

/** Applies each texture's `-s` and `-o` options, which tile and shift it, to the coordinates of its mesh. */
export function withTexturesPlaced(shape: Group, textures: ReadonlyMap<Material, MtlTexture>): Group {
  return group(
    shape.children.map((child) => {
      const texture = child.material && textures.get(child.material);
      if (child.kind !== "mesh" || !texture) return child;
      const isPlain = texture.scale.every((scale) => scale === 1) && texture.offset.every((offset) => offset === 0);
      return isPlain ? child : mesh(placed(child.geometry, texture), { material: child.material });
    }),
  );
}

/** Other meshes share the model's coordinates, so this one gets a pair of its own for each corner. */
function placed(geometry: MeshGeometry, { scale, offset }: MtlTexture): MeshGeometry {
  const { uvs: shared, uvIndices = geometry.indices } = geometry;
  if (!shared) return geometry;
  const uvs = new Float64Array(2 * uvIndices.length).map((_, i) => {
    const [index, axis] = [uvIndices[i >> 1], i & 1];
    return index === NO_INDEX ? 0 : shared[2 * index + axis] * scale[axis] + offset[axis];
  });
  return { ...geometry, uvs, uvIndices: uvIndices.map((index, corner) => (index === NO_INDEX ? index : corner)) };
}
