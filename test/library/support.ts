import { assert } from "chai";
import fc from "fast-check";
import * as rl from "../../src/index.js";

/** Checks a property on the same cases every run. */
export function always<Ts extends [unknown, ...unknown[]]>(
  arbitraries: { [K in keyof Ts]: fc.Arbitrary<Ts[K]> },
  property: (...values: Ts) => void,
  numRuns = 100,
) {
  fc.assert(
    fc.property(...arbitraries, (...values) => void property(...values)),
    { seed: 2019, numRuns },
  );
}

/** Every number in a value, in order. */
export function numbersOf(value: unknown): number[] {
  return typeof value === "object" && value !== null ? Object.values(value).flatMap(numbersOf) : [Number(value)];
}

/** Compares numbers, or any values made of them, to within a tolerance that grows with their size. */
export function assertClose(actual: unknown, expected: unknown, tolerance = 1e-9, message = "") {
  const [found, wanted] = [numbersOf(actual), numbersOf(expected)];
  const isClose = (value: number, i: number) => Math.abs(found[i] - value) <= tolerance * (1 + Math.abs(value));
  if (found.length !== wanted.length || !wanted.every(isClose)) assert.fail(`${message} [${found}] is not [${wanted}]`);
}

/** Evenly spread numbers: `fc.double` gives mostly tiny ones. */
export const between = (min: number, max: number) =>
  fc.integer({ min: Math.round(min * 997), max: Math.round(max * 997) }).map((n) => n / 997);

export const coordinate = between(-10, 10);
export const angle = between(-7, 7);
const triple = fc.tuple(coordinate, coordinate, coordinate);
export const anyPoint = triple.map((xyz) => rl.point(...xyz));
export const anyVector = triple.map((xyz) => rl.vector(...xyz));
export const anyTuple = fc.tuple(triple, coordinate).map(([xyz, w]) => rl.tuple(...xyz, w));
export const anyColor = triple.map((rgb) => rl.color(...rgb));
export const unitVector = anyVector.filter((v) => rl.magnitude(v) > 0.1).map(rl.normalize);
export const anyRay = fc.tuple(anyPoint, unitVector).map((parts) => rl.ray(...parts));

const four = <T>(item: fc.Arbitrary<T>) => fc.array(item, { minLength: 4, maxLength: 4 });
export const anyMatrix = four(four(coordinate)).map(rl.matrix);
export const invertibleMatrix = anyMatrix.filter((m) => Math.abs(rl.determinant(m)) > 10);

export const anyRotation = fc
  .tuple(angle, angle, angle)
  .map(([x, y, z]) => rl.chain(rl.rotationX(x), rl.rotationY(y), rl.rotationZ(z)));
const factor = fc.tuple(between(0.3, 3), fc.constantFrom(1, -1)).map(([size, sign]) => size * sign);
export const anyTransform = fc
  .tuple(fc.tuple(factor, factor, factor), between(-1, 1), anyRotation, triple)
  .map(([size, slant, turn, move]) =>
    rl.chain(rl.scaling(...size), rl.shearing(slant, 0, 0, slant, 0, 0), turn, rl.translation(...move)),
  );

export const anySeed = fc.noShrink(fc.integer({ min: 0, max: 2 ** 31 - 1 }));
