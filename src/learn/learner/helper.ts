import { memoized } from "../../library/core/maps.js";
import type { Driver, Value } from "../../spec/driver.js";
import type { Callee } from "./catalog.js";
import type { Remote, Thing } from "./remote.js";
import type { Session } from "./session.js";

export type { Callee };

/** A step's arguments, by the book's names for them. */
export type Given = ReadonlyMap<string, Value>;

/** One way to carry out one of the book's functions. */
export interface Way {
  readonly callee: Callee;
  /** Whether names and parameters leave no doubt, so that whatever comes of it is the learner's answer. */
  readonly isSure: boolean;
  /** Whether it may be used only after passing a trial. */
  readonly needsTrial: boolean;
  /** What we made up about its parameters, if anything. */
  readonly doubt?: string;
  /** The learner's parameters, each with the slot that it gets. */
  readonly places: readonly { readonly name: string; readonly slot?: string }[];
  argumentsFor(driver: Helper, given: Given): Promise<readonly Value[]>;
}

/** A call that a step asked for, and how we made it. */
export interface Attempt {
  readonly name: string;
  readonly args: readonly Value[];
  readonly given: Given;
  readonly way: Way;
}

export interface Field {
  readonly owner: Thing;
  readonly property: string;
}

/** The driver, as its parts see it. */
export interface Helper extends Driver {
  readonly session: Session;
  readonly remote: Remote;
  /** The chapter of the scenario in hand. An argument from a later chapter than this may be left out. */
  readonly chapter: number;
  /** The last OBJ file that was parsed. */
  readonly objText: string;
  readonly attempts: Attempt[];
  /** The properties that steps have read or overwritten, with what was in them. */
  readonly found: (Field & { readonly value: Value })[];
  /** Those that a step assigned though they were not there. */
  readonly invented: Field[];
  call(name: string, args: readonly Value[]): Promise<Value>;
  mutate(name: string, args: readonly Value[]): Promise<Value | undefined>;
  get(target: Value, property: string): Promise<Value | undefined>;
  set(target: Value, property: string, value: Value): Promise<Value | undefined>;
  items(list: Value): Promise<readonly Value[]>;
  /** A driver over the same values that carries out one function in this way. */
  trying(name: string, way: Way): Helper;
}

/** What has been found out about calling a tracer. */
class Findings {
  /** The ways that have worked so far, by the function's name and the kinds of its arguments. */
  readonly ways = new Map<string, Way>();
  /** Those that have had their part in a scenario that passed. */
  readonly confirmed = new Set<Way>();
  /** What makes a matrix of each size, and from which form of arguments. */
  readonly matrixMakers = new Map<number, readonly [Callee, number]>();
}

export const findingsOf = memoized<Session, Findings>(() => new Findings(), new WeakMap());
