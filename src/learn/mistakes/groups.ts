import { addPointToBox, boundingBox, intersectionAllowed, intersectsBox, mergeBoxes } from "../../book/index.js";
import { multiplyMatrixTuple, point, transformBox, type BoundingBox, type CsgOperation } from "../../book/index.js";
import { boundsOf, type Shape } from "../../index.js";
import { memoized } from "../../library/core/maps.js";
import { isContainer } from "../../library/shapes/shape.js";
import { PLAIN, type Part } from "../steps/parts.js";
import type { Plant } from "../steps/assemble.js";
import { intersectParts, sorted } from "../steps/geometry.js";
import { ahead, intersecting, shapeUnreached, shownBy, type Feature, type Variant } from "./variant.js";

function isEndless({ min, max }: BoundingBox): boolean {
  return max.x - min.x + max.y - min.y + max.z - min.z === Infinity;
}

/** Plants other boxes around groups. `lift` takes a child's box into its parent's space, or loses it. */
function boxed(lift: (box: BoundingBox, child: Shape) => BoundingBox | undefined): Plant {
  return () => {
    const boxOf = memoized((part: Part): BoundingBox => {
      if (!isContainer(part.shape)) return boundsOf(part.shape);
      return part.children.reduce((all, child) => {
        const lifted = lift(boxOf(child), child.shape);
        return lifted ? mergeBoxes(all, lifted) : all;
      }, boundingBox());
    });
    return { mayHit: (part, ray) => intersectsBox(boxOf(part), ray) };
  };
}

/** The box of one kind of shape is the wrong one. */
function misboxed(kind: Feature, id: string, fault: string, box: BoundingBox): Variant {
  return {
    id: `${kind}-box-${id}`,
    needs: kind,
    function: "bounds_of",
    summary: `A ${kind} in a group is cut off or missing, because its box ${fault}.`,
    cure: "A shape's box must hold all of it: each corner of a triangle, and a cylinder or cone from minimum to maximum.",
    plant: boxed((own, { kind: its, transform }) => transformBox(its.endsWith(kind) ? box : own, transform)),
  };
}

const UNIT_BOX = boundingBox(point(-1, -1, -1), point(1, 1, 1));

/** One of the four cases that decide an operation is the wrong way round. */
function misjudged(operation: CsgOperation, left: boolean, inOther: boolean): Variant {
  const [side, other] = left ? ["left", "right"] : ["right", "left"];
  const where = inOther ? "inside" : "outside";
  const isKept = intersectionAllowed(operation, left, inOther, inOther);
  const rule = {
    union: "not inr) or (not lhit and not inl",
    intersection: "inr) or (not lhit and inl",
    difference: "not inr) or (not lhit and inl",
  };
  return {
    id: operation === "difference" && !left && inOther ? "difference-hollow" : `${operation}-${side}-${where}`,
    // What is wrongly kept inside a solid is hidden by it.
    chapter: isKept ? "16" : undefined,
    function: "intersection_allowed",
    summary: `The ${operation} ${isKept ? "loses" : "keeps"} the part of its ${side} operand that is ${where} the ${other}.`,
    cure: `It allows (lhit and ${rule[operation]}).`,
    plant: (right) => ({
      intersectionAllowed: (its, isLeft, inLeft, inRight) =>
        right.intersectionAllowed(its, isLeft, inLeft, inRight) !==
        (its === operation && isLeft === left && (left ? inRight : inLeft) === inOther),
    }),
  };
}

