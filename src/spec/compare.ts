import { approximatelyEqual, TOLERANCE } from "../book/01-equality.js";
import { colorsOf } from "./access.js";
import { isSame, ofKind, plain, type Context } from "./context.js";
import type { Value } from "./driver.js";
import { MismatchError, type Plain } from "./errors.js";
import { formatValue, tellingProperties } from "./format.js";

export { TOLERANCE };

interface Comparison {
  readonly tolerance?: number;
  /** Whether a shape equals another that is just like it, and not only itself. */
  readonly likeShapes?: boolean;
}

/** The first place where two values differ. */
export interface Difference {
  /** From the values that were compared, such as `.material.ambient`; empty if it is those themselves. */
  readonly path: string;
  readonly actual: Value;
  readonly expected: Value;
}

/** Throws a `MismatchError` unless the values are equal. */
export async function expectEqual(context: Context, actual: Value, expected: Value, how?: Comparison): Promise<void> {
  // Two functions that are not written yet both give nothing, and that must not pass.
  if (actual === null && expected === null) throw new MismatchError("a value on each side", "nothing on both");
  const found = await difference(context, actual, expected, how);
  if (found) throw await describe(context, found);
}

export async function describe(context: Context, { path, actual, expected }: Difference): Promise<MismatchError> {
  const where = path === "" ? "" : ` at ${path}`;
  const [wanted, got] = [await formatValue(context, expected), await formatValue(context, actual)];
  const values = { expected: await plain(context.driver, expected), actual: await plain(context.driver, actual) };
  const other = wanted === got && ofKind("shape", values.actual) ? "another " : "";
  return new MismatchError(wanted + where, other + got + where, values);
}

/** Where two values differ, if they do. */
export async function difference(
  context: Context,
  actual: Value,
  expected: Value,
  how: Comparison = {},
  path = "",
): Promise<Difference | undefined> {
  const { driver } = context;
  const [a, b] = [await plain(driver, actual), await plain(driver, expected)];
  const unless = (equal: boolean): Difference | undefined => (equal ? undefined : { path, actual, expected });

  // `xs[0] = 4.0` compares an intersection's t.
  if (typeof b === "number" && ofKind("object", a)) {
    const t = await driver.get(actual, "t");
    return typeof t === "number" ? difference(context, t, b, how, path) : unless(false);
  }
  if (typeof a === "number" && typeof b === "number") return unless(approximatelyEqual(a, b, how.tolerance));
  if (typeof a !== "object" || typeof b !== "object" || a === null || b === null) return unless(a === b);
  if (a.kind !== b.kind || sizeOf(a) !== sizeOf(b)) return unless(false);

  switch (a.kind) {
    case "tuple":
    case "color":
      return unless(approximatelyEqual(a, b as typeof a, how.tolerance));
    case "matrix":
      return unless(approximatelyEqual(a.rows, (b as typeof a).rows, how.tolerance));
    case "list":
      return firstOf(
        context,
        a.items.map((item, i) => [`[${i}]`, item, (b as typeof a).items[i]]),
        how,
        path,
      );
    case "canvas":
      return canvasDifference(context, actual, expected, how, path);
    case "shape":
    case "object": {
      if (a.kind === "shape" && (await isSame(driver, actual, expected))) return undefined;
      const { type } = b as typeof a;
      if (a.type && type && a.type !== type) return unless(false);
      const [got, wanted] = [await tellingProperties(driver, actual), await tellingProperties(driver, expected)];
      // The book compares two triangles of an OBJ file by their corners. Other shapes equal only themselves.
      if (a.kind === "shape" && !how.likeShapes && !(got.has("p1") && path === "")) return unless(false);
      const names = [...new Set([...got.keys(), ...wanted.keys()])];
      if (names.length === 0) return unless(await isSame(driver, actual, expected));
      const parts = names.map((name): Parts => [`.${name}`, got.get(name) ?? null, wanted.get(name) ?? null]);
      return firstOf(context, parts, how, path);
    }
  }
}

type Parts = readonly [step: string, actual: Value, expected: Value];

async function firstOf(
  context: Context,
  parts: readonly Parts[],
  how: Comparison,
  path: string,
): Promise<Difference | undefined> {
  for (const [step, actual, expected] of parts) {
    const found = await difference(context, actual, expected, how, path + step);
    if (found) return found;
  }
  return undefined;
}

async function canvasDifference(
  context: Context,
  actual: Value,
  expected: Value,
  how: Comparison,
  path: string,
): Promise<Difference | undefined> {
  const { driver } = context;
  for (const side of ["width", "height"]) {
    const [got, wanted] = [await driver.get(actual, side), await driver.get(expected, side)];
    if (got !== wanted) return { path: `${path}.${side}`, actual: got ?? null, expected: wanted ?? null };
  }
  const [got, wanted] = await Promise.all([colorsOf(context, actual), colorsOf(context, expected)]);
  for (const [i, [x, y, color]] of got.entries()) {
    const found = await difference(context, color, wanted[i][2], how, `${path} pixel (${x}, ${y})`.trim());
    if (found) return found;
  }
  return undefined;
}

function sizeOf(data: Plain): string {
  return String(ofKind("matrix", data)?.rows.map((row) => row.length) ?? ofKind("list", data)?.items.length);
}
