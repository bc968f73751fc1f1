import { asNumber, elementAt, itemAt, itemsOf, propertyOf } from "./access.js";
import { writtenList, type Context } from "./context.js";
import { FunctionName, MUTATORS, type Value } from "./driver.js";
import { SpecError, UnknownVariableError } from "./errors.js";
import type { Expression, Operator } from "./notation/expression.js";

/** The constants that no tracer has a part in. */
export const PLAIN_CONSTANTS: readonly (readonly [string, number | boolean])[] = [
  ["true", true],
  ["false", false],
  ...["π", "pi", "PI"].map((name) => [name, Math.PI] as const),
  ...["∞", "infinity", "INFINITY", "inf"].map((name) => [name, Infinity] as const),
];

const CONSTANTS = new Map<string, Value>([
  ...PLAIN_CONSTANTS,
  ...["spherical_map", "planar_map", "cylindrical_map", "mesh_map"].map(
    (name) => [name, new FunctionName(name)] as const,
  ),
]);

const DRIVER_CONSTANTS = ["identity_matrix", "EPSILON"];

export const OPERATORS: Record<Operator, { name: string; onNumbers: (a: number, b: number) => number }> = {
  "+": { name: "add", onNumbers: (a, b) => a + b },
  "-": { name: "subtract", onNumbers: (a, b) => a - b },
  "*": { name: "multiply", onNumbers: (a, b) => a * b },
  "/": { name: "divide", onNumbers: (a, b) => a / b },
};

/** The value of an expression. */
export async function evaluate(context: Context, expression: Expression): Promise<Value> {
  const { driver } = context;
  switch (expression.kind) {
    case "literal":
      return expression.value;
    case "name":
      return lookUp(context, expression.name);
    case "call":
      if (MUTATORS.includes(expression.name)) {
        throw new SpecError(`${expression.name} has no result: make it a step of its own`);
      }
      return driver.call(expression.name, await evaluateArguments(context, expression.name, expression.args));
    case "negate": {
      const operand = await evaluate(context, expression.operand);
      return typeof operand === "number" ? 0 - operand : driver.call("negate", [operand]);
    }
    case "root":
      return Math.sqrt(await evaluateNumber(context, expression.operand));
    case "binary": {
      const [a, b] = await evaluateAll(context, [expression.left, expression.right]);
      const { name, onNumbers } = OPERATORS[expression.operator];
      if (typeof a === "number" && typeof b === "number") return onNumbers(a, b);
      // Tracers multiply a tuple by a number, and not the other way round.
      return driver.call(name, name === "multiply" && typeof a === "number" ? [b, a] : [a, b]);
    }
    case "property":
      return propertyOf(context, await evaluate(context, expression.target), expression.name);
    case "index":
      return index(context, await evaluate(context, expression.target), expression.indices);
    case "list":
      return writtenList(await evaluateAll(context, expression.items));
    case "parentheses":
      if (expression.items.length !== 3) throw new SpecError("a colour in parentheses takes three numbers");
      return driver.call("color", await evaluateAll(context, expression.items));
    case "filled": {
      let group = await evaluate(context, expression.group);
      for (const child of await itemsOf(context, await evaluate(context, expression.children))) {
        group = (await driver.mutate("add_child", [group, child])) ?? group;
      }
      return group;
    }
    case "file":
      return context.readFile(expression.name);
  }
}

/** The values of several expressions, strictly from left to right, because `next(gen)` has an effect. */
export async function evaluateAll(context: Context, expressions: readonly Expression[]): Promise<Value[]> {
  const values: Value[] = [];
  for (const expression of expressions) values.push(await evaluate(context, expression));
  return values;
}

/** The functions in whose arguments a string is only ever text. */
export const TAKE_TEXT = ["csg", "intersection_allowed", "named_group"];

export async function evaluateArguments(context: Context, name: string, args: readonly Expression[]): Promise<Value[]> {
  const values = await evaluateAll(context, args);
  return TAKE_TEXT.includes(name) ? values : values.map((value) => unquoted(context, value));
}

/** Step definitions take a word most easily in quotes, so people write `"white"` for the variable. */
export function unquoted({ variables }: Context, value: Value): Value {
  return typeof value === "string" ? (variables.get(value) ?? value) : value;
}

export function isDefined({ variables }: Context, name: string): boolean {
  return variables.has(name) || CONSTANTS.has(name) || DRIVER_CONSTANTS.includes(name);
}

export async function evaluateNumber(context: Context, expression: Expression): Promise<number> {
  return asNumber(context, await evaluate(context, expression));
}

async function lookUp({ variables, driver }: Context, name: string): Promise<Value> {
  const value = variables.has(name) ? variables.get(name) : CONSTANTS.get(name);
  if (value !== undefined) return value;
  if (DRIVER_CONSTANTS.includes(name)) return driver.call(name, []);
  throw new UnknownVariableError(name);
}

async function index(context: Context, target: Value, indices: readonly Expression[]): Promise<Value> {
  if (indices.length < 1 || indices.length > 2) throw new SpecError("write [i] for a list, [row,column] for a matrix");
  const first = await evaluateNumber(context, indices[0]);
  if (indices.length === 1) return itemAt(context, target, first);
  return elementAt(context, target, first, await evaluateNumber(context, indices[1]));
}
