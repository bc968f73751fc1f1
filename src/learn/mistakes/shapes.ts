import { position, transformRay, type Ray, type Tuple } from "../../book/index.js";
import { localIntersect, type Cone, type Cylinder, type Shape } from "../../index.js";
import type { Plant } from "../steps/assemble.js";
import { sorted } from "../steps/geometry.js";
import type { Hit, Part } from "../steps/parts.js";
import { toss } from "../steps/tracer.js";
import { both, intersecting, normalOf, shapeUnreached, shownBy, withHits, type Variant } from "./variant.js";

const ROUND = ["cylinder", "cone"];

function vector(x: number, y: number, z: number): Tuple {
  return { x, y, z, w: 0 };
}

function hasEnds(shape: Shape): shape is Cylinder | Cone {
  return ROUND.includes(shape.kind);
}

function withEnds(ends: Partial<Pick<Cylinder, "minimum" | "maximum" | "closed">>): Plant {
  return (right) => ({ reshape: (shape) => right.reshape(hasEnds(shape) ? { ...shape, ...ends } : shape) });
}

/** The same part without caps. */
function opened(part: Part): Part {
  return hasEnds(part.shape) ? { ...part, shape: { ...part.shape, closed: false } } : part;
}

/** Plants cones whose caps reach to another distance from the axis, given here squared. */
function coneCaps(reachSquared: (y: number) => number): Plant {
  return intersecting(["cone"], (t, part, ray, right) => {
    const { shape } = part;
    const xs = right.localIntersect(t, opened(part), ray).map((hit) => ({ ...hit, part }));
    for (const y of hasEnds(shape) && shape.closed ? [shape.minimum, shape.maximum] : []) {
      const distance = (y - ray.origin.y) / ray.direction.y;
      const { x, z } = position(ray, distance);
      if (x * x + z * z <= reachSquared(y)) xs.push({ t: distance, part });
    }
    return sorted(xs);
  });
}

/** Plants points on caps that may get either the cap's normal or the wall's. */
function capOrWall(isInDoubt: (shape: Shape, objectPoint: Tuple) => boolean): Plant {
  return (right) => ({
    normalAt(t, hit, point) {
      const { shape } = hit.part;
      const isWall = hasEnds(shape) && shape.closed && isInDoubt(shape, t.worldToObject(hit.part, point)) && toss(t);
      return right.normalAt(t, isWall ? { ...hit, part: opened(hit.part) } : hit, point);
    },
  });
}

/** Whether the point is on the part of a cap that should not be there, whose normal depends on the reader's code. */
function isPastCone({ kind }: Shape, { x, y, z }: Tuple): boolean {
  return kind === "cone" && Math.hypot(x, z) > Math.abs(y) + 1e-6;
}

/** Plants another normal for the wall of a cylinder or cone. */
function wallNormal(kind: string, normal: (point: Tuple, fromAxis: number) => Tuple): Plant {
  return normalOf([kind], (point, hit, right) => {
    const given = right.localNormalAt(hit, point);
    return given.x === 0 && given.z === 0 ? given : normal(point, Math.hypot(point.x, point.z));
  });
}

/** Plants a choice among the hits on a cylinder's or cone's wall and caps. */
function wallAndCaps(choose: (wall: Hit[], caps: Hit[], ray: Ray, shape: Cylinder | Cone) => Hit[]): Plant {
  return withHits(ROUND, (xs, ray, { shape }) => {
    if (!hasEnds(shape)) return xs;
    const caps = xs.filter(({ t }) =>
      [shape.minimum, shape.maximum].some((y) => Math.abs(position(ray, t).y - y) < 1e-9),
    );
    const wall = xs.filter((hit) => !caps.includes(hit));
    return sorted(choose(wall, caps, ray, shape));
  });
}

/** Where the ray meets the wall, before that is cut off. */
function endlessRoots(shape: Cylinder | Cone, ray: Ray): number[] {
  return localIntersect({ ...shape, minimum: -Infinity, maximum: Infinity, closed: false }, ray).map(({ t }) => t);
}

/** Plants caps that get the wall's normal at some points. */
function capAsWall(kinds: readonly string[], isWall: (point: Tuple) => boolean): Plant {
  return normalOf(kinds, (point, hit, right) =>
    right.localNormalAt(isWall(point) ? { ...hit, part: opened(hit.part) } : hit, point),
  );
}

