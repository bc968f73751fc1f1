// A tracer as a learner of the book might write it: snake_case, mutable objects and parent pointers.
// The hint tests plant bugs in it by replacing parts of its text.
export const EPSILON = 0.00001;

// Chapters 1 and 2
export const tuple = (x, y, z, w) => ({ x, y, z, w });
export const point = (x, y, z) => tuple(x, y, z, 1);
export const vector = (x, y, z) => tuple(x, y, z, 0);
export const color = (red, green, blue) => ({ red, green, blue });
const each = (a, f) => ("red" in a ? color(f("red"), f("green"), f("blue")) : tuple(f("x"), f("y"), f("z"), f("w")));
export const add = (a, b) => each(a, (k) => a[k] + b[k]);
export const subtract = (a, b) => each(a, (k) => a[k] - b[k]);
export const negate = (a) => each(a, (k) => -a[k]);
export const divide = (a, n) => each(a, (k) => a[k] / n);
export const magnitude = (v) => Math.sqrt(dot(v, v));
export const normalize = (v) => divide(v, magnitude(v));
export const dot = (a, b) => a.x * b.x + a.y * b.y + a.z * b.z + a.w * b.w;
export const cross = (a, b) => vector(a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x);
export function multiply(a, b) {
  if (typeof b === "number") return each(a, (k) => a[k] * b);
  if (!Array.isArray(a)) return each(a, (k) => a[k] * b[k]);
  if (!Array.isArray(b)) return tuple(...a.map((row) => dot(tuple(...row), b)));
  return a.map((row) => row.map((_, c) => row.reduce((sum, value, i) => sum + value * b[i][c], 0)));
}
const black = color(0, 0, 0);
export const canvas = (width, height) => ({
  width,
  height,
  rows: Array.from({ length: height }, () => Array(width).fill(black)),
});
export const pixel_at = (c, x, y) => c.rows[y][x];
export function write_pixel(c, x, y, value) {
  c.rows[y][x] = value;
}
export function canvas_to_ppm(c) {
  const byte = (value) => Math.round(255 * Math.min(Math.max(value, 0), 1));
  const text = (row) => row.flatMap((p) => [p.red, p.green, p.blue].map(byte)).join(" ");
  const lines = c.rows.flatMap((row) => text(row).match(/\S.{0,69}(?= |$)/g));
  return ["P3", `${c.width} ${c.height}`, "255", ...lines].join("\n") + "\n";
}

// Chapters 3 and 4
export const matrix = (rows) => rows;
const affine = (...values) => [values.slice(0, 4), values.slice(4, 8), values.slice(8), [0, 0, 0, 1]];
export const identity_matrix = affine(1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0);
export const transpose = (m) => m.map((_, c) => m.map((row) => row[c]));
export const submatrix = (m, row, col) => m.filter((_, r) => r !== row).map((line) => line.filter((_, c) => c !== col));
export const minor = (m, row, col) => determinant(submatrix(m, row, col));
export const cofactor = (m, row, col) => ((row + col) % 2 ? -1 : 1) * minor(m, row, col);
export function determinant(m) {
  if (m.length === 2) return m[0][0] * m[1][1] - m[0][1] * m[1][0];
  return m[0].reduce((sum, value, col) => sum + value * cofactor(m, 0, col), 0);
}
const inverses = new WeakMap();
export function inverse(m) {
  if (!inverses.has(m))
    inverses.set(
      m,
      m.map((line, r) => line.map((_, c) => cofactor(m, c, r) / determinant(m))),
    );
  return inverses.get(m);
}
const { sin, cos, abs, floor, sqrt } = Math;
export const translation = (x, y, z) => affine(1, 0, 0, x, 0, 1, 0, y, 0, 0, 1, z);
export const scaling = (x, y, z) => affine(x, 0, 0, 0, 0, y, 0, 0, 0, 0, z, 0);
export const rotation_x = (r) => affine(1, 0, 0, 0, 0, cos(r), -sin(r), 0, 0, sin(r), cos(r), 0);
export const rotation_y = (r) => affine(cos(r), 0, sin(r), 0, 0, 1, 0, 0, -sin(r), 0, cos(r), 0);
export const rotation_z = (r) => affine(cos(r), -sin(r), 0, 0, sin(r), cos(r), 0, 0, 0, 0, 1, 0);
export const shearing = (xy, xz, yx, yz, zx, zy) => affine(1, xy, xz, 0, yx, 1, yz, 0, zx, zy, 1, 0);

