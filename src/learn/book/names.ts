/** A name without its style, so that `normal_at`, `normalAt` and `NormalAt` are one. */
export function bare(name: string): string {
  return name.replaceAll("_", "").toLowerCase();
}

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

/** Other names that learners give to functions and methods. `sub`, `mul` and the like cover Python's operators. */
export const OTHER_FUNCTION_NAMES = table({
  add: "plus",
  subtract: "sub minus",
  negate: "neg",
  multiply: "mul times",
  divide: "div truediv",
  normalize: "normalise normalized",
  dot: "dot_product",
  cross: "cross_product",
  color: "colour",
  canvas_to_ppm: "to_ppm",
  identity_matrix: "identity",
  is_invertible: "invertible",
  inverse: "invert",
  rotation_x: "rotate_x",
  rotation_y: "rotate_y",
  rotation_z: "rotate_z",
  transform: "transform_ray",
  color_at: "colour_at",
  stripe_at: "pattern_at",
  stripe_at_object: "pattern_at_shape pattern_at_object",
  pattern_at_shape: "pattern_at_object",
  checkers_pattern: "checker_pattern",
  parse_obj_file: "parse_obj",
  obj_to_group: "to_group",
  bounds_of: "bounds",
  subdivide: "divide_group divide_shape",
});

/** Functions for one kind of operand, which are taken before the general one. */
export const OPERATOR_VARIANTS = table({
  "add color color": "add_colors color_add",
  "subtract color color": "subtract_colors color_subtract",
  "multiply color number": "multiply_color scale_color",
  "multiply color color": "hadamard_product hadamard multiply_colors",
  "multiply matrix matrix": "multiply_matrices matrix_multiply",
  "multiply matrix tuple": "multiply_matrix_tuple multiply_matrix_by_tuple",
  "transform box matrix": "transform_box",
});

export const OTHER_PROPERTY_NAMES = table({
  red: "r",
  green: "g",
  blue: "b",
  color: "colour",
  object: "shape obj",
  transform: "transformation",
  objects: "shapes",
  light: "light_source",
  eyev: "eye eye_vector",
  normalv: "normal normal_vector",
  reflectv: "reflect_vector",
  field_of_view: "fov",
  reflective: "reflectivity",
  minimum: "min",
  maximum: "max",
  children: "shapes members",
  operation: "op",
  shadow: "casts_shadow",
  ignored_lines: "ignored ignored_count lines_ignored ignored_line_count",
  groups: "named_groups",
});
