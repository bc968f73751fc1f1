// The tracer of book.js after the three bonus chapters.
import * as book from "./book.js";

const { add, subtract, multiply, divide, point, color } = book;
const AXES = ["x", "y", "z"];
const cells = (light) =>
  Array.from({ length: light.samples }, (_, i) => [i % light.usteps, Math.floor(i / light.usteps)]);
const points_on = (light) =>
  light.corner ? cells(light).map((cell) => point_on_light(light, ...cell)) : [light.position];
const grown = (box, pick, corner, p) => point(...AXES.map((axis) => pick(box[corner][axis], p[axis])));

export * from "./book.js";

export const sequence = (...numbers) => ({ numbers, drawn: 0 });
export const next = (s) => s.numbers[s.drawn++ % s.numbers.length];
export function area_light(corner, full_u, usteps, full_v, vsteps, intensity) {
  const [uvec, vvec, position] = [
    divide(full_u, usteps),
    divide(full_v, vsteps),
    add(corner, divide(add(full_u, full_v), 2)),
  ];
  return {
    corner,
    uvec,
    usteps,
    vvec,
    vsteps,
    samples: usteps * vsteps,
    position,
    intensity,
    jitter_by: sequence(0.5),
  };
}
export function point_on_light({ corner, uvec, vvec, jitter_by }, u, v) {
  return add(add(corner, multiply(uvec, u + next(jitter_by))), multiply(vvec, v + next(jitter_by)));
}
export const is_shadowed = (w, light_position, p) => book.is_shadowed({ ...w, light: { position: light_position } }, p);
export function intensity_at(light, p, w) {
  return points_on(light).filter((position) => !is_shadowed(w, position, p)).length / (light.samples ?? 1);
}
export function lighting(m, object, light, p, eyev, normalv, intensity) {
  const from = (position, in_shadow) => book.lighting(m, object, { ...light, position }, p, eyev, normalv, in_shadow);
  const ambient = from(light.position, true);
  const direct = points_on(light).reduce(
    (sum, position) => add(sum, subtract(from(position, false), ambient)),
    color(0, 0, 0),
  );
  return add(ambient, multiply(direct, intensity / (light.samples ?? 1)));
}

export function bounding_box(min = point(Infinity, Infinity, Infinity), max = point(-Infinity, -Infinity, -Infinity)) {
  return { min, max };
}
export function add_point(box, p) {
  [box.min, box.max] = [grown(box, Math.min, "min", p), grown(box, Math.max, "max", p)];
}

export const add_box = (box, other) => [other.min, other.max].forEach((p) => add_point(box, p));
export const box_contains_point = ({ min, max }, p) => AXES.every((k) => min[k] <= p[k] && p[k] <= max[k]);
export const box_contains_box = (box, other) => [other.min, other.max].every((p) => box_contains_point(box, p));
export function transform_box({ min, max }, m) {
  // Row by row, so that 0 never meets infinity.
  const reach = (pick) => (row) =>
    AXES.reduce((sum, k, i) => sum + (row[i] && pick(row[i] * min[k], row[i] * max[k])), row[3]);
  return bounding_box(...[Math.min, Math.max].map((pick) => point(...m.slice(0, 3).map(reach(pick)))));
}
const children_of = (s) => s.children ?? (s.left ? [s.left, s.right] : []);
export function bounds_of(s) {
  const box = bounding_box();
  const [low, high] = s.kind === "plane" ? [0, 0] : [s.minimum ?? -1, s.maximum ?? 1];
  const r = s.kind === "plane" ? Infinity : s.kind === "cone" ? Math.max(-low, high) : 1;
  if (s.children || s.left) children_of(s).forEach((child) => add_box(box, parent_space_bounds_of(child)));
  else (s.p1 ? [s.p1, s.p2, s.p3] : [point(-r, low, -r), point(r, high, r)]).forEach((p) => add_point(box, p));
  return box;
}
export const parent_space_bounds_of = (s) => transform_box(bounds_of(s), s.transform);
export function intersects({ min, max }, { origin, direction }) {
  const slabs = AXES.map((k) => [min, max].map((p) => (p[k] - origin[k]) / direction[k]));
  return !(Math.max(...slabs.map((ts) => Math.min(...ts))) > Math.min(...slabs.map((ts) => Math.max(...ts))));
}
export const intersect = (s, r) =>
  children_of(s).length && !intersects(parent_space_bounds_of(s), r) ? [] : book.intersect(s, r);