export const GROUP_MISTAKES = [
  shapeUnreached("group", "14"),
  ...shownBy("14", "group", [
    {
      id: "group-transform-ignored",
      function: "local_intersect",
      summary: "A group's transform does not move its children.",
      cure: "A group is a shape like any other: intersect transforms the ray, and local_intersect hands that ray to each child.",
      plant: (right) => ({
        rayToObject: (shape, ray) => (shape.kind === "group" ? ray : right.rayToObject(shape, ray)),
      }),
    },
    {
      id: "child-transform-ignored",
      function: "local_intersect",
      summary: "The shapes in a group ignore their own transforms.",
      cure: "Call intersect on each child, and not local_intersect.",
      plant: intersecting(["group"], (t, part, ray) =>
        sorted(part.children.flatMap((child) => t.localIntersect(t, child, ray))),
      ),
    },
    {
      id: "group-transform-twice",
      function: "local_intersect",
      summary: "A group's transform is applied twice.",
      cure: "The ray that local_intersect gets is already in the group's space. Hand it to the children as it is.",
      plant: intersecting(["group"], (t, part, ray, right) =>
        right.localIntersect(t, part, t.rayToObject(part.shape, ray)),
      ),
    },
    {
      id: "no-inheritance",
      kind: "unreached",
      chapter: undefined,
      needs: "inheritance",
      function: "add_child",
      summary: "Shapes do not take the material of the group or model that holds them.",
      cure: "The book leaves that to you, but this scene needs it: give a child with no material its parent's.",
      plant: () => ({ materialOf: ({ shape }) => (shape.kind !== "mesh" && shape.material) || PLAIN }),
    },
  ]),
  ...shownBy("bounds", "nesting", [
    {
      id: "box-not-transformed",
      function: "parent_space_bounds_of",
      summary: "Parts of groups are cut off, because a group's box ignores its children's transforms.",
      cure: "Add parent_space_bounds_of each child to the group's box, and not bounds_of.",
      plant: boxed((box) => box),
    },
    {
      id: "box-two-corners",
      function: "transform",
      summary: "Turned shapes in groups are cut off, because only two corners of a box are transformed.",
      cure: "Transform all eight corners, and add each to a new box.",
      plant: boxed((box, { transform }) =>
        isEndless(box)
          ? transformBox(box, transform)
          : [box.min, box.max]
              .map((corner) => multiplyMatrixTuple(transform, corner))
              .reduce(addPointToBox, boundingBox()),
      ),
    },
    {
      id: "box-loses-planes",
      function: "bounds_of",
      summary: "A plane in a group is cut off or missing, because transforming its endless box gives NaN.",
      cure: "0 * infinity is NaN. Skip the matrix's zeros when transforming a box, or use a large finite number for infinity.",
      plant: boxed((box, { transform }) => (isEndless(box) ? undefined : transformBox(box, transform))),
    },
    {
      id: "box-nan",
      function: "bounds_of",
      summary: "A group that holds a plane is missing, because transforming the plane's endless box gives NaN.",
      cure: "0 * infinity is NaN. Skip the matrix's zeros when transforming a box, or use a large finite number for infinity.",
      plant: () => ({ mayHit: ({ shape }) => !isEndless(boundsOf(shape)) }),
    },
    {
      id: "box-transformed-twice",
      function: "local_intersect",
      summary: "Groups are cut off, because a ray in the group's own space is tested against its box in its parent's.",
      cure: "In local_intersect, test the ray against bounds_of the group.",
      plant: () => ({ mayHit: ({ shape }, ray) => intersectsBox(transformBox(boundsOf(shape), shape.transform), ray) }),
    },
    {
      id: "box-always-unit",
      function: "intersects",
      summary: "Groups are cut off, because their box is tested as if it were the cube from -1 to 1.",
      cure: "Give check_axis the box's own minimum and maximum on each axis.",
      plant: () => ({ mayHit: ({ shape }, ray) => shape.kind !== "group" || intersectsBox(UNIT_BOX, ray) }),
    },
  ]),
  ...(["plane", "cylinder", "cone", "triangle"] as const).flatMap((kind) => [
    misboxed(kind, "unit", "is the cube from -1 to 1", UNIT_BOX),
    misboxed(kind, "empty", "is only a point", boundingBox(point(0, 0, 0), point(0, 0, 0))),
  ]),
  shapeUnreached("csg", "16"),
  ...shownBy("16", "csg", [
    {
      id: "csg-unfiltered",
      function: "filter_intersections",
      summary: "CSG shapes show both of their operands whole.",
      cure: "local_intersect must return what filter_intersections keeps.",
      plant: () => ({ filterIntersections: (_, __, xs) => xs }),
    },
    {
      id: "csg-unsorted",
      function: "local_intersect",
      summary: "A CSG shape's intersections are filtered before they are sorted.",
      cure: "Put those of both operands in one list, sort it by t, and then filter it.",
      plant: intersecting(["csg"], (t, part, ray) =>
        sorted(t.filterIntersections(t, part, intersectParts(t, part.children, ray))),
      ),
    },
    {
      id: "csg-drops-negative",
      function: "filter_intersections",
      summary:
        "Intersections behind the ray are dropped before filtering, so shadows and mirrors on CSG shapes are wrong.",
      cure: "Keep them: they tell which operands the ray starts in.",
      plant: (right) => ({ filterIntersections: (t, csg, xs) => right.filterIntersections(t, csg, ahead(xs)) }),
    },
    {
      id: "includes-shallow",
      function: "includes",
      summary: "A CSG shape is wrong where its left operand is a group or another CSG shape.",
      cure: "A group includes what any child includes, and a CSG shape what either operand includes.",
      plant: () => ({ includes: (operand, part) => operand === part }),
    },
    {
      id: "csg-sides-swapped",
      function: "filter_intersections",
      summary: "A difference takes the left operand from the right.",
      cure: "lhit is true when the left operand includes the object that was hit.",
      plant: (right) => ({ includes: (operand, part) => !right.includes(operand, part) }),
    },
    {
      id: "includes-never",
      function: "includes",
      summary: "No hit is taken to be on the left operand.",
      cure: "A shape includes itself. If shapes are copied, see that the comparison still knows them.",
      plant: () => ({ includes: () => false }),
    },
    ...(["union", "intersection", "difference"] as const).flatMap((operation) =>
      [true, false].flatMap((left) => [true, false].map((inOther) => misjudged(operation, left, inOther))),
    ),
    {
      id: "csg-flags-swapped",
      function: "filter_intersections",
      summary: "inl and inr have changed places.",
      cure: "A hit on the left operand flips inl, and any other flips inr. Pass them in the order lhit, inl, inr.",
      plant: (right) => ({
        intersectionAllowed: (operation, left, inLeft, inRight) =>
          right.intersectionAllowed(operation, left, inRight, inLeft),
      }),
    },
  ]),
];
