import { seededRandom, type Color, type Matrix, type Shape, type Tuple } from "../../index.js";
import type { Driver, Snapshot, Value } from "../driver.js";
import { UnknownFunctionError } from "../errors.js";
import { Draft, Drafts } from "./drafts.js";
import { readProperty, writeProperty } from "./properties.js";
import { dispatch, type Tools, type Vocabulary } from "./signature.js";
import { LIBRARY_CONSTRUCTORS, LIBRARY_TRACER, type Constructors, type Tracer } from "./tracer.js";
import { typeOf } from "./value-types.js";
import { EXTRAS } from "./vocabulary/extras.js";
import { MATH } from "./vocabulary/math.js";
import { MODELS } from "./vocabulary/models.js";
import { PATTERNS } from "./vocabulary/patterns.js";
import { SHAPES } from "./vocabulary/shapes.js";
import { WORLD } from "./vocabulary/world.js";

/** Every function that a step can name. */
export const VOCABULARY: Vocabulary = { ...MATH, ...SHAPES, ...PATTERNS, ...WORLD, ...MODELS, ...EXTRAS };

/** A driver over the library's values, for one scenario. It translates; `tracer` does all the computing. */
export function libraryDriver(tracer: Tracer = LIBRARY_TRACER, make: Constructors = LIBRARY_CONSTRUCTORS): Driver {
  const drafts = new Drafts(make);
  const tools: Tools = { ...tracer, make, drafts, random: seededRandom(0) };
  const build = (held: Value): object => drafts.build(held) as object;

  async function call(name: string, args: readonly Value[]): Promise<Value> {
    if (!Object.hasOwn(VOCABULARY, name)) throw new UnknownFunctionError(name);
    return drafts.lift(await dispatch(name, VOCABULARY[name], tools, args.map(build)));
  }

  return {
    call,
    mutate: async (name, args) => (await call(name, args)) ?? undefined,
    get(target, property) {
      const value = readProperty(tools, build(target), property);
      return value === undefined ? undefined : drafts.lift(value);
    },
    set: (target, property, value) => drafts.lift(writeProperty(tools, build(target), property, build(value))),
    inspect: (held) => snapshot(held instanceof Draft ? held.value : held),
    same: (a, b) => a === b,
  };
}

function snapshot(value: object): Snapshot {
  const type = typeOf(value);
  switch (type) {
    case "tuple":
      return { ...(value as Tuple), kind: type };
    case "color":
      return { ...(value as Color), kind: type };
    case "matrix":
      return { kind: type, rows: value as Matrix };
    case "list":
      return { kind: type, items: value as Value[] };
    case "canvas":
      return { kind: type };
    case "shape":
      return { kind: type, type: (value as Shape).kind.replace("-", "_").replace("custom", "test_shape") };
    default:
      return { kind: "object", type: "kind" in value ? constructorName(String(value.kind), type) : type };
  }
}

/** "stripe_pattern", "area_light", "uv_checkers" and so on. */
function constructorName(kind: string, type: string): string {
  return kind.includes("-") ? kind.replaceAll("-", "_") : `${kind}_${type}`;
}
