import { isClose } from "../../spec/compare.js";
import { ofKind, plain } from "../../spec/context.js";
import type { Driver, Value } from "../../spec/driver.js";
import { formatPlain } from "../../spec/format.js";

import type { Role } from "../book/functions.js";
import { TracerError } from "../errors.js";
import { isRecord, type Wire } from "../protocol.js";
import { listIn } from "./recognize.js";
import { field, Thing, type Remote } from "./remote.js";

/** What the stand-ins need from the driver. */
export interface Helper extends Driver {
  readonly remote: Remote;
  readonly objText: string;
  setField(target: Value, property: string, value: Value): Promise<Value | undefined>;
  items(list: Value): Promise<readonly Value[]>;
  lacks(property: string, owner?: Role): Error;
}

type StandIn = (driver: Helper, ...args: Value[]) => Promise<Value | undefined>;

/** What the checker does in place of a function that the book leaves to the learner's taste. */
export const STAND_INS: ReadonlyMap<string, StandIn> = new Map(
  Object.entries<StandIn>({
    matrix: async (driver, rows) => new Thing(driver.remote.wireOf(rows), "matrix"),
    intersections: async (driver, ...each) => new Thing(driver.remote.wireOf(each), "intersections"),
    is_invertible: async (driver, m) => (await driver.call("determinant", [m])) !== 0,
    // The scenarios ask only that an offset be more than half of it.
    EPSILON: async () => 0,
    set_transform: (driver, shape, m) => driver.setField(shape, "transform", m),
    set_pattern_transform: (driver, pattern, m) => driver.setField(pattern, "transform", m),
    add_object: async (driver, world, shape) => append(driver, world, "objects", shape),
    add_light: async (driver, world, light) =>
      (await driver.get(world, "light")) ? append(driver, world, "lights", light) : driver.set(world, "light", light),
    obj_vertex: (driver, parser, n) => numbered(driver, parser, "vertices", /^\s*v\s/gm, Number(n)),
    obj_normal: (driver, parser, n) => numbered(driver, parser, "normals", /^\s*vn\s/gm, Number(n)),
    named_group: namedGroup,
  }),
);

async function append(driver: Helper, world: Value, list: string, item: Value): Promise<Value | undefined> {
  return driver.set(world, list, [...(await driver.items((await driver.get(world, list)) ?? [])), item]);
}

/** Some learners count from 1 by leaving an unused item first. The count of the file's lines tells whether this one does. */
async function numbered(driver: Helper, parser: Value, list: string, lines: RegExp, n: number): Promise<Value> {
  const held = await driver.get(parser, list);
  if (!held) throw driver.lacks(list, "parser");
  const items = await driver.items(held);
  const unused = items.length > (driver.objText.match(lines)?.length ?? 0) ? 1 : 0;
  return items[n - 1 + unused] ?? null;
}

async function namedGroup(driver: Helper, parser: Value, name: Value): Promise<Value> {
  const { remote } = driver;
  const groups = await driver.get(parser, "groups");
  if (!(groups instanceof Thing)) throw driver.lacks("groups", "parser");
  const contents = await remote.contents(groups.wire);
  if (isRecord(contents)) return remote.valueOf(contents[String(name)] ?? null, "shape");
  for (const group of (await listIn(remote, contents)) ?? []) {
    if (field(await remote.fields(group), "name") === name) return remote.valueOf(group, "shape");
  }
  return null;
}

/** The book does not say how a matrix is made, so this finds the arguments from which the same rows come back. */
export async function makeMatrix(
  driver: Helper,
  rows: readonly (readonly number[])[],
  make: (args: readonly Value[]) => Promise<Wire>,
): Promise<Value> {
  const [size, flat] = [rows.length, rows.flat()];
  const ways: readonly (readonly Value[])[] = [
    [rows],
    [flat],
    rows,
    flat,
    [size, flat],
    [size, size, flat],
    [size, size, rows],
  ];
  const { remote } = driver;
  const { session } = remote;
  for (const way of [session.matrixWay, ...ways.keys()]) {
    try {
      const made = remote.valueOf(await make(ways[way]), "matrix");
      const read = made instanceof Thing ? ofKind("matrix", await driver.inspect(made))?.rows : undefined;
      // A tracer in single precision gives back nearly the same numbers.
      if (read?.length !== size || !flat.every((cell, i) => isClose(read.flat()[i], cell, 1e-6 * Math.abs(cell))))
        continue;
      session.matrixWay = way;
      return made;
    } catch (error) {
      if (!(error instanceof TracerError)) throw error;
    }
  }
  const made = remote.valueOf(await make(ways[session.matrixWay]), "matrix");
  const got = formatPlain(await plain(driver, made)).replaceAll("\n", " ");
  throw new TracerError(
    `your matrix does not hold the rows that it was made from, but ${got}. Export a matrix(rows) that takes a list of ` +
      "rows; and if the numbers are hidden or kept by column, a matrix_at(m, row, column)",
  );
}
