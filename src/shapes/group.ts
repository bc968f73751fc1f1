import { buildHierarchy, itemsAlong, type Hierarchy } from "../math/hierarchy.js";
import type { Ray } from "../math/ray.js";
import { contentsOf, parentSpaceBoundsOf } from "./bounds-of.js";
import { checkShapes, shapeBase } from "./shape.js";
import type { Group, Shape, ShapeOptions } from "./types.js";

/** Shapes that move as one. The same shape may stand in any number of groups. */
export function group(children: readonly Shape[] = [], options: ShapeOptions = {}): Group {
  const checked = checkShapes("children", children);
  return { kind: "group", children: checked, ...contentsOf(checked), ...shapeBase(options) };
}

const FEW_SHAPES = 8;
const hierarchies = /* @__PURE__ */ new WeakMap<readonly Shape[], Hierarchy>();

/** Those of the shapes that the ray may meet. A long list gets a hierarchy on first use, so none needs dividing. */
export function shapesAlong(shapes: readonly Shape[], ray: Ray): readonly Shape[] {
  if (shapes.length <= FEW_SHAPES) return shapes;
  let hierarchy = hierarchies.get(shapes);
  if (!hierarchy) hierarchies.set(shapes, (hierarchy = buildHierarchy(shapes.map(parentSpaceBoundsOf))));
  return itemsAlong(hierarchy, ray).map((i) => shapes[i]);
}