/** The book takes a ray for parallel if a number is under EPSILON, but that number shrinks as the shape grows. */
function fixedEpsilon(kind: "plane" | "cube" | "cylinder", epsilon: number): Variant {
  const snap = (part: number): number => (Math.abs(part) < epsilon ? 0 : part);
  return {
    id: `${kind}-epsilon-${epsilon}`,
    hint: "fixed-epsilon",
    chapter: "pitfalls",
    needs: kind,
    function: "local_intersect",
    summary: `Rays miss a very large ${kind}, because in its own space they are so short that they pass for parallel.`,
    cure: `Compare ${kind === "cylinder" ? "a" : "the direction"} with 0, or with something far smaller than EPSILON.`,
    plant: intersecting([kind], (t, part, ray, right) => {
      const { x, y, z } = ray.direction;
      if (kind !== "cylinder")
        return right.localIntersect(t, part, { ...ray, direction: vector(snap(x), snap(y), snap(z)) });
      const xs = right.localIntersect(t, part, ray);
      if (x * x + z * z >= epsilon) return xs;
      return xs.filter((hit) => Math.abs(right.localNormalAt(hit, position(ray, hit.t)).y) === 1);
    }),
  };
}

export const SHAPE_MISTAKES = [
  ...(["plane", "cube", "cylinder"] as const).flatMap((kind) => [fixedEpsilon(kind, 1e-5), fixedEpsilon(kind, 1e-4)]),
  shapeUnreached("plane", "9"),
  shapeUnreached("cube", "12"),
  shapeUnreached("cylinder", "13"),
  shapeUnreached("cone", "13"),

  ...shownBy("9", "plane", [
    ...[1, -1].map((side) => ({
      id: `plane-seen-from-${side > 0 ? "above" : "below"}`,
      function: "local_intersect",
      summary: `A plane is seen only from ${side > 0 ? "above" : "below"}.`,
      cure: "A ray is parallel to it if abs(direction.y) < EPSILON, with the abs.",
      plant: withHits(["plane"], (xs, { direction }) => (side * direction.y < 0 ? xs : [])),
    })),
    {
      id: "plane-whole-abs",
      function: "local_intersect",
      summary: "Rays miss planes, because the direction's y is cut to a whole number and passes for parallel.",
      cure: "In C and C++, abs takes an int. Use fabs or std::abs.",
      plant: withHits(["plane"], (xs, { direction }) => (Math.abs(direction.y) < 1 ? [] : xs)),
    },
    {
      id: "plane-sign",
      function: "local_intersect",
      summary: "Planes appear on the wrong side of the eye.",
      cure: "t is -origin.y / direction.y, with the minus.",
      plant: withHits(["plane"], (xs) => xs.map((hit) => ({ ...hit, t: -hit.t }))),
    },
    {
      id: "plane-normal-fixed",
      function: "normal_at",
      summary: "A plane's normal points straight up however the plane is turned.",
      cure: "Return vector(0, 1, 0) from local_normal_at, and let the normal_at that all shapes share transform it.",
      plant: (right) => ({
        normalAt: (t, hit, point) =>
          hit.part.shape.kind === "plane" ? vector(0, 1, 0) : right.normalAt(t, hit, point),
      }),
    },
  ]),
  ...shownBy("12", "cube", [
    {
      id: "cube-normal-without-abs",
      function: "local_normal_at",
      summary: "A cube's faces on the negative sides have the wrong normals.",
      cure: "The face is the one whose coordinate has the largest absolute value.",
      plant: normalOf(["cube"], ({ x, y, z }) => {
        const most = Math.max(x, y, z);
        return most === x ? vector(x, 0, 0) : most === y ? vector(0, y, 0) : vector(0, 0, z);
      }),
    },
    {
      id: "cube-normal-compares-signed",
      function: "local_normal_at",
      summary: "A cube's faces at x = -1 and y = -1 are shaded as if they faced along z.",
      cure: "Compare maxc with abs(x) and abs(y), and not with x and y.",
      plant: normalOf(["cube"], ({ x, y, z }) => {
        const most = Math.max(Math.abs(x), Math.abs(y), Math.abs(z));
        return most === x ? vector(x, 0, 0) : most === y ? vector(0, y, 0) : vector(0, 0, z);
      }),
    },
    {
      id: "cube-normal-round",
      function: "local_normal_at",
      summary: "Cubes are shaded as if they were spheres.",
      cure: "Keep only the coordinate with the largest absolute value, and make the others 0.",
      plant: normalOf(["cube"], ({ x, y, z }) => vector(x, y, z)),
    },
    {
      id: "cube-not-swapped",
      function: "check_axis",
      summary: "Rays miss a cube if they run toward negative x, y or z.",
      cure: "If tmin > tmax, swap them.",
      plant: withHits(["cube"], (xs, { direction: { x, y, z } }) => (Math.min(x, y, z) < 0 ? [] : xs)),
    },
    ...Object.entries({ tmin: [NaN, 1], tmax: [1, NaN], both: [NaN, NaN] }).map(([lost, factors]) => {
      const distances = (shape: Shape, ray: Ray): number[] | undefined =>
        shape.kind === "cube" ? localIntersect(shape, ray).map(({ t }, i) => t * factors[i]) : undefined;
      return {
        id: `cube-face-nan-${lost}`,
        hint: "cube-face-nan",
        chapter: undefined,
        function: "check_axis",
        summary: "A ray that lies in a face of the cube gives 0 / 0 or 0 × infinity, which is NaN.",
        cure: "Decide that case without dividing.",
        gives: {
          local_intersect: distances,
          intersect: (shape: Shape, ray: Ray) => distances(shape, transformRay(ray, shape.inverse)),
        },
      };
    }),
    {
      id: "cube-missed-from-inside",
      function: "local_intersect",
      summary: "A cube cannot be seen from inside.",
      cure: "Return both tmin and tmax, even if tmin is negative.",
      plant: withHits(["cube"], (xs) => (xs[0]?.t < 0 ? [] : xs)),
    },
  ]),
  ...shownBy("13", "ends", [
    {
      id: "no-caps",
      function: "intersect_caps",
      summary: "Closed cylinders and cones have no caps.",
      cure: "Call intersect_caps whether or not the ray meets the wall, and keep what it adds.",
      plant: withEnds({ closed: false }),
    },
    ...(["lower", "upper"] as const).map((end) => ({
      id: `no-${end}-cap`,
      chapter: end === "upper" ? "13" : undefined,
      function: "intersect_caps",
      summary: `Closed shapes lack their ${end} cap.`,
      cure: "Test the ray against the plane at y = minimum, and again against that at y = maximum.",
      plant: wallAndCaps((wall, caps, ray, { minimum, maximum }) => [
        ...wall,
        ...caps.filter(({ t }) => position(ray, t).y > (minimum + maximum) / 2 === (end === "lower")),
      ]),
    })),
    {
      id: "caps-only-with-wall",
      chapter: undefined,
      function: "local_intersect",
      summary: "A cap is missed by rays that miss the wall.",
      cure: "Call intersect_caps whether or not the ray meets the wall, and keep what it adds.",
      plant: wallAndCaps((wall, caps) => (wall.length > 0 ? [...wall, ...caps] : [])),
    },
    ...(["near", "far"] as const).map((side) => ({
      id: `wall-${side}-side-only`,
      function: "local_intersect",
      summary: `Only the ${side} side of the wall is drawn.`,
      cure: "Work out y for t0 and for t1, and keep each that lies between minimum and maximum.",
      plant: wallAndCaps((wall, caps, ray, shape) => {
        const kept = endlessRoots(shape, ray).at(side === "near" ? 0 : -1);
        return [...wall.filter(({ t }) => t === kept), ...caps];
      }),
    })),
    {
      id: "always-capped",
      function: "intersect_caps",
      summary: "Open cylinders and cones have caps.",
      cure: "Return at once unless the shape is closed.",
      plant: withEnds({ closed: true }),
    },
    {
      id: "not-truncated",
      function: "local_intersect",
      summary: "Cylinders and cones are endless.",
      cure: "Keep a hit only if minimum < y < maximum, where y is origin.y + t * direction.y.",
      plant: withEnds({ minimum: -Infinity, maximum: Infinity }),
    },
    {
      id: "cap-normal-as-wall",
      function: "local_normal_at",
      summary: "The caps of cylinders and cones are shaded with the normal of the wall.",
      cure: "On a cap, where y >= maximum - EPSILON or y <= minimum + EPSILON, the normal is (0, ±1, 0).",
      plant: capAsWall(ROUND, () => true),
    },
    {
      id: "cap-normal-speckled",
      speckles: true,
      function: "local_normal_at",
      summary: "Caps are speckled, because rounding decides whether a point is on one.",
      cure: "Allow for it: a point is on a cap where y >= maximum - EPSILON or y <= minimum + EPSILON.",
      plant: capOrWall(() => true),
    },
    {
      id: "cap-distance-with-y",
      needs: "cylinder",
      function: "local_normal_at",
      summary:
        "Part of a cylinder's cap is shaded as its wall, because the distance from the axis is worked out with y.",
      cure: "The square of that distance is x² + z².",
      plant: capAsWall(["cylinder"], ({ x, y }) => x * x + y * y >= 1),
    },
    {
      id: "cylinder-normal-round",
      needs: "cylinder",
      function: "local_normal_at",
      summary: "A cylinder's wall is shaded as if it were a sphere.",
      cure: "Its normal is vector(x, 0, z).",
      plant: wallNormal("cylinder", ({ x, y, z }) => vector(x, y, z)),
    },
  ]),
  ...shownBy("13", "cone", [
    {
      id: "cone-cap-radius-one",
      hint: "cone-cap-radius",
      function: "check_cap",
      summary: "A cone's caps have the cylinder's radius of 1.",
      cure: "A cap's radius is the absolute value of its y: test x² + z² <= y².",
      plant: both(
        coneCaps(() => 1),
        capOrWall(isPastCone),
      ),
    },
    {
      id: "cone-cap-not-squared",
      function: "check_cap",
      summary: "A cone's caps are the wrong size, because the radius is not squared.",
      cure: "Test x² + z² <= y².",
      plant: both(coneCaps(Math.abs), capOrWall(isPastCone)),
    },
    {
      id: "cone-cap-normal-radius-one",
      hint: "cone-cap-radius",
      function: "local_normal_at",
      summary: "A cone's cap is shaded as its wall beyond a radius of 1.",
      cure: "A point is on a cap if x² + z² < y², and not < 1 as on a cylinder.",
      plant: capAsWall(["cone"], ({ x, z }) => Math.hypot(x, z) >= 1),
    },
    {
      id: "cone-steep-rays-miss",
      chapter: undefined,
      function: "local_intersect",
      summary: "Rays that are steeper than a cone's wall miss it, because a negative a passes for zero.",
      cure: "Compare abs(a), and abs(b), with EPSILON.",
      plant: wallAndCaps((wall, caps, { direction: { x, y, z } }, { kind }) =>
        kind === "cone" && x * x + z * z < y * y ? caps : [...wall, ...caps],
      ),
    },
    {
      id: "cone-as-cylinder",
      function: "local_intersect",
      summary: "Cones are drawn as cylinders.",
      cure: "A cone's a, b and c each take away a term in y, and its c has no -1.",
      plant: (right) => ({
        reshape: (shape) => right.reshape(shape.kind === "cone" ? { ...shape, kind: "cylinder" } : shape),
      }),
    },
    ...(
      [
        ["sign", "leans the wrong way", (y, fromAxis) => Math.sign(y) * fromAxis],
        ["unsigned", "leans the wrong way above the tip", (_, fromAxis) => fromAxis],
        ["without-root", "has a y that is left squared", (y, fromAxis) => -Math.sign(y) * fromAxis ** 2],
        ["level", "is level, as a cylinder's is", () => 0],
      ] satisfies [string, string, (y: number, fromAxis: number) => number][]
    ).map(([id, fault, lean]) => ({
      id: `cone-normal-${id}`,
      function: "local_normal_at",
      summary: `A cone's normal ${fault}.`,
      cure: "Its y is √(x² + z²), negated where the point's y is above 0.",
      plant: wallNormal("cone", ({ x, y, z }, fromAxis) => vector(x, lean(y, fromAxis), z)),
    })),
  ]),
];
