// Where a learner's function is written, and what types it declares. Both are gone from the code that runs.
import { readFileSync } from "node:fs";
import type { Debugger, Runtime } from "node:inspector";
import { createRequire, findSourceMap, type SourceMapping } from "node:module";
import { isAbsolute } from "node:path";
import { fileURLToPath } from "node:url";
import { memoized } from "../../library/core/maps.js";
import type { Reply } from "../protocol.js";
import { isObject, itemsAt, parametersOf, type Callable } from "./functions.js";

interface Place {
  readonly file: string;
  /** Both count from 0. */
  readonly line: number;
  readonly column: number;
}

/** The reply to `describe`. `classNamed` finds one of the learner's classes. */
export function describe(callable: Callable, args: readonly unknown[], classNamed: (name: string) => unknown): Reply {
  const place = placeOf(callable);
  if (!place) return {};
  const names = parametersOf(callable) ?? [];
  const types = /ts$/.test(place.file) ? declaredTypes(place, /^class\b/.test(String(callable))) : [];
  const isMistyped = (type: string, i: number): boolean =>
    (args[i] ?? null) !== null && type.split("|").every((each) => excludes(each, classNamed(each), args[i]));
  const at = types.length === names.length ? types.findIndex(isMistyped) : -1;
  return { file: place.file, line: place.line + 1, mistyped: at < 0 ? undefined : `${names[at]}: ${types[at]}` };
}

/** Only a primitive type or a class is known well enough to rule a value out. */
function excludes(type: string, kind: unknown, value: unknown): boolean {
  if (/^(number|string|boolean|null|undefined)$/.test(type)) return typeof value !== type;
  if (typeof kind !== "function") return false;
  return !isObject(value) || !(value instanceof kind || kind.prototype instanceof (value.constructor ?? Object));
}

function declaredTypes({ file, line, column }: Place, isClass: boolean): string[] {
  const text = readFileSync(file, "utf8").split("\n").slice(line).join("\n").slice(column);
  const code = text.replace(/\/\*[^]*?\*\/|\/\/.*/g, "");
  const start = (isClass ? /^(?:(?!\nexport|\nclass)[^])*?\bconstructor\s*\(/ : /^[^({=]*(=\s*)?\(/).exec(code);
  return start ? itemsAt(code, start[0].length).map((each) => /^[\w$]+\??:([^=]*)/.exec(each)?.[1] ?? "") : [];
}

const placeOf = memoized((callable: Callable) => inSource(askDebugger(callable)), new WeakMap());

function inSource(place: Place | undefined): Place | undefined {
  const entry = place && (findSourceMap(place.file)?.findEntry(place.line, place.column) as Partial<SourceMapping>);
  return place && entry?.originalLine !== undefined
    ? { file: place.file, line: entry.originalLine, column: entry.originalColumn ?? 0 }
    : place;
}

const scripts = new Map<string, string>();

/** Only V8's debugger knows where a function is. On its own thread it answers at once. */
function askDebugger(callable: Callable): Place | undefined {
  const { Session } = createRequire(process.execPath)("node:inspector") as typeof import("node:inspector");
  const session = new Session();
  const ask = <T>(method: string, parameters: object = {}): T | undefined => {
    let answer: T | undefined;
    session.post(method, parameters, (_error, result) => (answer = result as T));
    return answer;
  };
  const key = Symbol.for("raylight.function");
  Reflect.set(globalThis, key, callable);
  session.connect();
  try {
    const expression = `globalThis[Symbol.for("${key.description}")]`;
    const objectId = ask<Runtime.EvaluateReturnType>("Runtime.evaluate", { expression })?.result.objectId;
    const found = ask<Runtime.GetPropertiesReturnType>("Runtime.getProperties", { objectId, ownProperties: true });
    const location = found?.internalProperties?.find(({ name }) => name === "[[FunctionLocation]]")?.value?.value;
    if (!location) return undefined;
    const { scriptId, lineNumber, columnNumber = 0 } = location as Debugger.Location;
    session.on("Debugger.scriptParsed", ({ params }) => scripts.set(params.scriptId, params.url));
    if (!scripts.has(scriptId)) ask("Debugger.enable");
    const url = scripts.get(scriptId) ?? "";
    const file = url.startsWith("file:") ? fileURLToPath(url) : url;
    return isAbsolute(file) ? { file, line: lineNumber, column: columnNumber } : undefined;
  } finally {
    session.disconnect();
    Reflect.deleteProperty(globalThis, key);
  }
}