// Chapters 5, 9 and 14: rays and what all shapes share
export const ray = (origin, direction) => ({ origin, direction });
export const position = (r, t) => add(r.origin, multiply(r.direction, t));
export const transform = (r, m) => ray(multiply(m, r.origin), multiply(m, r.direction));
export const intersection = (t, object) => ({ t, object });
export const intersection_with_uv = (t, object, u, v) => ({ t, object, u, v });
const sorted = (xs) => xs.sort((a, b) => a.t - b.t);
export const intersections = (...xs) => xs;
export const hit = (xs) => sorted(xs.filter((i) => i.t >= 0))[0];
const shape = (kind, rest) => ({ kind, transform: identity_matrix, material: material(), parent: null, ...rest });
export function set_transform(s, m) {
  s.transform = m;
}
export const intersect = (s, r) => local_intersect(s, transform(r, inverse(s.transform)));
export const local_intersect = (s, r) => SHAPES[s.kind].hits(s, r).map((i) => (i.object ? i : intersection(i, s)));
export const local_normal_at = (s, p, i) => SHAPES[s.kind].normal(s, p, i);
export const normal_at = (s, p, i) => normal_to_world(s, local_normal_at(s, world_to_object(s, p), i));
export const world_to_object = (s, p) => multiply(inverse(s.transform), s.parent ? world_to_object(s.parent, p) : p);
export function normal_to_world(s, local) {
  const n = multiply(transpose(inverse(s.transform)), local);
  const unit = normalize(vector(n.x, n.y, n.z));
  return s.parent ? normal_to_world(s.parent, unit) : unit;
}

// Chapters 5, 9 and 12 to 16: the shapes
export const sphere = () => shape("sphere");
export const glass_sphere = () =>
  shape("sphere", { material: { ...material(), transparency: 1, refractive_index: 1.5 } });
export const test_shape = () => shape("test");
export const plane = () => shape("plane");
export const cube = () => shape("cube");
export const cylinder = () => shape("cylinder", { minimum: -Infinity, maximum: Infinity, closed: false });
export const cone = () => ({ ...cylinder(), kind: "cone" });
export const group = () => shape("group", { children: [] });
export function add_child(g, s) {
  g.children.push(s);
  s.parent = g;
}
export function triangle(p1, p2, p3) {
  const [e1, e2] = [subtract(p2, p1), subtract(p3, p1)];
  return shape("triangle", { p1, p2, p3, e1, e2, normal: normalize(cross(e2, e1)) });
}
export const smooth_triangle = (p1, p2, p3, n1, n2, n3) => ({ ...triangle(p1, p2, p3), n1, n2, n3 });
export function csg(operation, left, right) {
  const c = shape("csg", { operation, left, right });
  left.parent = right.parent = c;
  return c;
}
export function intersection_allowed(op, lhit, inl, inr) {
  if (op === "union") return lhit ? !inr : !inl;
  if (op === "intersection") return lhit ? inr : inl;
  return lhit ? !inr : inl;
}
const includes = (a, b) => a === b || (b.parent !== null && includes(a, b.parent));
export function filter_intersections(c, xs) {
  let [inl, inr] = [false, false];
  return xs.filter((i) => {
    const lhit = includes(c.left, i.object);
    const allowed = intersection_allowed(c.operation, lhit, inl, inr);
    [inl, inr] = lhit ? [!inl, inr] : [inl, !inr];
    return allowed;
  });
}

