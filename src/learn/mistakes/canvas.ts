import { toSrgb } from "../../library/math/srgb.js";
import { clamp } from "../steps/assemble.js";
import type { Spot } from "../steps/tracer.js";
import { shownBy, type Variant } from "./variant.js";

function gamma(name: string, curve: (channel: number) => number): Variant {
  return {
    id: `gamma-${name}`,
    function: "canvas_to_ppm",
    summary: `The picture was brightened by a gamma curve (${name}), which the book does not use.`,
    cure: "Write 255 times each channel as it is. If a program converted your PPM, give the PPM itself.",
    plant: () => ({ level: (channel) => 255 * curve(clamp(channel)) }),
  };
}

const CHANNELS = ["red", "green", "blue"];

/** The file gets the channels in this order, in which one may stand twice. */
function reordered(id: string, summary: string, order: readonly number[]): Variant {
  return {
    id,
    function: "canvas_to_ppm",
    summary,
    cure: "Write red, then green, then blue. See too that the arithmetic of colours keeps each channel to itself.",
    plant: (right) => ({ channels: (color) => order.map((channel) => right.channels(color)[channel]) }),
  };
}

function channelMistakes(a: number, b: number): Variant[] {
  const [one, other] = [CHANNELS[a], CHANNELS[b]];
  const copied = reordered(`${one}-from-${other}`, `The ${one} channel holds ${other}.`, [0, 1, 2].with(a, b));
  const summary = `The channels ${one} and ${other} have changed places.`;
  return a > b
    ? [copied]
    : [reordered(`swapped-${one}-and-${other}`, summary, [0, 1, 2].with(a, b).with(b, a)), copied];
}

function skipping(id: string, what: string, isSkipped: (spot: Spot) => boolean): Variant {
  return {
    id,
    hint: "render-stops-short",
    function: "render",
    summary: `The ${what} of the picture ${what.includes("and") ? "are" : "is"} never drawn.`,
    cure: 'x runs from 0 to hsize - 1 and y from 0 to vsize - 1, with both ends included: "x < hsize", and not "x < hsize - 1".',
    plant: (right) => ({ pixelFor: (spot) => (isSkipped(spot) ? undefined : right.pixelFor(spot)) }),
  };
}

/** The row whose pixel is written last to a place in the list, when rows are `height` apart. */
const LAST_WRITERS: Readonly<Record<string, (index: number, spot: Spot) => number>> = {
  rows: (index, { height }) => Math.min(height - 1, Math.floor(index / height)),
  columns: (index, { width, height }) => Math.max(0, Math.ceil((index - width + 1) / height)),
};

function strided(id: string, traced: (spot: Spot) => readonly [x: number, y: number]): Variant {
  return {
    id: `stride-${id}`,
    function: "write_pixel",
    summary:
      "Rows are taken to be as long as the picture is high, so they overlap, and the picture is torn or repeated.",
    cure: "A pixel's index is y * width + x, in write_pixel and pixel_at alike.",
    plant: (right) => ({
      pixelFor(spot) {
        const [x, y] = traced(spot);
        return x >= 0 && x < spot.width && y < spot.height ? right.pixelFor({ ...spot, x, y }) : undefined;
      },
    }),
  };
}

const STRIDES = [
  ...Object.entries(LAST_WRITERS).flatMap(([loop, rowOf]) =>
    (["height", "width"] as const).map((readBy) =>
      strided(`in-${loop}-read-by-${readBy}`, (spot) => {
        const index = spot.y * spot[readBy] + spot.x;
        return [index - rowOf(index, spot) * spot.height, rowOf(index, spot)];
      }),
    ),
  ),
  strided("read-alone", ({ x, y, width, height }) => [(y * height + x) % width, Math.floor((y * height + x) / width)]),
];

/** Found by reading the file, and not by tracing. */
export const UNCLAMPED: Variant = {
  id: "unclamped",
  function: "canvas_to_ppm",
  summary: "The file has values below 0 or above its maximum, which viewers refuse or show as stray colours.",
  cure: "Clamp each value to the range from 0 to 255.",
};

export const CANVAS_MISTAKES = shownBy("6", undefined, [
  {
    id: "bytes-wrap",
    function: "canvas_to_ppm",
    summary: "Channels brighter than 1 wrap around to dark, so highlights have rings of false colour.",
    cure: "Clamp each value to the range from 0 to 255 before it becomes a byte.",
    plant: () => ({ level: (channel) => ((Math.round(255 * channel) % 256) + 256) % 256 }),
  },
  {
    id: "whole-channels",
    function: "canvas_to_ppm",
    summary: "Each channel is cut to 0 or 1 before it is scaled.",
    cure: "Multiply by 255 first, and round after.",
    plant: () => ({ level: (channel) => 255 * Math.floor(clamp(channel)) }),
  },
  gamma("2.2", (channel) => channel ** (1 / 2.2)),
  gamma("2", Math.sqrt),
  gamma("sRGB", toSrgb),
  ...[0, 1, 2].flatMap((a) => [0, 1, 2].flatMap((b) => (a === b ? [] : channelMistakes(a, b)))),
  ...shownBy("9", undefined, [
    skipping(
      "last-row-and-column",
      "last row and the last column",
      ({ x, y, width, height }) => x === width - 1 || y === height - 1,
    ),
    skipping("last-row", "last row", ({ y, height }) => y === height - 1),
    skipping("last-column", "last column", ({ x, width }) => x === width - 1),
    skipping("first-row-and-column", "first row and the first column", ({ x, y }) => x === 0 || y === 0),
    skipping("first-row", "first row", ({ y }) => y === 0),
    skipping("first-column", "first column", ({ x }) => x === 0),
    ...STRIDES,
    {
      id: "drawn-square",
      function: "render",
      summary: "Only a square of the picture is drawn.",
      cure: "x runs over hsize, and y over vsize. See too that write_pixel tests x against the width, and y against the height.",
      plant: (right) => ({
        pixelFor: (spot) =>
          Math.max(spot.x, spot.y) < Math.min(spot.width, spot.height) ? right.pixelFor(spot) : undefined,
      }),
    },
  ]),
  {
    id: "transposed",
    function: "write_pixel",
    summary: "x and y have changed places: the pixels are stored or written column by column.",
    cure: "x is the column and y the row, so a pixel's index is y * width + x. Write the file row by row.",
    plant: (right) => ({
      pixelFor({ x, y, width, height }) {
        const index = y * width + x;
        return right.pixelFor({ x: Math.floor(index / height), y: index % height, width, height });
      },
    }),
  },
  {
    id: "header-swapped",
    chapter: "7",
    function: "canvas_to_ppm",
    summary: "The file's header gives the height before the width, so the rows are cut in the wrong places.",
    cure: "Write the width first.",
    plant: (right) => ({
      pixelFor({ x, y, width, height }) {
        const index = y * width + x;
        return right.pixelFor({ x: index % height, y: Math.floor(index / height), width: height, height: width });
      },
    }),
  },
]);
