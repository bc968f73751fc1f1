import { FunctionName, type Awaitable, type Driver, type Value } from "./driver.js";
import { SpecError, type Plain } from "./errors.js";

/** A step without its keyword, which carries no meaning. */
export interface Step {
  readonly text: string;
  readonly table?: readonly (readonly string[])[];
  readonly docString?: string;
}

/** Gives the text of `the file "name"`. */
export type FileReader = (name: string) => Awaitable<string>;

/** The state of one scenario. */
export interface Context {
  readonly driver: Driver;
  readonly readFile: FileReader;
  readonly variables: Map<string, Value>;
  /** For a variable that names an object in a world: how to put a replacement for it into that world too. */
  readonly links: Map<string, (replacement: Value) => Promise<void>>;
}

/** The state at the start of a scenario. */
export function createContext(driver: Driver, readFile: FileReader = noFiles): Context {
  return { driver, readFile, variables: new Map(), links: new Map() };
}

function noFiles(name: string): never {
  throw new SpecError(`cannot read the file "${name}": this step does not come from a feature file`);
}

const writtenLists = new WeakSet<object>();

/** A list that the notation made. A driver's own arrays may be tuples or matrices, so the two are told apart. */
export function writtenList(items: readonly Value[]): Value {
  writtenLists.add(items);
  return items;
}

/** Whether a value is a list that the notation made, and not an array of the driver's. */
function isWrittenList(value: Value): value is readonly Value[] {
  return typeof value === "object" && value !== null && writtenLists.has(value);
}

/** Whether only the driver knows what a value is. */
export function isOpaque(value: Value): value is object {
  return typeof value === "object" && value !== null && !(value instanceof FunctionName) && !writtenLists.has(value);
}

/** Any value as plain data. */
export async function plain(driver: Driver, value: Value): Promise<Plain> {
  if (typeof value !== "object" || value === null) return value;
  if (value instanceof FunctionName) return value.name;
  return isWrittenList(value) ? { kind: "list", items: value } : driver.inspect(value);
}

/** Plain data if it is of this kind. */
export function ofKind<Kind extends string>(kind: Kind, data: Plain): Extract<Plain, { kind: Kind }> | undefined {
  const fits = typeof data === "object" && data?.kind === kind;
  return fits ? (data as Extract<Plain, { kind: Kind }>) : undefined;
}

/** Whether two values are one and the same thing. */
export async function isSame(driver: Driver, a: Value, b: Value): Promise<boolean> {
  return isOpaque(a) && isOpaque(b) && driver.same(a, b);
}