export function split_bounds({ min, max }) {
  const k = AXES.reduce((best, axis) => (max[axis] - min[axis] > max[best] - min[best] ? axis : best));
  const middle = { [k]: (min[k] + max[k]) / 2 };
  return [bounding_box(min, { ...max, ...middle }), bounding_box({ ...min, ...middle }, max)];
}
export function partition_children(g) {
  return split_bounds(bounds_of(g)).map((half) => {
    const inside = g.children.filter((child) => box_contains_box(half, parent_space_bounds_of(child)));
    g.children = g.children.filter((child) => !inside.includes(child));
    return inside;
  });
}
export function make_subgroup(g, children) {
  book.add_child(g, book.group());
  children.forEach((child) => book.add_child(g.children.at(-1), child));
}
export function subdivide(s, threshold) {
  const halves = s.children?.length >= threshold ? partition_children(s) : [];
  halves.filter((half) => half.length > 0).forEach((half) => make_subgroup(s, half));
  children_of(s).forEach((child) => subdivide(child, threshold));
}

const { floor, round, abs } = Math;
const fraction = (n) => n - floor(n);
export const uv_checkers = (width, height, a, b) => (u, v) => ((floor(u * width) + floor(v * height)) % 2 ? b : a);
export function uv_align_check(main, ul, ur, bl, br) {
  return (u, v) => (abs(u - 0.5) > 0.3 && abs(v - 0.5) > 0.3 ? [bl, br, ul, ur][round(u) + 2 * round(v)] : main);
}
export const uv_image = (c) => (u, v) => book.pixel_at(c, round(u * (c.width - 1)), round((1 - v) * (c.height - 1)));
export const uv_pattern_at = (uv, u, v) => uv(u, v);
export const planar_map = (p) => [fraction(p.x), fraction(p.z)];
export const cylindrical_map = (p) => [0.5 - Math.atan2(p.x, p.z) / (2 * Math.PI), fraction(p.y)];
export const spherical_map = (p) => [cylindrical_map(p)[0], 1 - Math.acos(p.y / Math.hypot(p.x, p.y, p.z)) / Math.PI];
export const texture_map = (uv, map) => ({ transform: book.identity_matrix, at: (p) => uv(...map(p)) });
const FACES = ["left", "front", "right", "back", "up", "down"];
const face_of = ({ x, y, z }) => [-x, z, x, -z, y, -y].indexOf(Math.max(abs(x), abs(y), abs(z)));
const cube_uv =
  (face) =>
  ({ x, y, z }) =>
    [[z, x, -z, -x, x, x][face], [y, y, y, y, -z, z][face]].map((n) => (n + 1) / 2);
export const face_from_point = (p) => FACES[face_of(p)];
export const [cube_uv_left, cube_uv_front, cube_uv_right, cube_uv_back, cube_uv_up, cube_uv_down] = FACES.map((_, i) =>
  cube_uv(i),
);
export const cube_map = (...uvs) => ({
  transform: book.identity_matrix,
  at: (p) => uvs[face_of(p)](...cube_uv(face_of(p))(p)),
});
export function canvas_from_ppm(text) {
  const [magic, width, height, scale, ...values] = text.replace(/#.*/g, "").trim().split(/\s+/);
  if (magic !== "P3") throw new Error("not a plain PPM file");
  const c = book.canvas(Number(width), Number(height));
  for (let i = 0; i < width * height; i++) {
    book.write_pixel(c, i % width, floor(i / width), color(...values.slice(3 * i, 3 * i + 3).map((n) => n / scale)));
  }
  return c;
}
