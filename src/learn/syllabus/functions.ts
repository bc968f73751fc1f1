import { append } from "../../library/core/maps.js";

/** What a value is to the book. Learners choose its form, so `[1, 0, 0, 1]` may be a tuple, a matrix or a list. */
export type Role =
  | ("tuple" | "color" | "matrix" | "canvas" | "shape" | "ray" | "intersection" | "material" | "light" | "world")
  | ("camera" | "computations" | "pattern" | "parser" | "box" | "uv pattern" | "sequence")
  | ("intersections" | "shapes" | "lights" | "tuples" | "pair of numbers" | "pair of boxes" | "pair of lists")
  | ("number" | "boolean" | "text" | "nothing" | "operand");

/** A parameter's role. Only a typed language tells a whole number from any other. */
export type ParameterRole = Role | "whole" | "rows" | "numbers";

/** The three online bonus chapters count as one, after the book's 16 and our own 17th. */
export const BONUS = 18;

/** A function as one chapter has it. A function that grows has an entry for each chapter in which it does. */
export interface Signature {
  readonly chapter: number;
  readonly name: string;
  /** Absent for a constant. */
  readonly parameters?: readonly string[];
  /** One for each parameter. */
  readonly takes?: readonly ParameterRole[];
  readonly returns: Role;
  readonly summary: string;
  /** Whether the checker makes do without it. */
  readonly optional: boolean;
}

export type Row = readonly [signature: string, returns: Role, summary: string];

const CUBE_FACES = ["front", "back", "left", "right", "up", "down"];

/** What a parameter of each name is, unless its row says otherwise. Any other is a number. */
const USUAL_ROLES: Readonly<Partial<Record<ParameterRole, string>>> = {
  tuple:
    "point normal origin direction position eyev normalv from to up p1 p2 p3 n1 n2 n3 light_position corner full_uvec full_vvec min max",
  whole: "width height row column hsize vsize remaining usteps vsteps threshold",
  boolean: "in_shadow lhit inl inr",
  text: "text name operation map",
  color: "color main ul ur bl br",
  matrix: "m matrix",
  shape: "shape object group csg left right",
  shapes: "children",
  intersection: "hit",
  intersections: "xs",
  computations: "comps",
  "uv pattern": "uv_pattern front back down",
  numbers: "...numbers",
  ...Object.fromEntries(
    "rows canvas ray material light world camera pattern parser box sequence".split(" ").map((name) => [name, name]),
  ),
};

