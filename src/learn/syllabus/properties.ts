import { append } from "../../library/core/maps.js";
import { BONUS, type Role } from "./functions.js";

/** A property that the scenarios read or write. */
interface Property {
  readonly chapter: number;
  readonly owner: string;
  readonly name: string;
  readonly holds: Role;
}

// prettier-ignore
const TABLE: readonly (readonly [chapter: number, owner: string, properties: Readonly<Record<string, Role>>])[] = [
  [1, "tuple", { x: "number", y: "number", z: "number", w: "number" }],
  [2, "color", { red: "number", green: "number", blue: "number" }],
  [2, "canvas", { width: "number", height: "number" }],
  [5, "ray", { origin: "tuple", direction: "tuple" }],
  [5, "intersection", { t: "number", object: "shape" }],
  [5, "shape", { transform: "matrix" }],
  [6, "light", { position: "tuple", intensity: "color" }],
  [6, "material", { color: "color", ambient: "number", diffuse: "number", specular: "number", shininess: "number" }],
  [6, "shape", { material: "material" }],
  [7, "world", { objects: "shapes", light: "light" }],
  [7, "computations", { t: "number", object: "shape", point: "tuple", eyev: "tuple", normalv: "tuple", inside: "boolean" }],
  [7, "camera", { hsize: "number", vsize: "number", field_of_view: "number", transform: "matrix", pixel_size: "number" }],
  [8, "computations", { over_point: "tuple" }],
  [9, "test shape", { saved_ray: "ray" }],
  [10, "pattern", { a: "color", b: "color", transform: "matrix" }],
  [10, "material", { pattern: "pattern" }],
  [11, "material", { reflective: "number", transparency: "number", refractive_index: "number" }],
  [11, "computations", { reflectv: "tuple", n1: "number", n2: "number", under_point: "tuple" }],
  [13, "cylinder or cone", { minimum: "number", maximum: "number", closed: "boolean" }],
  [14, "group", { children: "shapes" }],
  [14, "shape", { parent: "shape" }],
  [15, "triangle", { p1: "tuple", p2: "tuple", p3: "tuple", e1: "tuple", e2: "tuple", normal: "tuple" }],
  [15, "smooth triangle", { n1: "tuple", n2: "tuple", n3: "tuple" }],
  [15, "intersection", { u: "number", v: "number" }],
  [15, "parser", { ignored_lines: "number", vertices: "tuples", normals: "tuples", default_group: "shape", groups: "shapes" }],
  [16, "csg", { operation: "text", left: "shape", right: "shape" }],
  [BONUS, "area light", { corner: "tuple", uvec: "tuple", usteps: "number", vvec: "tuple", vsteps: "number", samples: "number", jitter_by: "sequence" }],
  [BONUS, "box", { min: "tuple", max: "tuple" }],
];

export const PROPERTIES: readonly Property[] = TABLE.flatMap(([chapter, owner, properties]) =>
  Object.entries(properties).map(([name, holds]) => ({ chapter, owner, name, holds })),
);

const BY_NAME = new Map<string, Property[]>();
for (const each of PROPERTIES) append(BY_NAME, each.name, each);

/** The property of this name; of two, such as `n1`, the one that fits the owner. */
export function findProperty(name: string, owner?: Role): Property | undefined {
  const named = BY_NAME.get(name) ?? [];
  const fits = (property: Property): boolean =>
    property.owner === owner || (owner === "shape" && property.owner.endsWith("triangle"));
  return named.find(fits) ?? named[0];
}

/** Properties for which "not there" and "holds nothing" are the same. */
export const MAY_BE_UNSET: readonly string[] = ["parent", "light", "pattern", "saved_ray", "jitter_by"];
