import type { Functions } from "../protocol.js";

export type Callable = (...args: unknown[]) => unknown;

/** Something that a module offers, with the object that it must be called on. */
export interface Member {
  readonly value: unknown;
  readonly owner: object;
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return (typeof value === "object" && value !== null) || typeof value === "function";
}

/** A module's exports, then the members of its default export, then the functions of exported namespaces and classes. */
export function membersOf(module: object): Map<string, Member> {
  const members = new Map<string, Member>();
  const gather = (owner: unknown, keep: (value: unknown, name: string) => boolean = () => true): void => {
    if (!isObject(owner) || Array.isArray(owner) || ArrayBuffer.isView(owner)) return;
    for (const name of namesOf(owner)) {
      if (!members.has(name) && owner[name] !== undefined && keep(owner[name], name)) {
        members.set(name, { value: owner[name], owner });
      }
    }
  };
  gather(module);
  const fallback = members.get("default")?.value;
  gather(fallback);
  // TypeScript compiled to CommonJS nests one default export in another.
  gather(isObject(fallback) ? fallback.default : undefined);
  const exported = new Map(members);
  for (const [outer, { value: owner }] of exported) {
    if (!isNamespace(owner)) continue;
    gather(owner, (value, name) => typeof value === "function" || /^identity/i.test(name));
    // Tuple.multiply and Matrix.multiply are told apart by their class's name.
    for (const name of namesOf(owner).filter((each) => !exported.has(each) && typeof owner[each] === "function")) {
      members.set(`${outer}.${name}`, { value: owner[name], owner });
    }
  }
  return members;
}

/** The methods of an exported constant, such as the identity matrix, are not functions of the module. */
function isNamespace(value: unknown): value is Record<string, unknown> {
  return (
    typeof value === "function" || (isObject(value) && [null, Object.prototype].includes(Object.getPrototypeOf(value)))
  );
}

const BUILT_IN: readonly unknown[] = [
  ...[null, Object.prototype, Function.prototype, Array.prototype, Map.prototype, Set.prototype],
  ...[Float64Array.prototype, Float32Array.prototype],
];

/** An object's own names and those that it has from the learner's classes. */
export function namesOf(object: object): string[] {
  const names = new Set<string>();
  for (let level = object; !BUILT_IN.includes(level); level = Object.getPrototypeOf(level)) {
    for (const name of Object.getOwnPropertyNames(level)) names.add(name);
  }
  names.delete("constructor");
  if (typeof object === "function") {
    for (const name of ["name", "length", "prototype", "arguments", "caller"]) names.delete(name);
  }
  return [...names];
}

/** The methods of those members that are classes. Their getters are not run. */
export function methodsOfClasses(members: ReadonlyMap<string, Member>): [string, unknown][] {
  return [...members.values()]
    .flatMap(({ value }) => Object.entries(Object.getOwnPropertyDescriptors((value as Callable)?.prototype ?? {})))
    .flatMap(([name, { value }]) => (name !== "constructor" && typeof value === "function" ? [[name, value]] : []));
}

/** The getters of an object's classes. */
export function gettersOf(object: object): string[] {
  const names: string[] = [];
  for (let level = object; !BUILT_IN.includes(level); level = Object.getPrototypeOf(level)) {
    for (const [name, { get }] of Object.entries(Object.getOwnPropertyDescriptors(level))) if (get) names.push(name);
  }
  return names;
}

export function describe(members: Iterable<readonly [string, unknown]>): Functions {
  return Object.fromEntries(
    Array.from(members, ([name, value]) => [name, typeof value === "function" ? parametersOf(String(value)) : null]),
  );
}

/** Whether a function must be called with `new`: a class, or a constructor of the older kind. */
export function isConstructor(name: string, value: Callable): boolean {
  return /^[A-Z]/.test(value.name || name) ? value.prototype !== undefined : /^class\b/.test(String(value));
}

/** The names of a function's parameters, read from its source; `null` if it takes any number. */
function parametersOf(source: string): string[] | null {
  const code = source.replace(/\/\*[^]*?\*\/|\/\/.*/g, "");
  const lone = /^(?:async\s+)?([\w$]+)\s*=>/.exec(code);
  if (lone) return [lone[1]];
  const start = /^class\b/.test(code) ? /\bconstructor\s*\(/.exec(code) : /\(/.exec(code);
  if (!start) return null;
  const parameters = [""];
  let depth = 0;
  for (const character of code.slice(start.index + start[0].length)) {
    depth += Number("([{".includes(character)) - Number(")]}".includes(character));
    if (depth < 0) break;
    if (depth === 0 && character === ",") parameters.push("");
    else if (depth === 0) parameters[parameters.length - 1] += character.trim();
  }
  const written = parameters.filter(Boolean);
  if (written.length === 0 || written.some((each) => each.startsWith("..."))) return null;
  return written.map((each) => (/^[\w$]*/.exec(each)?.[0] ?? "") + (each.includes("=") ? "?" : ""));
}