// A question mark makes a function optional.
// prettier-ignore
const TABLE: Readonly<Record<number, readonly Row[]>> = {
  1: [
    ["tuple(x, y, z, w)", "tuple", "Four numbers, read back as x, y, z and w."],
    ["point(x, y, z)", "tuple", "A position: a tuple whose w is 1."],
    ["vector(x, y, z)", "tuple", "A direction and a length: a tuple whose w is 0."],
    ["add(a, b)", "operand", "a + b, component by component."],
    ["subtract(a, b)", "operand", "a - b, component by component."],
    ["negate(a)", "operand", "-a: every component with its sign changed."],
    ["multiply(a, scalar)", "operand", "a * scalar: every component times a number."],
    ["divide(a, scalar)", "operand", "a / scalar: every component divided by a number."],
    ["magnitude(v: tuple)", "number", "The length of a vector."],
    ["normalize(v: tuple)", "tuple", "The vector of length 1 that points the same way."],
    ["dot(a: tuple, b: tuple)", "number", "The dot product of two tuples."],
    ["cross(a: tuple, b: tuple)", "tuple", "The cross product: a vector at right angles to both."],
  ],
  2: [
    ["color(red, green, blue)", "color", "Three numbers, read back as red, green and blue."],
    ["add(a, b)", "operand", "Now also adds two colours. Or write add_colors."],
    ["subtract(a, b)", "operand", "Now also subtracts two colours. Or write subtract_colors."],
    ["multiply(a, b)", "operand", "Now also multiplies a colour by a number or by a colour. Or write multiply_color and hadamard_product."],
    ["canvas(width, height)", "canvas", "A grid of black pixels, which knows its width and height."],
    ["write_pixel(canvas, x: whole, y: whole, color)", "nothing", "Paints the pixel in column x and row y."],
    ["pixel_at(canvas, x: whole, y: whole)", "color", "The colour in column x and row y."],
    ["canvas_to_ppm(canvas)", "text", "The canvas as the text of a plain PPM file."],
  ],
  3: [
    ["matrix(rows)?", "matrix", "A matrix from a list of rows. Without it, your functions are given that list."],
    ["matrix_at(m, row, column)?", "number", "One element. Needed only if a matrix hides its numbers or keeps them by column."],
    ["multiply(a, b)", "operand", "Now also multiplies a matrix by a matrix or by a tuple. Or write multiply_matrices and multiply_matrix_tuple."],
    ["identity_matrix", "matrix", "The 4×4 matrix that changes nothing, as a constant or a function."],
    ["transpose(m)", "matrix", "The matrix with rows and columns exchanged."],
    ["determinant(m)", "number", "The determinant: first of a 2×2 matrix, later of any size."],
    ["submatrix(m, row, column)", "matrix", "The matrix without one row and one column."],
    ["minor(m, row, column)", "number", "The determinant of a submatrix."],
    ["cofactor(m, row, column)", "number", "A minor, negated where row + column is odd."],
    ["is_invertible(m)?", "boolean", "Without it, a matrix is invertible if its determinant is not 0."],
    ["inverse(m)", "matrix", "The matrix that undoes m."],
  ],
  4: [
    ["translation(x, y, z)", "matrix", "Moves points, and leaves vectors alone."],
    ["scaling(x, y, z)", "matrix", "Stretches along each axis."],
    ["rotation_x(radians)", "matrix", "Turns about the x axis."],
    ["rotation_y(radians)", "matrix", "Turns about the y axis."],
    ["rotation_z(radians)", "matrix", "Turns about the z axis."],
    ["shearing(xy, xz, yx, yz, zx, zy)", "matrix", "Moves each coordinate in proportion to the other two."],
  ],
  5: [
    ["ray(origin, direction)", "ray", "A line from a point along a vector."],
    ["position(ray, t)", "tuple", "The point at t along the ray."],
    ["sphere()", "shape", "A new sphere of radius 1 about the origin."],
    ["intersect(shape, ray)", "intersections", "Everywhere that the ray's line meets the shape, behind its origin too."],
    ["intersection(t, object)", "intersection", "A value of t, and the shape that is there."],
    ["intersections(...each)?", "intersections", "Gathers intersections. Without it, your functions are given a list."],
    ["hit(xs)", "intersection", "The intersection with the lowest t that is not negative, or nothing."],
    ["transform(ray, matrix)", "ray", "A new ray, with origin and direction multiplied by the matrix."],
    ["set_transform(shape, matrix)?", "nothing", "Gives a shape its transform. Without it, the property is assigned."],
  ],
  6: [
    ["normal_at(shape, point)", "tuple", "The unit normal at a point on the shape, in world space."],
    ["reflect(v: tuple, normal)", "tuple", "The vector after it bounces off a surface."],
    ["point_light(position, intensity: color)", "light", "A light of some colour at a point."],
    ["material()", "material", "A new material with the default values."],
    ["lighting(material, light, point, eyev, normalv)", "color", "Phong's model: ambient plus diffuse plus specular."],
  ],
  7: [
    ["world()", "world", "A world with no objects and no light."],
    ["default_world()", "world", "A new test world: one sphere inside another, and a light."],
    ["add_object(world, shape)?", "nothing", "Without it, the shape is put at the end of the world's objects."],
    ["intersect_world(world, ray)", "intersections", "The ray's intersections with every object, in order of t."],
    ["prepare_computations(hit, ray)", "computations", "All that shading needs to know about an intersection."],
    ["shade_hit(world, comps)", "color", "The colour at a prepared intersection."],
    ["color_at(world, ray)", "color", "The colour seen along a ray; black if it hits nothing."],
    ["view_transform(from, to, up)", "matrix", "Moves the world so that it is seen from one point, looking at another."],
    ["camera(hsize, vsize, field_of_view)", "camera", "An eye with a canvas one unit in front of it."],
    ["ray_for_pixel(camera, x: whole, y: whole)", "ray", "The ray through the centre of a pixel."],
    ["render(camera, world)", "canvas", "The picture."],
  ],
  8: [
    ["lighting(material, light, point, eyev, normalv, in_shadow)", "color", "In shadow, only the ambient part is left."],
    ["is_shadowed(world, point)", "boolean", "Whether an object lies between the point and the light."],
    ["EPSILON?", "number", "How far over_point is from the surface. Without it, any distance will do."],
  ],
  9: [
    ["test_shape()", "shape", "A shape for tests. Its local_intersect keeps the ray as saved_ray, and its local_normal_at gives the point as a vector."],
    ["local_intersect(shape, ray)", "intersections", "As intersect, for a ray that is already in the shape's space."],
    ["local_normal_at(shape, point)", "tuple", "As normal_at, all in the shape's space."],
    ["plane()", "shape", "The endless xz plane."],
  ],
  10: [
    ["stripe_pattern(a: color, b: color)", "pattern", "Alternates between two colours with each unit of x."],
    ["stripe_at(pattern, point)", "color", "The colour at a point. Once pattern_at is there, it may go."],
    ["lighting(material, object, light, point, eyev, normalv, in_shadow)", "color", "A material's pattern takes the place of its colour, and moves with the object."],
    ["stripe_at_object(pattern, object, point)", "color", "The colour at a world point. Once pattern_at_shape is there, it may go."],
    ["set_pattern_transform(pattern, matrix)?", "nothing", "Gives a pattern its transform. Without it, the property is assigned."],
    ["test_pattern()", "pattern", "A pattern for tests: its colour at a point is color(x, y, z)."],
    ["pattern_at(pattern, point)", "color", "The colour at a point in the pattern's space."],
    ["pattern_at_shape(pattern, shape, point)", "color", "The colour at a world point on a shape."],
    ["gradient_pattern(a: color, b: color)", "pattern", "Fades from a to b over each unit of x."],
    ["ring_pattern(a: color, b: color)", "pattern", "Alternates with each unit of distance from the y axis."],
    ["checkers_pattern(a: color, b: color)", "pattern", "Fills space with alternating unit cubes."],
  ],
  11: [
    ["reflected_color(world, comps, remaining)", "color", "What a hit shows as a mirror; black when no bounces remain."],
    ["shade_hit(world, comps, remaining)", "color", "Now adds the reflected and refracted colours."],
    ["color_at(world, ray, remaining)", "color", "Passes on the number of bounces that remain."],
    ["glass_sphere()", "shape", "A sphere with a transparency of 1 and a refractive index of 1.5."],
    ["prepare_computations(hit, ray, xs)", "computations", "Finds n1 and n2 from all of the ray's intersections."],
    ["refracted_color(world, comps, remaining)", "color", "What is seen through a hit."],
    ["schlick(comps)", "number", "The share of light that a transparent surface reflects."],
  ],
  12: [["cube()", "shape", "The cube from -1 to 1 on each axis."]],
  13: [
    ["cylinder()", "shape", "An endless, open cylinder of radius 1 about the y axis."],
    ["cone()", "shape", "Two endless, open cones, tip to tip at the origin."],
  ],
  14: [
    ["group()", "shape", "A shape that holds others; empty at first."],
    ["add_child(group, shape)", "nothing", "Puts a shape in a group, which becomes its parent."],
    ["world_to_object(shape, point)", "tuple", "A world point in the shape's space, through all of its parents."],
    ["normal_to_world(shape, normal)", "tuple", "A normal of the shape in world space, through all of its parents."],
  ],
  15: [
    ["triangle(p1, p2, p3)", "shape", "A flat triangle."],
    ["parse_obj_file(text)", "parser", "Reads the text of an OBJ file."],
    ["named_group(parser, name)?", "shape", "Without it, the group is looked up in the parser's groups."],
    ["obj_to_group(parser)", "shape", "One group that holds all of the file's groups."],
    ["smooth_triangle(p1, p2, p3, n1, n2, n3)", "shape", "A triangle with a normal at each corner."],
    ["intersection_with_uv(t, object, u, v)", "intersection", "An intersection that also says where on a triangle it is."],
    ["normal_at(shape, point, hit)", "tuple", "Passes the intersection on to local_normal_at."],
    ["local_normal_at(shape, point, hit)", "tuple", "A smooth triangle blends its normals by the hit's u and v."],
  ],
  16: [
    ["csg(operation, left, right)", "shape", 'Two shapes combined by "union", "intersection" or "difference".'],
    ["intersection_allowed(operation, lhit, inl, inr)", "boolean", "Whether a hit is on the surface of the combined shape."],
    ["filter_intersections(csg, xs)", "intersections", "Those of the intersections that are allowed."],
  ],
  [BONUS]: [
    ["is_shadowed(world, light_position, point)", "boolean", "Whether an object lies between two points."],
    ["intensity_at(light, point, world)", "number", "The share of a light that reaches a point."],
    ["lighting(material, object, light, point, eyev, normalv, intensity)", "color", "The last argument is now the share of the light that arrives: 1 is lit."],
    ["area_light(corner, full_uvec, usteps, full_vvec, vsteps, intensity: color)", "light", "A rectangle of light, in cells."],
    ["point_on_light(light, u: whole, v: whole)", "tuple", "The point that stands for one cell."],
    ["sequence(...numbers)", "sequence", "Gives these numbers in turn, over and over."],
    ["next(sequence)", "number", "The next number."],
    ["bounding_box(min, max)", "box", "A box between two corners; with no arguments, an empty one."],
    ["add_point(box, point)", "nothing", "Grows a box to hold a point."],
    ["add_box(box, other: box)", "nothing", "Grows a box to hold another."],
    ["box_contains_point(box, point)", "boolean", "Whether the point is in the box or on it."],
    ["box_contains_box(box, other: box)", "boolean", "Whether all of the other box is in this one."],
    ["transform_box(box, matrix)", "box", "A box around the transformed box. Or let transform take a box."],
    ["bounds_of(shape)", "box", "A box around a shape, in its own space."],
    ["parent_space_bounds_of(shape)", "box", "The same, after the shape's transform."],
    ["intersects(box, ray)", "boolean", "Whether the ray meets the box."],
    ["split_bounds(box)", "pair of boxes", "The box halved across its longest side."],
    ["partition_children(group)", "pair of lists", "Takes out the children that fit in either half of the group's box."],
    ["make_subgroup(group, children)", "nothing", "Adds a new group of these children."],
    ["subdivide(shape, threshold)", "nothing", "The bonus chapter's divide, renamed because divide is the operator."],
    ["uv_checkers(width, height, a: color, b: color)", "uv pattern", "A checkerboard over the unit square."],
    ["uv_align_check(main, ul, ur, bl, br)", "uv pattern", "One colour, with another in each corner."],
    ["uv_image(canvas)", "uv pattern", "A picture over the unit square."],
    ["uv_pattern_at(pattern: uv pattern, u, v)", "color", "The colour at (u, v)."],
    ["spherical_map(point)", "pair of numbers", "The u and v of a point on a sphere."],
    ["planar_map(point)", "pair of numbers", "The u and v of a point on a plane."],
    ["cylindrical_map(point)", "pair of numbers", "The u and v of a point on a cylinder."],
    ["texture_map(uv_pattern, map)", "pattern", "Wraps a UV pattern around a shape, by one of those functions."],
    ["face_from_point(point)", "text", 'The face of a cube that a point is on, such as "left".'],
    ...CUBE_FACES.map((face): Row => [`cube_uv_${face}(point)`, "pair of numbers", `The u and v on the ${face} face.`]),
    ["cube_map(left: uv pattern, front, right: uv pattern, back, up: uv pattern, down)", "pattern", "A UV pattern on each face of a cube."],
    ["canvas_from_ppm(text)", "canvas", "Reads the text of a plain PPM file."],
  ],
};

