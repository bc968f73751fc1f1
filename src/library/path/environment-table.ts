import type { Texture, TextureImage } from "../materials/texture.js";
import { fromSrgb } from "../math/srgb.js";

/**
 * How often each cell of an environment map is sampled: first a column is chosen, and then a row, from the bottom. Lights
 * mostly stand side by side, so in that order even samples give each light just its share.
 */
export interface EnvironmentTable {
  readonly columns: number;
  readonly rows: number;
  /** The chance of all the columns before each, and a last 1. Then the same for the cells of each column in turn. */
  readonly chances: Float32Array;
}

const MOST_COLUMNS = 1024;
const MOST_ROWS = 512;

/** A map is sampled only if this share of its light stands out above its mean. */
const LEAST_CONTRAST = 0.01;

/** The mean brightness of the texels in each cell, row by row from the bottom. */
function cellBrightness({ image, colorSpace }: Texture, columns: number, rows: number): Float64Array {
  const { width, height, texels } = image;
  const decode = (channel: number): number => (colorSpace === "srgb" ? fromSrgb(channel) : channel);
  const ofByte = texels instanceof Uint8Array && Float64Array.from({ length: 256 }, (_, byte) => decode(byte / 255));
  const sums = new Float64Array(columns * rows);
  const counts = new Uint32Array(columns * rows);
  for (let y = 0, i = 0; y < height; y++) {
    const first = Math.floor(((height - y - 0.5) * rows) / height) * columns;
    for (let x = 0; x < width; x++, i += 4) {
      const channel = Math.max(texels[i], texels[i + 1], texels[i + 2]);
      const cell = first + Math.floor(((x + 0.5) * columns) / width);
      if (channel > 0 && channel < Infinity) sums[cell] += ofByte ? ofByte[channel] : decode(channel);
      counts[cell]++;
    }
  }
  for (let cell = 0; cell < sums.length; cell++) sums[cell] /= counts[cell];
  return sums;
}

/** Bilinear filtering spreads an eighth of each texel's light into the next on each side. */
function spread(cells: Float64Array, columns: number): void {
  const across = new Float64Array(cells.length);
  for (let first = 0; first < cells.length; first += columns) {
    const last = first + columns - 1;
    for (let i = first; i <= last; i++) {
      across[i] = (cells[i > first ? i - 1 : last] + 6 * cells[i] + cells[i < last ? i + 1 : first]) / 8;
    }
  }
  for (let i = 0; i < cells.length; i++) {
    const below = across[i >= columns ? i - columns : i];
    cells[i] = (below + 6 * across[i] + across[i + columns < cells.length ? i + columns : i]) / 8;
  }
}

function sum(values: Float64Array): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}

/** Writes the running shares of some weights after the 0 that `out` starts with, and returns their sum. */
function accumulate(weights: Float64Array, out: Float32Array): number {
  const total = sum(weights);
  for (let i = 0, soFar = 0; total > 0 && i < weights.length; i++) out[i + 1] = (soFar += weights[i]) / total;
  return total;
}

function buildTable(texture: Texture): EnvironmentTable | undefined {
  const columns = Math.min(texture.image.width, MOST_COLUMNS);
  const rows = Math.min(texture.image.height, MOST_ROWS);
  const cells = cellBrightness(texture, columns, rows);
  if (texture.filter === "bilinear") spread(cells, columns);
  const rowOf = (row: number): Float64Array => cells.subarray(row * columns, (row + 1) * columns);

  // Rows near the poles cover less of the sky.
  const sizes = Float64Array.from({ length: rows }, (_, row) => Math.sin((Math.PI * (row + 0.5)) / rows));
  const light = sum(sizes.map((size, row) => size * sum(rowOf(row))));
  const mean = light / (sum(sizes) * columns);

  // Bounces find an even light well, so samples are spent only on what is above the mean (Karlík and others).
  const chances = new Float32Array(columns + 1 + columns * (rows + 1));
  const weights = new Float64Array(rows);
  const ofColumns = new Float64Array(columns).map((_, column) => {
    for (let row = 0; row < rows; row++) weights[row] = sizes[row] * Math.max(cells[row * columns + column] - mean, 0);
    return accumulate(weights, chances.subarray(columnStart(column, rows, columns)));
  });
  return accumulate(ofColumns, chances) > LEAST_CONTRAST * light ? { columns, rows, chances } : undefined;
}

/** Where the chances of one column's cells start. */
export function columnStart(column: number, rows: number, columns: number): number {
  return columns + 1 + column * (rows + 1);
}

const known = /* @__PURE__ */ new WeakMap<TextureImage, Map<string, EnvironmentTable | undefined>>();

/** A map's table, or none if it is so even that bounces alone do as well. The frames of a film share it. */
export function environmentTable(texture: Texture): EnvironmentTable | undefined {
  const reading = `${texture.colorSpace} ${texture.filter}`;
  const tables = known.get(texture.image) ?? new Map<string, EnvironmentTable | undefined>();
  if (!tables.has(reading)) known.set(texture.image, tables.set(reading, buildTable(texture)));
  return tables.get(reading);
}

/** As `environmentTable`, for texels that may have been changed in place. */
export function newEnvironmentTable(texture: Texture): EnvironmentTable | undefined {
  known.delete(texture.image);
  return environmentTable(texture);
}
