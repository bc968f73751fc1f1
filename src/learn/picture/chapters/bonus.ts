// Scenes for the bonus chapters, and one for the pitfalls that the book's own code falls into.
import { BLUE, DARK, FLOOR, GREEN, LAMP, move, RED, scale, shape, STAGE, turn, WHITE, YELLOW } from "./items.js";
import type { LightItem, MaterialItem, TestScene, UvItem } from "./items.js";

const PANEL: LightItem = {
  corner: [-4, 3, -3],
  uvec: [3, 0, 0],
  usteps: 3,
  vvec: [0, 2, 1],
  vsteps: 2,
  intensity: [1, 0.9, 0.7],
};
const NO_JITTER = "Switch jitter off, so that each cell of the light is sampled at its centre.";

const CORNERS: UvItem = { type: "align_check", colors: { main: WHITE, ul: RED, ur: YELLOW, bl: GREEN, br: BLUE } };
const TILE: UvItem = { type: "image", file: "tile.ppm" };
const TILE_FILE = { "tile.ppm": "P3\n3 2\n9\n9 2 2  9 9 2  2 9 2\n2 9 9  2 2 9  9 9 9\n" };

function mapped(mapping: string, uv: UvItem): MaterialItem {
  return { pattern: { type: "map", mapping, uv_pattern: uv }, ambient: 0.3 };
}

const BOX: MaterialItem = {
  pattern: {
    type: "map",
    mapping: "cube",
    left: CORNERS,
    front: CORNERS,
    right: CORNERS,
    back: CORNERS,
    up: CORNERS,
    down: CORNERS,
  },
  ambient: 0.3,
};

const TURNED = shape("group", [turn("y", 0.4), move(2, 1, -0.6)], undefined, {
  children: [
    shape("cube", [scale(0.7), turn("z", 0.8), turn("y", 0.7), move(-3.2, 0.2, 0)], { color: RED }),
    shape(
      "cylinder",
      [scale(0.5), turn("z", -0.9), move(-0.8, 0, 0)],
      { color: BLUE },
      { min: -1, max: 3, closed: true },
    ),
  ],
});

/** A face shaped like a U, and a triangle with sides of 0.001. */
const ODD_FILES = {
  "notch.obj": "v 0 0 0\nv 3 0 0\nv 3 3 0\nv 2 3 0\nv 2 1 0\nv 1 1 0\nv 1 3 0\nv 0 3 0\nf 1 2 3 4 5 6 7 8\n",
  "tiny.obj": "v 0 0 0\nv 0.001 0 0\nv 0 0.001 0\nf 1 2 3\n",
};

export const BONUS_SCENES: Readonly<Record<string, TestScene>> = {
  "area-lights": {
    title: "soft shadows",
    ...STAGE,
    lights: [PANEL],
    shapes: [
      FLOOR,
      shape("sphere", [move(-1, 1, 0)], { color: RED, shininess: 20 }),
      shape("sphere", [scale(0.5), move(0.8, 0.9, -1.5)], { color: BLUE }),
    ],
    note: NO_JITTER,
  },
  bounds: {
    title: "bounding boxes",
    ...STAGE,
    shapes: [
      shape("group", [], undefined, {
        children: [
          shape("plane", [turn("z", 0.1)]),
          shape("sphere", [scale(0.5), move(-0.5, 0.5, -2)], { color: GREEN }),
        ],
      }),
      TURNED,
    ],
    note: "Call divide on each group, with a threshold of 1, before rendering.",
  },
  textures: {
    title: "texture mapping",
    ...STAGE,
    shapes: [
      shape("plane", [], mapped("planar", { type: "checkers", width: 2, height: 1, colors: [WHITE, DARK] })),
      shape("sphere", [scale(0.8), move(-2.3, 0.8, -1)], mapped("spherical", TILE)),
      shape("cylinder", [scale(0.6, 1.5, 0.6), move(2.4, 0, -0.5)], mapped("cylindrical", TILE), { min: 0, max: 1 }),
      shape("cube", [scale(0.65), turn("y", 0.7), turn("x", -0.2), move(0.4, 0.9, -1.8)], BOX),
      shape("cube", [scale(0.7), turn("y", 0.9), turn("x", 2.8), move(-0.8, 1.7, 1)], BOX),
    ],
    files: TILE_FILE,
  },
  bonus: {
    title: "the three bonus chapters together",
    ...STAGE,
    lights: [PANEL],
    shapes: [
      shape("plane", [], mapped("planar", CORNERS)),
      TURNED,
      shape("sphere", [scale(0.6), move(1.5, 0.6, -2)], mapped("spherical", TILE)),
    ],
    files: TILE_FILE,
    note: NO_JITTER,
  },
  pitfalls: {
    title: "two lights, and shapes of extreme sizes",
    ...STAGE,
    lights: [LAMP, { at: [5, 4, -4], intensity: [0.2, 0.3, 0.5] }],
    shapes: [
      shape("plane", [scale(1e6)], { color: DARK, reflective: 0.4 }),
      shape("cube", [scale(1e6), move(-1000002, 0, 1000003)], { color: GREEN }),
      shape("cylinder", [scale(1000), move(0, 0, 1008)], { color: BLUE }),
      shape("obj", [scale(0.6), move(0.6, 0.1, -1)], undefined, { file: "notch.obj" }),
      shape("obj", [scale(2000), move(-2.2, 0.1, -1)], undefined, { file: "tiny.obj" }),
    ],
    files: ODD_FILES,
    note: "The book's own code draws some of this wrongly. It needs 64-bit floats.",
  },
};
