import { memoized } from "../../library/core/maps.js";

/** A name without its style, so that `normal_at`, `normalAt` and `NormalAt` are one. */
export const bare = memoized((name: string): string =>
  // Python turns a private `__transform` into `_Shape__transform`.
  name.replace(/^_[A-Z]\w*?__(?=[a-z])|_/g, "").toLowerCase(),
);

export function camelCase(name: string): string {
  return name.replace(/_([a-z])/g, (_, letter: string) => letter.toUpperCase());
}

/** Finds names among those that a learner chose. Of two spellings, a function's beats a class's or a private field's. */
export function nameIndex(names: readonly string[]): ReadonlyMap<string, string> {
  const rank = (name: string): number => (/^[a-z]/.test(name) ? 1 : 0);
  return new Map(names.toSorted((a, b) => rank(a) - rank(b)).map((name) => [bare(name), name]));
}

function table(rows: Readonly<Record<string, string>>): ReadonlyMap<string, readonly string[]> {
  return new Map(Object.entries(rows).map(([name, others]) => [name, others.split(" ")]));
}

/** Other names that learners give to functions, methods and classes. `sub`, `mul` and the like cover Python's operators. */
export const OTHER_FUNCTION_NAMES = table({
  tuple: "tuple4 vec4",
  point: "point3 point3d",
  vector: "vector3 vector3d vec3",
  add: "plus",
  subtract: "sub minus",
  negate: "neg negative negated",
  multiply: "mul times mult",
  divide: "div truediv",
  normalize: "normalise normalized normalised",
  dot: "dot_product",
  cross: "cross_product",
  color: "colour",
  write_pixel: "set_pixel put_pixel",
  pixel_at: "get_pixel read_pixel get_pixel_at",
  canvas_to_ppm: "to_ppm",
  identity_matrix: "identity matrix_identity",
  transpose: "transposed",
  determinant: "det",
  is_invertible: "invertible",
  inverse: "invert inverted inv",
  rotation_x: "rotate_x",
  rotation_y: "rotate_y",
  rotation_z: "rotate_z",
  shearing: "shear",
  transform: "transform_ray transformed",
  point_light: "light",
  intersect_world: "world_intersect",
  prepare_computations: "prepare_computation prepare_comps precompute",
  color_at: "colour_at",
  is_shadowed: "in_shadow is_in_shadow",
  local_intersect: "local_intersects intersect_local",
  local_normal_at: "local_normal normal_at_local",
  stripe_pattern: "stripes_pattern striped_pattern stripe stripes",
  stripe_at: "pattern_at",
  stripe_at_object: "pattern_at_shape pattern_at_object",
  pattern_at_shape: "pattern_at_object",
  gradient_pattern: "gradient",
  ring_pattern: "rings_pattern ring rings",
  checkers_pattern: "checker_pattern checkered_pattern checkers checker",
  reflected_color: "reflected_colour",
  refracted_color: "refracted_colour",
  parse_obj_file: "parse_obj",
  obj_to_group: "to_group",
  bounds_of: "bounds",
  subdivide: "divide_group divide_shape",
});

const PATTERN_AT = "local_pattern_at local_color_at color_at colour_at at get_color";
const PATTERN_AT_SHAPE = "color_at_shape color_at_object pattern_at color_at colour_at";

/**
 * Names that say enough only in their place: a method of the first argument, a member of the class before the dot, or,
 * with a capital, a class.
 */
export const NAMES_IN_PLACE = table({
  multiply: "scale scaled scalar_multiply multiply_scalar multiply_by_scalar",
  magnitude: "length len mag abs",
  normalize: "unit",
  write_pixel: "write set set_item",
  pixel_at: "pixel at get get_item",
  canvas_to_ppm: "ppm as_ppm to_ppm_string",
  translation: "Matrix.translate",
  scaling: "Matrix.scale",
  position: "at point_at",
  intersect: "intersects intersections",
  set_transform: "with_transform set_transformation transform",
  normal_at: "normal get_normal",
  default_world: "World.default World.create_default World.make_default World.get_default",
  add_object: "add_shape add",
  intersect_world: "intersect intersects intersections",
  prepare_computations: "prepare prepare_hit computations Computations Comps",
  shade_hit: "shade",
  view_transform: "Matrix.look_at",
  is_shadowed: "shadowed",
  stripe_at: PATTERN_AT,
  stripe_at_object: PATTERN_AT_SHAPE,
  set_pattern_transform: "set_transform with_transform set_transformation transform",
  pattern_at: PATTERN_AT,
  pattern_at_shape: PATTERN_AT_SHAPE,
  reflected_color: "reflect reflected reflection",
  glass_sphere: "Sphere.glass",
  refracted_color: "refract refracted refraction",
  schlick: "reflectance",
  add_child: "add add_shape add_children",
  parse_obj_file: "ObjParser.parse Parser.parse ObjFile.parse ObjParser ObjFileParser Parser ObjFile",
  named_group: "get_group get_group_by_name group",
  obj_to_group: "as_group",
  intersection_with_uv: "Intersection.with_uv Intersection",
  smooth_triangle: "Triangle.smooth",
  intersection_allowed: "Csg.allowed Csg.is_allowed",
  sequence: "DeterministicSequence",
  bounding_box: "Bounds Aabb",
  subdivide: "divide",
});

/** Names that often mean something else. They are used only if they pass a small trial. */
export const GUESSES = table({
  translation: "translate",
  scaling: "scale",
  local_intersect: "intersect",
  local_normal_at: "normal_at normal",
  test_pattern: "pattern",
});

/** Functions for one kind of operand, which are taken before the general one. */
export const OPERATOR_VARIANTS = table({
  "add tuple tuple": "add_tuples tuple_add",
  "add color color": "add_colors color_add",
  "subtract tuple tuple": "subtract_tuples tuple_subtract",
  "subtract color color": "subtract_colors color_subtract",
  "multiply color number": "multiply_color scale_color",
  "multiply color color": "hadamard_product hadamard multiply_colors",
  "multiply matrix matrix": "multiply_matrices matrix_multiply multiply_matrix matmul",
  "multiply matrix tuple": "multiply_matrix_tuple multiply_matrix_by_tuple",
  "transform box matrix": "transform_box",
});

export const OTHER_PROPERTY_NAMES = table({
  red: "r",
  green: "g",
  blue: "b",
  color: "colour",
  object: "shape obj",
  t: "time distance",
  direction: "dir",
  transform: "transformation transform_matrix transformation_matrix",
  objects: "shapes children",
  light: "light_source",
  eyev: "eye eye_vector eye_vec",
  normalv: "normal normal_vector normal_vec",
  reflectv: "reflect_vector reflect_vec",
  inside: "is_inside",
  a: "color_a",
  b: "color_b",
  field_of_view: "fov",
  reflective: "reflectivity reflectiveness",
  refractive_index: "refraction_index index_of_refraction ior",
  minimum: "min",
  maximum: "max",
  closed: "is_closed capped",
  children: "shapes members",
  normal: "norm",
  operation: "op",
  shadow: "casts_shadow cast_shadow casts_shadows",
  ignored_lines: "ignored ignored_count lines_ignored ignored_line_count",
  groups: "named_groups",
});
