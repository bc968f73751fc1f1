import { add, cross, dot, subtract, type Tuple } from "../../book/index.js";
import { triangle } from "../../index.js";
import { cornersAt } from "../../library/shapes/mesh-attributes.js";
import type { Hit } from "../steps/parts.js";
import type { Plant } from "../steps/assemble.js";
import { intersecting, normalOf, shapeUnreached, shownBy, withHits } from "./variant.js";

const LONE = ["triangle", "smooth-triangle"];
const ALL = [...LONE, "mesh"];

/** At the length that the cross product gives it. None if what was hit is no triangle. */
function faceNormal({ part, face }: Hit): Tuple | undefined {
  const [p1, p2, p3] = cornersAt({ object: part.shape, face }) ?? [];
  return p1 && p2 && p3 && cross(subtract(p3, p1), subtract(p2, p1));
}

/** Plants a test of the book's determinant, which a hit must pass. */
function byDeterminant(passes: (determinant: number) => boolean): Plant {
  return withHits(ALL, (xs, ray) =>
    xs.filter((hit) => {
      const normal = faceNormal(hit);
      return !normal || passes(dot(ray.direction, normal));
    }),
  );
}

/** Rewrites each face of an OBJ file as the triangles, given by the numbers of their corners, that `split` makes. */
function eachFace(split: (corners: number) => number[][]): (text: string) => string {
  return (text) =>
    text.replace(/^f(?:[ \t]+[-\d/]+){4,}/gm, (line) => {
      const corners = line.split(/\s+/).slice(1);
      return split(corners.length)
        .map((three) => `f ${three.map((i) => corners[i]).join(" ")}`)
        .join("\n");
    });
}

export const TRIANGLE_MISTAKES = [
  shapeUnreached("triangle", "15", ALL),
  ...shownBy("15", "triangle", [
    {
      id: "flat-normals",
      kind: "unreached",
      function: "smooth_triangle",
      summary: "Smooth triangles are drawn flat.",
      cure: "They come at the end of chapter 15. If you have written them, see that the OBJ parser makes them from faces with normals.",
      plant: normalOf(ALL, (point, hit) => faceNormal(hit) ?? point),
    },
    {
      id: "uv-swapped",
      function: "local_normal_at",
      summary: "A smooth triangle's normals are blended with u and v swapped, so its edges show.",
      cure: "The normal is n2 * u + n3 * v + n1 * (1 - u - v).",
      plant: normalOf(ALL, (point, hit, right) => right.localNormalAt({ ...hit, u: hit.v, v: hit.u }, point)),
    },
    {
      id: "normals-rotated",
      function: "local_normal_at",
      summary: "A smooth triangle's normals are blended at the wrong corners, so its edges show.",
      cure: "The normal is n2 * u + n3 * v + n1 * (1 - u - v).",
      plant: normalOf(ALL, (point, hit, right) => {
        const { u = 0, v = 0 } = hit;
        return right.localNormalAt({ ...hit, u: v, v: 1 - u - v }, point);
      }),
    },
    {
      id: "uv-lost",
      function: "intersection_with_uv",
      summary: "Each smooth triangle has its first normal all over: u and v do not reach local_normal_at.",
      cure: "Keep u and v in the intersection, and pass the hit through prepare_computations and normal_at.",
      plant: normalOf(ALL, (point, hit, right) => right.localNormalAt({ ...hit, u: 0, v: 0 }, point)),
    },
    {
      id: "normals-from-corners",
      function: "smooth_triangle",
      summary: "A smooth triangle has its corners for its normals.",
      cure: "Keep n1, n2 and n3 as they are given, and have the OBJ parser take them from its list of normals.",
      plant: normalOf(["smooth-triangle"], (point) => ({ ...point, w: 0 })),
    },
    {
      id: "parallelograms",
      function: "local_intersect",
      summary: "Triangles are drawn as parallelograms.",
      cure: "The ray misses if v < 0 or u + v > 1.",
      plant: intersecting(LONE, (t, part, ray, right) => {
        const xs = right.localIntersect(t, part, ray);
        if (xs.length > 0 || !("p1" in part.shape)) return xs;
        const { p2, p3, e2 } = part.shape;
        const otherHalf = { ...part, shape: triangle(add(p2, e2), p3, p2) };
        return right.localIntersect(t, otherHalf, ray).map(({ t, u = 0, v = 0 }) => ({ t, part, u: 1 - u, v: 1 - v }));
      }),
    },
    {
      id: "one-sided-triangles",
      function: "local_intersect",
      summary: "Triangles are seen from one side only.",
      cure: "The ray is parallel if abs(det) < EPSILON, with the abs.",
      plant: byDeterminant((determinant) => determinant > 0),
    },
    ...[1e-5, 1e-4].map((epsilon) => ({
      id: `triangle-epsilon-${epsilon}`,
      hint: "fixed-epsilon",
      chapter: "pitfalls",
      function: "local_intersect",
      summary: "Small triangles are missing, because det shrinks with them and they pass for parallel to the ray.",
      cure: "Compare det with 0, or with something far smaller than EPSILON.",
      plant: byDeterminant((determinant) => Math.abs(determinant) >= epsilon),
    })),
    {
      id: "first-triangle-only",
      function: "fan_triangulation",
      summary: "Only the first triangle of each polygon is drawn.",
      cure: "A face with n corners makes n - 2 triangles: corners 1, i and i + 1, for each i from 2.",
      rewrite: { model: eachFace(() => [[0, 1, 2]]) },
    },
    {
      id: "strip-for-fan",
      function: "fan_triangulation",
      summary: "Polygons have holes, because each triangle is made from three corners in a row.",
      cure: "Every triangle of a fan starts at the first corner: corners 1, i and i + 1.",
      rewrite: { model: eachFace((corners) => Array.from({ length: corners - 2 }, (_, i) => [i, i + 1, i + 2])) },
    },
    {
      id: "concave-fanned",
      chapter: "pitfalls",
      function: "fan_triangulation",
      summary: "A face with a notch is drawn with the notch covered.",
      cure: "The book's fan suits only convex faces. Triangulate the model before loading it, or cut off one convex corner at a time.",
      rewrite: { model: eachFace((corners) => Array.from({ length: corners - 2 }, (_, i) => [0, i + 1, i + 2])) },
    },
  ]),
];