function roots(a, b, c) {
  const discriminant = b * b - 4 * a * c;
  return discriminant < 0 ? [] : [-1, 1].map((sign) => (-b + sign * sqrt(discriminant)) / (2 * a));
}
function slab(origin, direction) {
  if (direction === 0) return abs(origin) <= 1 ? [-Infinity, Infinity] : [Infinity, -Infinity];
  return [(-1 - origin) / direction, (1 - origin) / direction].sort((a, b) => a - b);
}
/** A cylinder (k = 0) or a cone (k = 1), whose radius squared is k y² + 1 − k. */
const quadric = (k) => ({
  hits(s, r) {
    const { origin: o, direction: d } = r;
    const a = d.x ** 2 - k * d.y ** 2 + d.z ** 2;
    const b = 2 * (o.x * d.x - k * o.y * d.y + o.z * d.z);
    const c = o.x ** 2 - k * o.y ** 2 + o.z ** 2 - (1 - k);
    const wall = abs(a) > 1e-15 * dot(d, d) ? roots(a, b, c) : k && b ? [-c / (2 * b)] : [];
    const ts = wall.filter((t) => s.minimum < o.y + t * d.y && o.y + t * d.y < s.maximum);
    for (const y of s.closed && d.y ? [s.minimum, s.maximum] : []) {
      const p = position(r, (y - o.y) / d.y);
      if (p.x ** 2 + p.z ** 2 <= (k ? y * y : 1)) ts.push((y - o.y) / d.y);
    }
    return ts.sort((t0, t1) => t0 - t1);
  },
  normal(s, { x, y, z }) {
    const on_cap = x * x + z * z < (k ? y * y : 1);
    if (on_cap && y >= s.maximum - EPSILON) return vector(0, 1, 0);
    if (on_cap && y <= s.minimum + EPSILON) return vector(0, -1, 0);
    return vector(x, k * (y > 0 ? -1 : 1) * sqrt(x * x + z * z), z);
  },
});
const SHAPES = {
  test: { hits: (s, r) => ((s.saved_ray = r), []), normal: (s, p) => vector(p.x, p.y, p.z) },
  sphere: {
    hits(s, { origin, direction }) {
      const to_ray = subtract(origin, point(0, 0, 0));
      return roots(dot(direction, direction), 2 * dot(direction, to_ray), dot(to_ray, to_ray) - 1);
    },
    normal: (s, p) => subtract(p, point(0, 0, 0)),
  },
  plane: { hits: (s, r) => (r.direction.y === 0 ? [] : [-r.origin.y / r.direction.y]), normal: () => vector(0, 1, 0) },
  cube: {
    hits(s, r) {
      const slabs = ["x", "y", "z"].map((axis) => slab(r.origin[axis], r.direction[axis]));
      const [tmin, tmax] = [Math.max(...slabs.map((t) => t[0])), Math.min(...slabs.map((t) => t[1]))];
      return tmin > tmax ? [] : [tmin, tmax];
    },
    normal(s, { x, y, z }) {
      const most = Math.max(abs(x), abs(y), abs(z));
      return most === abs(x) ? vector(x, 0, 0) : most === abs(y) ? vector(0, y, 0) : vector(0, 0, z);
    },
  },
  cylinder: quadric(0),
  cone: quadric(1),
  group: { hits: (g, r) => sorted(g.children.flatMap((child) => intersect(child, r))) },
  csg: { hits: (c, r) => filter_intersections(c, sorted([...intersect(c.left, r), ...intersect(c.right, r)])) },
  triangle: {
    hits(s, r) {
      const dir_cross_e2 = cross(r.direction, s.e2);
      const det = dot(s.e1, dir_cross_e2);
      if (det === 0) return [];
      const p1_to_origin = subtract(r.origin, s.p1);
      const origin_cross_e1 = cross(p1_to_origin, s.e1);
      const [u, v] = [dot(p1_to_origin, dir_cross_e2) / det, dot(r.direction, origin_cross_e1) / det];
      if (u < -1e-12 || v < -1e-12 || u + v > 1 + 1e-12) return [];
      return [intersection_with_uv(dot(s.e2, origin_cross_e1) / det, s, u, v)];
    },
    normal: (s, p, i) =>
      s.n1 ? add(add(multiply(s.n2, i.u), multiply(s.n3, i.v)), multiply(s.n1, 1 - i.u - i.v)) : s.normal,
  },
};

