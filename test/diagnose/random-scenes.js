// Scenes that diagnose has never seen, each with what a chapter's mistakes need in order to show.
import { seededRandom } from "../../src/index.js";
import { move, scale, shape, turn } from "../../src/learn/picture/chapters/items.js";
import { TEST_SCENES } from "../../src/learn/picture/chapters/test-scenes.js";

export function randomScene(chapter, seed) {
  const random = seededRandom(seed);
  const between = (low, high) => Number((low + (high - low) * random()).toFixed(2));
  const pick = (...items) => items[Math.floor(random() * items.length)];
  const color = () => [between(0.1, 1), between(0.1, 1), between(0.1, 1)];
  const level = Number(chapter) || 16;

  const stretched = () => [
    scale(between(0.5, 1), between(0.5, 1), between(0.5, 1)),
    turn(pick("x", "z"), between(-1, 1)),
    turn("y", between(-2, 2)),
  ];
  const pattern = (type) => ({
    type,
    colors: [color(), color()],
    transform: [scale(between(0.3, 0.8)), turn("y", between(0, 3))],
  });
  const matte = (type = pick("stripes", "checkers", "rings", "gradient", undefined, undefined)) => ({
    color: color(),
    specular: between(0.2, 0.9),
    shininess: pick(10, 50, 200),
    ...(level >= 10 && type && { pattern: pattern(type) }),
    ...(level >= 11 && random() < 0.3 && { reflective: between(0.1, 0.6) }),
  });
  const ends = () => ({ min: between(-1.4, -0.5), max: between(0.5, 1.5), closed: true });
  const solid =
    (kind, material = matte()) =>
    (at) =>
      shape(kind, [...stretched(), at], material, /cylinder|cone/.test(kind) ? ends() : {});
  const near = () => move(between(-0.6, 0.6), between(-0.3, 0.5), between(-0.6, 0));
  const pair = () => [solid("cube")(near()), solid("sphere", matte("stripes"))(near())];
  const group = (at) => shape("group", [...stretched(), scale(1.3), at], undefined, { children: pair() });
  const csg = (at) =>
    shape("csg", [turn("y", between(-1, 1)), at], undefined, {
      operation: pick("difference", "intersection"),
      left: group(move(0, 0, 0)),
      right: solid("sphere")(near()),
    });
  const glass = {
    color: [0.1, 0.1, 0.1],
    reflective: between(0.5, 1),
    transparency: between(0.7, 1),
    "refractive-index": between(1.2, 1.7),
  };
  const textured = (i) => (at) => ({ ...TEST_SCENES.textures.shapes[i], transform: [...stretched(), at] });
  const special = {
    10: ["stripes", "gradient"].map((type) => solid("sphere", matte(type))),
    11: [solid("sphere", glass), solid("sphere", { ...matte(), reflective: between(0.4, 0.9) })],
    12: [solid("cube"), solid("cube")],
    13: [solid("cone"), solid("cylinder")],
    14: [group],
    15: [
      (at) =>
        shape("obj", [scale(0.8), turn("y", between(-0.6, 0.6)), move(0, -0.7, -1), at], undefined, {
          file: "gem.obj",
        }),
    ],
    16: [csg],
    bounds: [group],
    textures: [textured(1), textured(3)],
  }[chapter];
  const kinds = ["sphere", ...(level >= 12 ? ["cube"] : []), ...(level >= 13 ? ["cylinder"] : [])];
  const makers = [...(special ?? []), ...[1, 2, 3].map(() => solid(pick(...kinds)))].slice(0, 3);

  const intensity = pick([1, 1, 1], [1, 0.8, 0.6], [0.7, 0.9, 1.1]);
  const at = [between(-8, 8), between(4, 9), between(-9, -3)];
  const floor = { ...matte(), ...(level >= 10 && { pattern: { type: "checkers", colors: [color(), color()] } }) };
  return {
    title: `scene ${seed}`,
    eye: { from: [between(-2, 2), between(1.5, 4), between(-6.5, -5)], to: [0, between(0.5, 1.2), 0] },
    lights: [
      chapter === "area-lights"
        ? { corner: at, uvec: [2, 0, 0], usteps: 3, vvec: [0, 2, 0], vsteps: 2, intensity }
        : { at, intensity },
    ],
    shapes: [
      level >= 9 ? shape("plane", [], floor) : shape("sphere", [scale(10, 0.01, 10)], floor),
      ...makers.map((make, i) => make(move([0, -2, 2][i] + between(-0.3, 0.3), between(0.9, 1.4), between(-1, 1)))),
      ...(level >= 9 && random() < 0.5
        ? [shape("plane", [turn("x", between(1.3, 1.8)), move(0, 0, between(3, 6))], matte())]
        : []),
      ...(level === 8 ? [shape("sphere", [scale(between(1, 3)), move(...at.map((n) => 1.6 * n))])] : []),
    ],
    files: { ...TEST_SCENES[15].files, ...TEST_SCENES.textures.files },
  };
}
