// A solid of glass with several materials comes as several meshes, which must be told that they are one.
import type * as THREE from "three";
import { group } from "../../library/shapes/group.js";
import type { Shape } from "../../library/shapes/types.js";
import { is } from "./values.js";

/** Names each mesh's `partOf`, if it has one. */
export class Solids {
  readonly #names = new Map<THREE.Object3D, string | undefined>();

  nameOf(object: THREE.Mesh): string | undefined {
    const whole = object.parent && isPrimitive(object) ? object.parent : object;
    if (!this.#names.has(whole)) {
      const meshes = whole === object ? [object] : whole.children.filter(isPrimitive);
      const materials = meshes.flatMap(({ material }) => material);
      const isSplit = (meshes.length > 1 || new Set(materials).size > 1) && materials.some(isSolidGlass);
      this.#names.set(whole, isSplit ? `object ${whole.id}` : undefined);
    }
    return this.#names.get(whole);
  }
}

/** `GLTFLoader` makes a mesh of several primitives into a `Group`, in which none has a place of its own. */
function isPrimitive(object: THREE.Object3D): object is THREE.Mesh {
  const isUnmoved = object.matrix.elements.every((value, i) => value === Number(i % 5 === 0));
  return isUnmoved && is(object.parent, "Group") && is(object, "Mesh");
}

function isSolidGlass(material: THREE.Material): boolean {
  return is(material, "MeshPhysicalMaterial") && material.transmission > 0 && material.thickness > 0;
}

/** The parts of a solid must have one group. */
export function withSolidsGrouped(shapes: readonly Shape[]): readonly Shape[] {
  const parts = shapes.filter(({ partOf }) => partOf !== undefined);
  return parts.length === 0 ? shapes : [...shapes.filter(({ partOf }) => partOf === undefined), group(parts)];
}
