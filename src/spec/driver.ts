/** A result that may take time, as from another process. */
export type Awaitable<T> = T | Promise<T>;

/**
 * What a variable holds. The evaluator understands numbers, strings, booleans, `null` (the book's "nothing") and
 * `FunctionName`. A list written in a step arrives as an array (see `isWrittenList`). Anything else is the driver's own, and the
 * evaluator only ever hands it back. `undefined` is never a value.
 */
export type Value = number | string | boolean | null | object;

/** A function that is passed by name, as in `texture_map(checkers, spherical_map)`. */
export class FunctionName {
  constructor(readonly name: string) {}
}

/** A value as plain data, one level deep. Objects are read further with `get`, and canvases with `pixel_at`. */
export type Snapshot =
  | { readonly kind: "tuple"; readonly x: number; readonly y: number; readonly z: number; readonly w: number }
  | { readonly kind: "color"; readonly red: number; readonly green: number; readonly blue: number }
  | { readonly kind: "matrix"; readonly rows: readonly (readonly number[])[] }
  | { readonly kind: "list"; readonly items: readonly Value[] }
  | { readonly kind: "canvas" }
  /** `type` is the name of the constructor, such as "sphere" or "group". `s is a sphere` needs it. */
  | { readonly kind: "shape"; readonly type?: string }
  /** A ray, material, light, intersection and so on. Two objects whose `type` differs are not equal. */
  | { readonly kind: "object"; readonly type?: string };

/**
 * A ray tracer as the steps see it. Each scenario gets a driver of its own. Names are the book's, in snake_case, and
 * arguments come as the step has them: `lighting` may have five, six or seven.
 *
 * Beside the functions that a step names, the notation asks for these:
 *
 * | Method   | Name and arguments                           | Written as                                        |
 * | -------- | -------------------------------------------- | ------------------------------------------------- |
 * | `call`   | `add`, `subtract`, `multiply`, `divide`      | `+ - * /`, unless both sides are numbers          |
 * | `call`   | `negate(a)`                                  | `-a`                                              |
 * | `call`   | `identity_matrix()`, `EPSILON()`             | the two constants                                 |
 * | `call`   | `matrix(rows)`, an array of arrays           | `the following matrix M:`                         |
 * | `call`   | `is_invertible(m)`                           | `A is invertible`                                 |
 * | `call`   | `color(r, g, b)`                             | `(0.8, 1.0, 0.6)`                                 |
 * | `call`   | `intersection(t, shape)`                     | `t:shape`                                         |
 * | `call`   | `pixel_at(canvas, x, y)`                     | `every pixel of c is`, `=` between canvases       |
 * | `call`   | `named_group(parser, name)`                  | `"Name" from parser`                              |
 * | `call`   | `obj_vertex(parser, n)`, `obj_normal`        | `parser.vertices[n]`, `parser.normals[n]`, from 1 |
 * | `call`   | `bounding_box()`, `bounding_box(min, max)`   | `bounding_box(empty)`, `bounding_box(min=… max=…)`|
 * | `mutate` | `write_pixel(canvas, x, y, color)`           | also `every pixel of c is set to`                 |
 * | `mutate` | `add_child(group, shape)`                    | also `group() of [a, b]`                          |
 * | `mutate` | `add_object(world, shape)`, `add_light`      | `x is added to w`                                 |
 * | `mutate` | `add_point(box, point)`, `add_box(box, box)` | `x is added to box`                               |
 * | `mutate` | `subdivide(shape, threshold)`                | the bonus chapter's `divide(shape, 1)`            |
 * | `get`    | `objects`, `light` of a world                | `w contains s`, `the first object in w`           |
 * | `get`    | `children` of a group                        | `g[0]`, `g.count`, `g includes s`, `g is empty`   |
 * | `get`    | `ignored_lines` of a parser                  | `parser should have ignored 5 lines`              |
 * | `get`    | `width`, `height` of a canvas                | `every pixel of c`                                |
 *
 * A file is passed as its text. A function with two results, as in `(u, v) ← f(p)`, returns a list.
 *
 * A driver throws `UnknownFunctionError` for a function that it lacks, and another `SpecError` when the fault is the
 * step's or its own. Any other error is the tracer's, and only those satisfy `f(x) should fail`.
 */
export interface Driver {
  /** Calls a function. No result is `null`. */
  call(name: string, args: readonly Value[]): Awaitable<Value>;

  /**
   * Calls one of the `MUTATORS`, which change `args[0]`. Returns `undefined` if it was changed in place, or else the
   * value that is to take its place: the evaluator stores that in the variable or property that `args[0]` came from.
   */
  mutate(name: string, args: readonly Value[]): Awaitable<Value | undefined>;

  /** Reads a property: `null` if it holds nothing, as `parent` may, and `undefined` if there is no such property. */
  get(target: Value, property: string): Awaitable<Value | undefined>;

  /** Writes a property. The result is as for `mutate`, so `s.material.ambient ← 1` works on immutable values too. */
  set(target: Value, property: string, value: Value): Awaitable<Value | undefined>;

  /** Says what one of the driver's own values is. It is never asked about arrays written in a step. */
  inspect(value: object): Awaitable<Snapshot>;

  /** Whether two values are one and the same thing, as `xs[0].object = s2` asks of two like spheres. */
  same(a: object, b: object): Awaitable<boolean>;
}

/** The functions that change their first argument. They stand alone as steps, and go to `Driver.mutate`. */
export const MUTATORS: readonly string[] = [
  "write_pixel",
  "set_transform",
  "set_pattern_transform",
  "add_child",
  "add_object",
  "add_light",
  "add_point",
  "add_box",
  "make_subgroup",
  "subdivide",
];

/** A call that a step made, and what came of it: a `result`, an `error`, or from a mutator perhaps neither. */
export interface Call {
  readonly name: string;
  readonly args: readonly Value[];
  readonly result?: Value;
  readonly error?: unknown;
}

/** The same driver, with `observer` told of each `call` and `mutate` as it ends. */
export function observed(driver: Driver, observer: (call: Call) => Awaitable<void>): Driver {
  async function watch<T extends Value | undefined>(call: Call, run: () => Awaitable<T>): Promise<T> {
    let result: T;
    try {
      result = await run();
    } catch (error) {
      await observer({ ...call, error });
      throw error;
    }
    await observer({ ...call, result });
    return result;
  }
  return {
    call: (name, args) => watch({ name, args }, () => driver.call(name, args)),
    mutate: (name, args) => watch({ name, args }, () => driver.mutate(name, args)),
    get: (target, property) => driver.get(target, property),
    set: (target, property, value) => driver.set(target, property, value),
    inspect: (value) => driver.inspect(value),
    same: (a, b) => driver.same(a, b),
  };
}
