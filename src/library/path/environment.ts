import { environmentLight, equirectangularMap, type EnvironmentMap } from "../materials/environment-map.js";
import { isPattern } from "../materials/pattern.js";
import type { Color } from "../../book/02-colors.js";
import { multiplyMatrixTuple } from "../math/matrix.js";
import type { UV } from "../math/sampling.js";
import { fromSrgb, mapChannels } from "../math/srgb.js";
import { vector, type Tuple } from "../../book/01-tuples.js";
import { environmentAt, type World } from "../world/world.js";
import { columnStart, environmentTable, type EnvironmentTable } from "./environment-table.js";

/** Light from one direction of the environment, and how likely `sampleEnvironment` is to choose that direction. */
export interface SkyLight {
  readonly direction: Tuple;
  readonly light: Color;
  readonly pdf: number;
}

export function mapOf({ environment }: Pick<World, "environment">): EnvironmentMap | undefined {
  return isPattern(environment) && environment.kind === "environment-map" ? environment : undefined;
}

/** The last of `count` entries from `first` on that a number from 0 up to 1 has reached. */
function findChance(chances: Float32Array, first: number, count: number, choice: number): number {
  let found = 0;
  for (let left = count; left > 1; left -= left >> 1) {
    if (chances[first + found + (left >> 1)] <= choice) found += left >> 1;
  }
  return found;
}

/** A cell's chance, spread over its solid angle. `across` is the cosine of the latitude, by which cells narrow. */
function cellPdf({ chances, rows, columns }: EnvironmentTable, row: number, column: number, across: number): number {
  const cell = columnStart(column, rows, columns) + row;
  const chance = (chances[column + 1] - chances[column]) * (chances[cell + 1] - chances[cell]);
  return across > 0 ? (chance * rows * columns) / (2 * Math.PI * Math.PI * across) : 0;
}

/** Turns two numbers into a direction, the likelier the brighter it is. None if the environment is not sampled. */
export function sampleEnvironment(world: World, [forColumn, forRow]: UV): SkyLight | undefined {
  const map = mapOf(world);
  const table = map && environmentTable(map.texture);
  if (!table) return undefined;
  const { chances, rows, columns } = table;
  const column = findChance(chances, 0, columns, forColumn);
  const first = columnStart(column, rows, columns);
  const row = findChance(chances, first, rows, forRow);

  // What is left of each number says where in the cell, so that even samples stay even.
  const within = (i: number, choice: number): number => (choice - chances[i]) / (chances[i + 1] - chances[i]);
  const [u, v] = [(column + within(column, forColumn)) / columns, (row + within(first + row, forRow)) / rows];
  const [longitude, across] = [2 * Math.PI * (u - 0.5), Math.sin(Math.PI * v)];
  const own = vector(across * Math.cos(longitude), -Math.cos(Math.PI * v), across * Math.sin(longitude));
  return {
    direction: multiplyMatrixTuple(map.transform, own),
    light: environmentLight(map, [u, v]),
    pdf: cellPdf(table, row, column, across),
  };
}

/** What a ray of unit length finds when it hits nothing. */
export function skyLightFrom(world: World, direction: Tuple): SkyLight {
  const map = mapOf(world);
  if (!map) return { direction, light: mapChannels(environmentAt(world, direction), fromSrgb), pdf: 0 };
  const own = multiplyMatrixTuple(map.inverse, direction);
  const [u, v] = equirectangularMap(own);
  const table = environmentTable(map.texture);
  const cell = (share: number, count: number): number => Math.min(Math.floor(share * count), count - 1);
  const pdf = table ? cellPdf(table, cell(v, table.rows), cell(u, table.columns), Math.hypot(own.x, own.z)) : 0;
  return { direction, light: environmentLight(map, [u, v]), pdf };
}
