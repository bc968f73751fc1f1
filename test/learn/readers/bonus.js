// The tracer of book.js after the bonus chapter on soft shadows, and the start of the other two.
import * as book from "./book.js";

const { add, subtract, multiply, divide, point, color } = book;
const cells = (light) =>
  Array.from({ length: light.samples }, (_, i) => [i % light.usteps, Math.floor(i / light.usteps)]);
const points_on = (light) =>
  light.corner ? cells(light).map((cell) => point_on_light(light, ...cell)) : [light.position];
const grown = (box, pick, corner, p) => point(...["x", "y", "z"].map((axis) => pick(box[corner][axis], p[axis])));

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

export const uv_checkers = (width, height, a, b) => ({ width, height, a, b });
export const uv_pattern_at = (c, u, v) => ((Math.floor(u * c.width) + Math.floor(v * c.height)) % 2 ? c.b : c.a);
export function spherical_map({ x, y, z }) {
  return { u: 0.5 - Math.atan2(x, z) / (2 * Math.PI), v: 1 - Math.acos(y / Math.hypot(x, y, z)) / Math.PI };
}
export function texture_map(uv, map) {
  return { transform: book.identity_matrix, at: (p) => uv_pattern_at(uv, map(p).u, map(p).v) };
}