// Chapters 6 and 10
export const reflect = (v, n) => subtract(v, multiply(n, 2 * dot(v, n)));
export const point_light = (position, intensity) => ({ position, intensity });
export function material() {
  const phong = { color: color(1, 1, 1), ambient: 0.1, diffuse: 0.9, specular: 0.9, shininess: 200 };
  return { ...phong, reflective: 0, transparency: 0, refractive_index: 1 };
}
export function lighting(m, object, light, p, eyev, normalv, in_shadow) {
  const effective = multiply(m.pattern ? pattern_at_shape(m.pattern, object, p) : m.color, light.intensity);
  const ambient = multiply(effective, m.ambient);
  const lightv = normalize(subtract(light.position, p));
  if (in_shadow || dot(lightv, normalv) < 0) return ambient;
  const diffuse = multiply(effective, m.diffuse * dot(lightv, normalv));
  const reflect_dot_eye = Math.max(dot(reflect(negate(lightv), normalv), eyev), 0);
  return add(add(ambient, diffuse), multiply(light.intensity, m.specular * reflect_dot_eye ** m.shininess));
}
const pattern = (at) => (a, b) => ({ a, b, at, transform: identity_matrix });
export const test_pattern = pattern((p) => color(p.x, p.y, p.z));
export const stripe_pattern = pattern((p, a, b) => (floor(p.x) % 2 ? b : a));
export const gradient_pattern = pattern((p, a, b) => add(a, multiply(subtract(b, a), p.x - floor(p.x))));
export const ring_pattern = pattern((p, a, b) => (floor(sqrt(p.x ** 2 + p.z ** 2)) % 2 ? b : a));
export const checkers_pattern = pattern((p, a, b) => ((floor(p.x) + floor(p.y) + floor(p.z)) % 2 ? b : a));
export const set_pattern_transform = set_transform;
export const pattern_at = (pat, p) => pat.at(p, pat.a, pat.b);
export const pattern_at_shape = (pat, s, p) => pattern_at(pat, multiply(inverse(pat.transform), world_to_object(s, p)));