/** Reads a row of the table. */
export function signatureOf(chapter: number, [signature, returns, summary]: Row): Signature {
  const list = /\((.*)\)/.exec(signature)?.[1].split(", ").filter(Boolean);
  const parameters = list?.map((each) => each.split(": "));
  const usualRole = (name: string): string =>
    Object.entries(USUAL_ROLES).find(([, names]) => names.split(" ").includes(name))?.[0] ?? "number";
  return {
    chapter,
    name: signature.split(/[(?]/)[0],
    parameters: parameters?.map(([name]) => name),
    takes: parameters?.map(([name, role = usualRole(name)]) => role as ParameterRole),
    returns,
    summary,
    optional: signature.endsWith("?"),
  };
}

/** Everything that the chapters ask for, in the book's order. */
export const SIGNATURES: readonly Signature[] = Object.entries(TABLE).flatMap(([chapter, rows]) =>
  rows.map((row) => signatureOf(Number(chapter), row)),
);

const BY_NAME = new Map<string, Signature[]>();
for (const each of SIGNATURES) append(BY_NAME, each.name, each);

/** The forms that a function takes through the book, earliest first. */
export function formsOf(name: string): readonly Signature[] {
  return BY_NAME.get(name) ?? [];
}

/** The functions that show a chapter to be begun. Many learners have an EPSILON from the first page. */
export const LANDMARKS = SIGNATURES.filter((each) => each === formsOf(each.name)[0] && each.name !== "EPSILON");

/** A function as the book has it by the end of a chapter; its first form if that is still to come. */
export function formAt(name: string, chapter: number): Signature | undefined {
  return formsOf(name).findLast((form) => form.chapter <= chapter) ?? formsOf(name)[0];
}

/** Such as `normal_at(shape, point)`. */
export function formatSignature({ name, parameters }: Signature, spell = (word: string): string => word): string {
  return parameters ? `${spell(name)}(${parameters.map(spell).join(", ")})` : spell(name);
}
