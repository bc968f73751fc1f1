import { addPointToBox, boundingBox } from "../math/bounds.js";
import { buildHierarchy, itemsAlong, type Hierarchy } from "../math/hierarchy.js";
import type { Ray } from "../math/ray.js";
import { parentSpaceBoundsOf } from "./bounds-of.js";
import { cornersOf, triangleCount } from "./mesh-geometry.js";
import type { MeshGeometry, Shape } from "./types.js";

// The book tests a ray against every shape of a list. These two functions leave out most of those that it would miss,
// and change no answer. Nothing else in the library knows that there are hierarchies.

const FEW_SHAPES = 8;
const hierarchies = /* @__PURE__ */ new WeakMap<readonly Shape[] | MeshGeometry, Hierarchy>();

/** Those of the shapes that the ray may meet. A long list gets a hierarchy on first use, so none needs dividing. */
export function shapesAlong(shapes: readonly Shape[], ray: Ray): readonly Shape[] {
  if (shapes.length <= FEW_SHAPES) return shapes;
  let hierarchy = hierarchies.get(shapes);
  if (!hierarchy) hierarchies.set(shapes, (hierarchy = buildHierarchy(shapes.map(parentSpaceBoundsOf))));
  return itemsAlong(hierarchy, ray).map((i) => shapes[i]);
}

/** The numbers of the triangles that the ray may meet. */
export function facesAlong(geometry: MeshGeometry, ray: Ray): number[] {
  let hierarchy = hierarchies.get(geometry);
  if (!hierarchy) {
    const boxes = Array.from({ length: triangleCount(geometry) }, (_, face) =>
      cornersOf(geometry, face).reduce(addPointToBox, boundingBox()),
    );
    hierarchies.set(geometry, (hierarchy = buildHierarchy(boxes)));
  }
  return itemsAlong(hierarchy, ray);
}
