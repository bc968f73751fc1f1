// Draws test scenes with a tracer that shares no code with ours, from the notation that the command prints.
// A bug is planted by replacing parts of the tracer's text: a list of [right, wrong].
import { readFileSync } from "node:fs";
import { canvasFromPpm } from "../../src/io/index.js";
import { inNotation } from "../../src/learn/picture/chapters/notation.js";

const textOf = (name) =>
  readFileSync(new URL(`../learn/learners/${name}`, import.meta.url), "utf8").replaceAll("\r\n", "\n");

const FASTER = [
  [
    "export const add = (a, b) => each(a, (k) => a[k] + b[k]);",
    "export const add = (a, b) => a.w === undefined ? color(a.red + b.red, a.green + b.green, a.blue + b.blue) : tuple(a.x + b.x, a.y + b.y, a.z + b.z, a.w + b.w);",
  ],
  [
    "export const subtract = (a, b) => each(a, (k) => a[k] - b[k]);",
    "export const subtract = (a, b) => a.w === undefined ? each(a, (k) => a[k] - b[k]) : tuple(a.x - b.x, a.y - b.y, a.z - b.z, a.w - b.w);",
  ],
  [
    "export function multiply(a, b) {",
    `const across = (r, b) => r[0] * b.x + r[1] * b.y + r[2] * b.z + r[3] * b.w;
    export function multiply(a, b) {
    if (typeof b === "number" && a.w !== undefined) return tuple(a.x * b, a.y * b, a.z * b, a.w * b);
    if (Array.isArray(a) && !Array.isArray(b)) return tuple(across(a[0], b), across(a[1], b), across(a[2], b), across(a[3], b));`,
  ],
];

/** The tracer's shade_hit knows one point light. This gives it the others. */
const MORE_LIGHTS = [
  "const surface = lighting(m, object, w.light, over_point, eyev, normalv, is_shadowed(w, over_point));",
  `const surface = (w.lights ?? [w.light]).map((light) => light.corner
    ? w.bonus.lighting(m, object, light, over_point, eyev, normalv, w.bonus.intensity_at(light, over_point, w))
    : lighting(m, object, light, over_point, eyev, normalv, is_shadowed({ ...w, light }, over_point))).reduce(add);`,
];

function edited(text, edits) {
  return edits.reduce((all, [right, wrong]) => {
    if (!all.includes(right)) throw new Error(`the tracer has no ${right}`);
    return all.replace(right, () => wrong);
  }, text);
}

function evaluate(text, book, later) {
  const names = [...text.matchAll(/^ *export (?:const|function) (\w+)/gm)].map(([, name]) => name);
  const body = text.replace(/^(import|export) \*.*/gm, "").replace(/^ *export /gm, "");
  return new Function("book", "later", `${body}; return { ${names} };`)(book, later);
}

function tracerWith(edits) {
  const divider = "\n// bonus.js\n";
  const text = edited(textOf("book.js") + divider + textOf("bonus.js"), [...FASTER, MORE_LIGHTS, ...edits]);
  // Through `later`, a bug in the book's part can call the bonus chapters' functions.
  const later = {};
  const book = evaluate(text.split(divider)[0], undefined, later);
  return { book, bonus: Object.assign(later, evaluate(text.split(divider)[1], book)) };
}

/** The statements of the notation as JavaScript. */
function asProgram(notation) {
  return notation
    .split("\n# The file")[0]
    .replace(/^#.*/gm, "")
    .replace(/← (.* \* .*)/g, (_, factors) => `← [${factors.replaceAll(" * ", ", ")}].reduce((a, b) => multiply(a, b))`)
    .replace(/^(\w+) ←/gm, "const $1 ←")
    .replaceAll("←", "=")
    .replaceAll("\n", ";\n");
}

const TO_THE_WALL = `
  const image = canvas(width, width);
  for (let y = 0; y < width; y++) for (let x = 0; x < width; x++) {
    const target = point((x / width - 0.5) * wall_size, (0.5 - y / width) * wall_size, wall_z);
    const r = ray(ray_origin, normalize(subtract(target, ray_origin)));
    const seen = hit(intersect(sphere1, r));
    const p = seen && position(r, seen.t);
    if (p) write_pixel(image, x, y, lighting(sphere1.material, sphere1, light, p, negate(r.direction), normal_at(sphere1, p), false));
  }`;

/** The text of the PPM file that the tracer writes. */
export function drawPpm(scene, edits = [], width = 72, height = Math.round((2 * width) / 3)) {
  const { book, bonus } = tracerWith(edits);
  const scope = {
    ...bonus,
    ...book,
    width,
    world: () => ({ ...book.world(), bonus }),
    camera: (_, __, angle) => book.camera(width, height, angle),
    parse_obj_file: (file) => book.parse_obj_file(scene.files[file]),
    canvas_from_ppm: (file) => bonus.canvas_from_ppm(scene.files[file]),
  };
  const program = `${asProgram(inNotation(scene))}; ${scene.eye ? "" : TO_THE_WALL}; return canvas_to_ppm(image);`;
  return new Function(...Object.keys(scope), program)(...Object.values(scope));
}

export const draw = (...args) => canvasFromPpm(drawPpm(...args));
