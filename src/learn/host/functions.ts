import { memoized } from "../../library/core/maps.js";
import type { Functions } from "../protocol.js";

export type Callable = (...args: unknown[]) => unknown;

export function isObject(value: unknown): value is Record<string, unknown> {
  return (typeof value === "object" && value !== null) || typeof value === "function";
}

const BUILT_IN: readonly unknown[] = [
  ...[null, Object.prototype, Function.prototype, Array.prototype, Map.prototype, Set.prototype],
  ...[Float64Array.prototype, Float32Array.prototype, Array, Map, Set, Float64Array, Float32Array],
];

/** An object and its classes, without JavaScript's own. */
function levelsOf(object: object): object[] {
  return BUILT_IN.includes(object) ? [] : [object, ...levelsOf(Object.getPrototypeOf(object))];
}

/** An object's own names and those that it has from the learner's classes. */
export function namesOf(object: object): string[] {
  const names = new Set(levelsOf(object).flatMap((level) => Object.getOwnPropertyNames(level)));
  names.delete("constructor");
  if (typeof object === "function") {
    for (const name of ["name", "length", "prototype", "arguments", "caller"]) names.delete(name);
  }
  return [...names];
}

/** An object's methods, and the names of its getters, which are not run. */
export function methodsOf(object: object): { methods: Functions; getters: string[] } {
  const all = new Map(
    levelsOf(object)
      .reverse()
      .flatMap((level) => Object.entries(Object.getOwnPropertyDescriptors(level))),
  );
  all.delete("constructor");
  // A getter that caches its value in a field of the same name is a getter still.
  const isGetter = (name: string): boolean =>
    levelsOf(object).some((level) => Object.getOwnPropertyDescriptor(level, name)?.get);
  const functions = [...all].filter(([, { value }]) => typeof value === "function");
  const getters = [...all.keys()].filter((name) => typeof all.get(name)?.value !== "function" && isGetter(name));
  const methods = [
    ...getters.map((name) => [name, []]),
    ...functions.map(([name, { value }]) => [name, parametersOf(value)]),
  ];
  return { methods: Object.fromEntries(methods), getters };
}

/** The function, method or getter of this name, which is not run. */
export function definitionOf(owner: object, key: string): Callable | undefined {
  const found = levelsOf(owner)
    .map((level) => Object.getOwnPropertyDescriptor(level, key))
    .find(Boolean);
  // A module's exports are getters too, but not of a class.
  const value: unknown = found?.get && !Object.hasOwn(owner, key) ? found.get : Reflect.get(owner, key);
  return typeof value === "function" ? (value as Callable) : undefined;
}

/** Whether a function must be called with `new`: a class, or a constructor of the older kind. */
export function isConstructor(name: string, value: Callable): boolean {
  return /^[A-Z]/.test(value.name || name) ? value.prototype !== undefined : /^class\b/.test(String(value));
}

/** The names of a function's parameters, as the protocol writes them; `null` if it takes any number. */
export const parametersOf = memoized(readParameters, new WeakMap());

/** JavaScript tells the names of parameters only in a function's text. */
function readParameters(callable: Callable): readonly string[] | null {
  const code = String(callable).replace(/(["'`])(?:\\.|(?!\1).)*\1|\/\*[^]*?\*\/|\/\/.*/g, (text) =>
    text[0] === "/" ? "" : "0",
  );
  const lone = /^(?:async\s+)?([\w$]+)\s*=>/.exec(code);
  if (lone) return [lone[1]];
  const start = /^class\b/.test(code) ? /(?<![.\w])constructor\s*\(/.exec(code) : /\(/.exec(code);
  const parent: unknown = Object.getPrototypeOf(callable);
  const inherited = (): readonly string[] | null =>
    parent === Function.prototype ? [] : parametersOf(parent as Callable);
  if (code.includes("[native code]")) return null;
  if (!start) return inherited();
  const written = itemsAt(code, start.index + start[0].length);
  if (written.length === 0 && /super\(\.\.\.arguments\)/.test(code)) return inherited();
  if (written.some((each) => each.startsWith("...")) || (written.length === 0 && /\barguments\b/.test(code)))
    return null;
  return written.map(describeParameter);
}

/** `{ width, height = 1 } = {}` becomes "{width,height?}?". */
function describeParameter(text: string): string {
  if (!text.startsWith("{")) return (/^[\w$]*/.exec(text)?.[0] ?? "") + (text.includes("=") ? "?" : "");
  const keys = itemsAt(text, 1).filter((each) => !each.startsWith("..."));
  return `{${keys.map(describeParameter).join()}}${/\}=/.test(text.slice(keys.join().length)) ? "?" : ""}`;
}

/** What stands between commas, without its spaces, from `start` to the bracket that closes the list. */
export function itemsAt(code: string, start: number): string[] {
  const items = [""];
  let depth = 0;
  for (const character of code.slice(start)) {
    depth += Number("([{".includes(character)) - Number(")]}".includes(character));
    if (depth < 0) break;
    if (depth === 0 && character === ",") items.push("");
    else items[items.length - 1] += character.trim();
  }
  return items.filter(Boolean);
}
