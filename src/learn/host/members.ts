import { parse } from "node:path";
import { isObject, namesOf, type Callable } from "./functions.js";
import type { Project } from "./project.js";

/** Something that a module offers. It is read anew at each use, since a static getter may make a new value. */
export interface Member {
  readonly owner: Record<string, unknown>;
  readonly key: string;
  readonly value: unknown;
  /** The file that exports it. */
  readonly home?: string;
}

/**
 * What a learner's code offers, by name. Only the entry's own exports have plain names. All else carries its owners,
 * as in `Matrix.multiply`, or `tuple.add` for a function in tuple.ts.
 */
export function membersOf({ entry, file, others = new Map() }: Project): Map<string, Member> {
  const members = new Map<string, Member>();
  const seen = new Set<unknown>();
  const add = (name: string, member: Member, depth: number): void => {
    if (members.has(name)) return;
    members.set(name, member);
    const { value } = member;
    if (depth === 0 || !isNamespace(value)) return;
    for (const inner of membersIn(value)) {
      const isClass = typeof inner.value === "function" && /^[A-Z]/.test(inner.key);
      add(`${name}.${inner.key}`, inner, isClass && typeof value !== "function" ? 1 : 0);
    }
  };
  for (const [name, member] of exportsOf(entry, file, true)) {
    seen.add(member.value);
    add(name, member, 1);
  }
  for (const [home, module] of others) {
    for (const [name, member] of exportsOf(module, home, false)) {
      if (isObject(member.value) && seen.has(member.value)) continue;
      seen.add(member.value);
      add(`${stemOf(home)}.${name}`, { ...member, home }, 1);
    }
  }
  return members;
}

/** A default export is the module's one class or function, or else it holds the exports. */
function exportsOf(module: object, file: string | undefined, isEntry: boolean, depth = 2): [string, Member][] {
  const own =
    typeof module === "function" ? [{ owner: { default: module }, key: "default", value: module }] : membersIn(module);
  const named = own.filter(({ key }) => key !== "default").map((member): [string, Member] => [member.key, member]);
  const fallback = own.find(({ key }) => key === "default");
  const value = fallback?.value;
  if (!fallback || !isObject(value) || depth === 0) return named;
  if (typeof value === "function") {
    const own = (value as Callable).name;
    const name = /(^|_)default$|^$|^exports$/.test(own) ? stemOf(file ?? "default") : own;
    return [...named, [name, fallback]];
  }
  // TypeScript compiled to CommonJS nests one default export in another.
  return isEntry || isNamespace(value) ? [...named, ...exportsOf(value, file, isEntry, depth - 1)] : named;
}

function membersIn(object: object): Member[] {
  if (Array.isArray(object) || ArrayBuffer.isView(object)) return [];
  const owner = object as Record<string, unknown>;
  return namesOf(owner).flatMap((key) => {
    try {
      const value = owner[key];
      return value === undefined || key === "__esModule" ? [] : [{ owner, key, value }];
    } catch {
      return [];
    }
  });
}

function stemOf(file: string): string {
  return parse(file).name.replace(/\W+/g, "_");
}

/** The methods of an exported constant, such as the identity matrix, are not functions of the module. */
function isNamespace(value: unknown): value is Record<string, unknown> {
  if (!isObject(value)) return false;
  const prototype = Object.getPrototypeOf(value);
  return typeof value === "function" || prototype === null || Object.getPrototypeOf(prototype) === null;
}
