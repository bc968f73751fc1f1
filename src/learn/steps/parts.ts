import { magnitude } from "../../book/index.js";
import { material, smoothTriangle, triangle, type Material, type Mesh, type Shape } from "../../index.js";
import { cornerNormalsAt } from "../../library/shapes/mesh-attributes.js";
import { areaVector, cornersOf, triangleCount } from "../../library/shapes/mesh-geometry.js";
import { childrenOf, isContainer } from "../../library/shapes/shape.js";

/** A shape in one place, as a reader's tracer holds it: with a parent, and a material of its own. */
export interface Part {
  readonly shape: Shape;
  /** As the scene has it, before any mistake changed it. */
  readonly given: Shape;
  /** Such as "group 3 > cube 1". */
  readonly name: string;
  readonly parent?: Part;
  readonly children: Part[];
  readonly material: Material;
  readonly castsShadow: boolean;
}

export interface Hit {
  readonly t: number;
  readonly part: Part;
  readonly u?: number;
  readonly v?: number;
  readonly face?: number;
}

export const PLAIN = material();

/** A model this small becomes separate triangles, so that mistakes in their intersection can be planted. */
const FEW_FACES = 24;

/** The tree of the shapes, each as `reshape` gives it. Those for which it gives nothing are left out. */
export function partsOf(shapes: readonly Shape[], reshape: (shape: Shape) => Shape | undefined, parent?: Part): Part[] {
  return shapes.flatMap((given, i) => {
    const shape = reshape(given);
    if (!shape) return [];
    const own = `${shape.kind} ${i + 1}`;
    const part: Part = {
      shape,
      given,
      name: !parent ? own : parent.shape.kind === "mesh" ? parent.name : `${parent.name} > ${own}`,
      parent,
      children: [],
      material: shape.material ?? parent?.material ?? PLAIN,
      castsShadow: shape.shadow && (parent?.castsShadow ?? true),
    };
    for (const child of partsOf(shapesWithin(shape), reshape, part)) part.children.push(child);
    return [part];
  });
}

export function shapesWithin(shape: Shape): readonly Shape[] {
  if (isContainer(shape)) return childrenOf(shape);
  return shape.kind === "mesh" && triangleCount(shape.geometry) <= FEW_FACES ? trianglesOf(shape) : [];
}

export function isWithin(part: Part | undefined, ancestor: Part): boolean {
  return part !== undefined && (part === ancestor || isWithin(part.parent, ancestor));
}

/** A mesh as the book has it. A face with no area is left out: it has no normal, and the book would divide by zero. */
export function trianglesOf(object: Mesh): Shape[] {
  return Array.from({ length: triangleCount(object.geometry) }, (_, face) => face).flatMap((face): Shape[] => {
    if (magnitude(areaVector(object.geometry, face)) === 0) return [];
    const [p1, p2, p3] = cornersOf(object.geometry, face);
    const normals = cornerNormalsAt({ object, face });
    return [normals ? smoothTriangle(p1, p2, p3, ...normals) : triangle(p1, p2, p3)];
  });
}
