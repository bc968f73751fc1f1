import { environmentLight, equirectangularMap } from "../environment-map";
import { addEnvironment } from "../patterns";
import { Chance, PatternKind, Rgb, Uv, Vec3 } from "../records.generated";
import { scene, work } from "../state";
import { copyColor, rowTimesVector, set, setColor } from "../vector";
import { linearize } from "./color";
import { unitCircle } from "./directions";

/** `step` if the entry that far on has been reached, and else 0. Positive floats are in the order of their bits. */
// @inline
function stepIfReached(entry: Chance, ahead: i32, step: i32, choice: i32): i32 {
  return step & ((load<i32>(entry.at(ahead).address) - choice - 1) >> 31);
}

/** The last of `count` entries that a number from 0 up to 1 has reached. Three looks at a time wait for memory once. */
// @inline
function findChance(chances: Chance, count: i32, choice: f64): i32 {
  const bits = reinterpret<i32>(<f32>choice);
  let found = chances;
  let left = count;
  for (; left > 3; left -= 3 * (left >> 2)) {
    const step = left >> 2;
    const near = stepIfReached(found, step, step, bits) + stepIfReached(found, 2 * step, step, bits);
    found = found.at(near + stepIfReached(found, 3 * step, step, bits));
  }
  for (; left > 1; left--) found = found.at(stepIfReached(found, 1, 1, bits));
  return <i32>((found.address - chances.address) / Chance.SIZE);
}

// @inline
function cellsOf(column: i32): Chance {
  return scene.skyChances.at(scene.skyColumns + 1 + column * (scene.skyRows + 1));
}

// @inline
function chanceOf(entry: Chance): f64 {
  return <f64>entry.at(1).soFar - <f64>entry.soFar;
}

// @inline
function cellPdf(row: i32, column: i32, across: f64): f64 {
  const ofColumn = chanceOf(scene.skyChances.at(column));
  // Most columns hold no light, and their cells are not worth a trip to memory.
  if (ofColumn === 0) return 0;
  const chance = ofColumn * chanceOf(cellsOf(column).at(row));
  return across > 0 ? (chance * <f64>(scene.skyRows * scene.skyColumns)) / (2 * Math.PI * Math.PI * across) : 0;
}

// @inline
function placeOf(chances: Chance, i: i32, choice: f64): f64 {
  return <f64>i + (choice - <f64>chances.at(i).soFar) / chanceOf(chances.at(i));
}

/** Turns two numbers into a direction and its `place` in the map, the likelier the brighter. It returns the pdf. */
// @inline
export function sampleEnvironment(uv: Uv, place: Uv, out: Vec3): f64 {
  const column = findChance(scene.skyChances, scene.skyColumns, uv.u);
  const row = findChance(cellsOf(column), scene.skyRows, uv.v);
  place.u = placeOf(scene.skyChances, column, uv.u) / <f64>scene.skyColumns;
  place.v = placeOf(cellsOf(column), row, uv.v) / <f64>scene.skyRows;

  const latitude = unitCircle(place.v / 2);
  const across = f64x2.extract_lane(latitude, 1);
  const level = f64x2.mul(unitCircle(place.u), f64x2.splat(-across));
  const x = f64x2.extract_lane(level, 0);
  const y = -f64x2.extract_lane(latitude, 0);
  const z = f64x2.extract_lane(level, 1);
  // The inverse only turns and mirrors, so its transpose undoes it.
  const m = scene.environment.inverse;
  set(m.x.x * x + m.y.x * y + m.z.x * z, m.x.y * x + m.y.y * y + m.z.y * z, m.x.z * x + m.y.z * y + m.z.z * z, out);
  return cellPdf(row, column, across);
}

// @inline
function cellAt(share: f64, count: i32): i32 {
  return share > 0 ? min(<i32>(share * <f64>count), count - 1) : 0;
}

/** Sets `out` to what a ray of unit length finds when it hits nothing, and returns `sampleEnvironment`'s pdf. */
export function skyLightFrom(direction: Vec3, out: Rgb): f64 {
  const map = scene.environment;
  if (map.kind === PatternKind.solid) {
    copyColor(scene.evenSky, out);
    return 0;
  }
  if (map.kind !== PatternKind.environmentMap) {
    setColor(0, 0, 0, out);
    addEnvironment(direction, 1, out);
    linearize(out);
    return 0;
  }
  const x = rowTimesVector(map.inverse.x, direction.x, direction.y, direction.z);
  const y = rowTimesVector(map.inverse.y, direction.x, direction.y, direction.z);
  const z = rowTimesVector(map.inverse.z, direction.x, direction.y, direction.z);
  const place = work.textureUv;
  equirectangularMap(x, y, z, place);
  environmentLight(map, place.u, place.v, out);
  if (!scene.skyChances.exists) return 0;
  return cellPdf(cellAt(place.v, scene.skyRows), cellAt(place.u, scene.skyColumns), sqrt(x * x + z * z));
}
