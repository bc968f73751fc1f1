import { equirectangularMap, type EnvironmentMap } from "../materials/environment-map.js";
import { isPattern, type Paint } from "../materials/pattern.js";
import { readTexture } from "../materials/texels.js";
import { texture, type Texture } from "../materials/texture.js";
import type { Color } from "../../book/02-colors.js";
import { multiplyMatrixTuple } from "../math/matrix.js";
import { fromSrgb, mapChannels } from "../math/srgb.js";
import { vector, type Tuple } from "../../book/01-tuples.js";
import { environmentAt } from "./world.js";

// Whitted's rays go one way each, so light from the whole environment is looked up in blurred copies of it.

/** The environment's light in every direction of the world, as a matte surface gathers it and as a glossy one does. */
export interface BlurredSky {
  readonly matte: Texture;
  readonly glossy: Texture;
}

const [COLUMNS, ROWS] = [48, 24];

/** A part of the sky: its direction, its solid angle but for a factor, and its mean light. */
interface Cell extends Tuple, Color {
  readonly size: number;
}

const known = /* @__PURE__ */ new WeakMap<Paint, BlurredSky>();

export function blurredSky(environment: Paint): BlurredSky {
  let sky = known.get(environment);
  if (sky) return sky;
  if (!isPattern(environment)) {
    const { red, green, blue } = mapChannels(environment, fromSrgb);
    const even = texture({ width: 1, height: 1, texels: Float32Array.of(red, green, blue, 1) });
    return { matte: even, glossy: even };
  }
  const cells = environment.kind === "environment-map" ? cellsOfMap(environment) : cellsOfPattern(environment);
  known.set(environment, (sky = { matte: blurred(cells, 0), glossy: blurred(cells, 5) }));
  return sky;
}

export function skyToward(sky: Texture, direction: Tuple): Color {
  return readTexture(sky, ...equirectangularMap(direction), true);
}

/** The direction of each cell's centre, row by row from the top. */
function directions(): Tuple[] {
  return Array.from({ length: COLUMNS * ROWS }, (_, cell) => {
    const longitude = 2 * Math.PI * (((cell % COLUMNS) + 0.5) / COLUMNS - 0.5);
    const fromPole = (Math.PI * (Math.floor(cell / COLUMNS) + 0.5)) / ROWS;
    const across = Math.sin(fromPole);
    return vector(across * Math.cos(longitude), Math.cos(fromPole), across * Math.sin(longitude));
  });
}

function cellOf({ x, y, z }: Tuple, size: number, { red, green, blue }: Color): Cell {
  return { x, y, z, w: 0, size, red, green, blue };
}

function cellsOfPattern(environment: Paint): Cell[] {
  return directions().map((direction) => {
    const color = environmentAt({ environment }, direction);
    return cellOf(direction, Math.hypot(direction.x, direction.z), mapChannels(color, fromSrgb));
  });
}

/** Every texel counts, since a few of them may be the sun. */
function cellsOfMap({ texture: map, strength, transform }: EnvironmentMap): Cell[] {
  const { width, height, texels } = map.image;
  const decode = (level: number): number => (map.colorSpace === "srgb" ? fromSrgb(level) : level);
  const ofByte = texels.BYTES_PER_ELEMENT === 1 && Float64Array.from({ length: 256 }, (_, byte) => decode(byte / 255));
  const span = (cell: number, cells: number, size: number): number[] => {
    const first = Math.floor((cell * size) / cells);
    return [first, Math.max(Math.floor(((cell + 1) * size) / cells), first + 1)];
  };
  return directions().map((own, cell) => {
    const [[left, right], [top, bottom]] = [
      span(cell % COLUMNS, COLUMNS, width),
      span(Math.floor(cell / COLUMNS), ROWS, height),
    ];
    const mean = (channel: number): number => {
      let sum = 0;
      for (let y = top; y < bottom; y++) {
        for (let i = 4 * (y * width + left) + channel; i < 4 * (y * width + right); i += 4) {
          if (texels[i] > 0 && texels[i] < Infinity) sum += ofByte ? ofByte[texels[i]] : decode(texels[i]);
        }
      }
      return (strength * sum) / ((right - left) * (bottom - top));
    };
    const light = { red: mean(0), green: mean(1), blue: mean(2) };
    return cellOf(multiplyMatrixTuple(transform, own), Math.hypot(own.x, own.z), light);
  });
}

/** The mean light about each direction, weighted by the cosine, which is squared so many times over. */
function blurred(cells: readonly Cell[], squarings: number): Texture {
  const texels = new Float32Array(4 * COLUMNS * ROWS);
  directions().forEach(({ x, y, z }, i) => {
    let [red, green, blue, total] = [0, 0, 0, 0];
    for (const cell of cells) {
      let weight = x * cell.x + y * cell.y + z * cell.z;
      if (weight <= 0) continue;
      for (let left = squarings; left > 0; left--) weight *= weight;
      weight *= cell.size;
      red += weight * cell.red;
      green += weight * cell.green;
      blue += weight * cell.blue;
      total += weight;
    }
    texels.set([red / total, green / total, blue / total, 1], 4 * i);
  });
  return texture({ width: COLUMNS, height: ROWS, texels }, { wrapV: "clamp" });
}