// Chapters 7, 8 and 11
export const world = () => ({ objects: [], light: null });
export function default_world() {
  const [outer, inner] = [sphere(), sphere()];
  Object.assign(outer.material, { color: color(0.8, 1, 0.6), diffuse: 0.7, specular: 0.2 });
  set_transform(inner, scaling(0.5, 0.5, 0.5));
  return { objects: [outer, inner], light: point_light(point(-10, 10, -10), color(1, 1, 1)) };
}
export const intersect_world = (w, r) => sorted(w.objects.flatMap((s) => intersect(s, r)));
export function prepare_computations(i, r, xs = [i]) {
  const comps = { t: i.t, object: i.object, point: position(r, i.t), eyev: negate(r.direction) };
  comps.normalv = normal_at(i.object, comps.point, i);
  comps.inside = dot(comps.normalv, comps.eyev) < 0;
  if (comps.inside) comps.normalv = negate(comps.normalv);
  comps.reflectv = reflect(r.direction, comps.normalv);
  comps.over_point = add(comps.point, multiply(comps.normalv, EPSILON));
  comps.under_point = subtract(comps.point, multiply(comps.normalv, EPSILON));
  let containers = [];
  const medium = () => containers.at(-1)?.material.refractive_index ?? 1;
  for (const x of xs) {
    if (x === i) comps.n1 = medium();
    containers = containers.includes(x.object) ? containers.filter((s) => s !== x.object) : [...containers, x.object];
    if (x === i) comps.n2 = medium();
  }
  return comps;
}
export function is_shadowed(w, p) {
  const v = subtract(w.light.position, p);
  const h = hit(intersect_world(w, ray(p, normalize(v))));
  return h !== undefined && h.t < magnitude(v);
}
export function shade_hit(w, comps, remaining) {
  const { object, over_point, eyev, normalv } = comps;
  const m = object.material;
  const surface = lighting(m, object, w.light, over_point, eyev, normalv, is_shadowed(w, over_point));
  const [reflected, refracted] = [reflected_color(w, comps, remaining), refracted_color(w, comps, remaining)];
  if (m.reflective === 0 || m.transparency === 0) return add(surface, add(reflected, refracted));
  return add(surface, add(multiply(reflected, schlick(comps)), multiply(refracted, 1 - schlick(comps))));
}
export function color_at(w, r, remaining) {
  const xs = intersect_world(w, r);
  return hit(xs) ? shade_hit(w, prepare_computations(hit(xs), r, xs), remaining) : black;
}
export function reflected_color(w, comps, remaining) {
  const { reflective } = comps.object.material;
  if (remaining < 1 || reflective === 0) return black;
  return multiply(color_at(w, ray(comps.over_point, comps.reflectv), remaining - 1), reflective);
}
export function refracted_color(w, comps, remaining) {
  const { transparency } = comps.object.material;
  const [ratio, cos_i] = [comps.n1 / comps.n2, dot(comps.eyev, comps.normalv)];
  const sin2_t = ratio ** 2 * (1 - cos_i ** 2);
  if (remaining < 1 || transparency === 0 || sin2_t > 1) return black;
  const direction = subtract(multiply(comps.normalv, ratio * cos_i - sqrt(1 - sin2_t)), multiply(comps.eyev, ratio));
  return multiply(color_at(w, ray(comps.under_point, direction), remaining - 1), transparency);
}
export function schlick({ eyev, normalv, n1, n2 }) {
  let cosine = dot(eyev, normalv);
  if (n1 > n2) {
    const sin2_t = (n1 / n2) ** 2 * (1 - cosine ** 2);
    if (sin2_t > 1) return 1;
    cosine = sqrt(1 - sin2_t);
  }
  const r0 = ((n1 - n2) / (n1 + n2)) ** 2;
  return r0 + (1 - r0) * (1 - cosine) ** 5;
}
export function view_transform(from, to, up) {
  const forward = normalize(subtract(to, from));
  const left = cross(forward, normalize(up));
  const orientation = affine(...[left, cross(left, forward), negate(forward)].flatMap((v) => [v.x, v.y, v.z, 0]));
  return multiply(orientation, translation(-from.x, -from.y, -from.z));
}
export function camera(hsize, vsize, field_of_view) {
  const pixel_size = (2 * Math.tan(field_of_view / 2)) / Math.max(hsize, vsize);
  return { hsize, vsize, field_of_view, pixel_size, transform: identity_matrix };
}
export function ray_for_pixel(c, px, py) {
  const [x, y] = [(c.hsize / 2 - (px + 0.5)) * c.pixel_size, (c.vsize / 2 - (py + 0.5)) * c.pixel_size];
  const origin = multiply(inverse(c.transform), point(0, 0, 0));
  return ray(origin, normalize(subtract(multiply(inverse(c.transform), point(x, y, -1)), origin)));
}
export function render(c, w) {
  const image = canvas(c.hsize, c.vsize);
  for (let y = 0; y < c.vsize; y++) {
    for (let x = 0; x < c.hsize; x++) write_pixel(image, x, y, color_at(w, ray_for_pixel(c, x, y), 5));
  }
  return image;
}

// Chapter 15
export function parse_obj_file(text) {
  const parser = { ignored: 0, vertices: [null], normals: [null], default_group: group(), groups: {} };
  let current = parser.default_group;
  for (const line of text.split("\n").filter((line) => line.trim())) {
    const [command, ...words] = line.trim().split(/\s+/);
    if (command === "v") parser.vertices.push(point(...words.map(Number)));
    else if (command === "vn") parser.normals.push(vector(...words.map(Number)));
    else if (command === "g") current = parser.groups[words[0]] ??= group();
    else if (command !== "f") parser.ignored++;
    for (let i = 1; command === "f" && i < words.length - 1; i++) {
      const corners = [words[0], words[i], words[i + 1]].map((word) => word.split("/"));
      const [ps, ns] = [corners.map((c) => parser.vertices[c[0]]), corners.map((c) => parser.normals[c[2]])];
      add_child(current, ns[0] ? smooth_triangle(...ps, ...ns) : triangle(...ps));
    }
  }
  return parser;
}
export function obj_to_group(parser) {
  const g = group();
  for (const child of [parser.default_group, ...Object.values(parser.groups)]) {
    if (child.children.length > 0) add_child(g, child);
  }
  return g;
}
