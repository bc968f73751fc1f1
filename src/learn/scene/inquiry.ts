import type * as rl from "../../index.js";
import type { Value } from "../../spec/driver.js";
import { hintsFor, type Advice } from "../diagnose/hints.js";
import { Lifter } from "../diagnose/lift.js";
import { agree, expected, show } from "../diagnose/reference.js";
import { NotWrittenError, ProgramError, TracerError } from "../errors.js";
import type { LearnerDriver } from "../learner/driver.js";
import { Thing } from "../learner/remote.js";
import { describeFault } from "./draw.js";
import { Lowerer } from "./lower.js";

/** A call to which the learner's tracer gives another answer than ours. */
export interface Departure {
  /** The book's name for the function. */
  readonly function: string;
  /** Such as "camera ray, then reflected". */
  readonly ray: string;
  readonly arguments: readonly string[];
  readonly expected: string;
  readonly actual: string;
  readonly hints: readonly Advice[];
}

/** Looks for the function at fault among some, and gives nothing if they are all right. */
export type Search = () => Promise<Departure | undefined>;

export async function firstOf(searches: readonly (Search | false | undefined)[]): Promise<Departure | undefined> {
  for (const search of searches) {
    const found = search ? await search() : undefined;
    if (found) return found;
  }
  return undefined;
}

/** What counts of a list of distances, which come in order. */
export type Matters = (ts: readonly number[]) => unknown;

interface Asking {
  /** The arguments of the learner's function, where they are not those of `REFERENCE`. */
  readonly theirs?: readonly unknown[];
  readonly matters?: Matters;
  /** Parts of the result that nothing reads for this pixel. */
  readonly unused?: readonly string[];
}

/** Puts questions to a learner's tracer in the library's values. */
export class Inquiry {
  private readonly lowerer: Lowerer;

  constructor(private readonly driver: LearnerDriver) {
    this.lowerer = new Lowerer(driver);
  }

  /** If a function is wrong, the first of its parts that is wrong too, or else itself. One that is absent has only parts. */
  ask(
    path: string,
    name: string,
    args: readonly unknown[],
    parts: () => readonly (Search | false | undefined)[] = () => [],
    { theirs = args, ...asking }: Asking = {},
  ): Search {
    return async () => {
      const question = { name, args };
      const right = expected(question);
      const given = await this.lower(theirs);
      const departure = (actual: string, hints: readonly Advice[] = []): Departure => ({
        ...{
          function: name,
          ray: path,
          arguments: theirs.map((each, i) => show(each instanceof Thing ? args[i] : each)),
        },
        ...{ expected: show(right), actual, hints },
      });
      let own: Departure;
      try {
        const actual = await this.lift(await this.driver.call(name, given));
        if (agree(name, whatCounts(right, asking), whatCounts(actual, asking))) return undefined;
        own = departure(show(actual), hintsFor(question, actual));
      } catch (error) {
        // Only the outermost function is sure to exist.
        if (error instanceof NotWrittenError && name !== "color_at") return firstOf(parts());
        if (error instanceof ProgramError) return departure(describeFault(error));
        if (!(error instanceof TracerError)) throw error;
        own = departure(describeFault(error));
      }
      return (await firstOf(parts())) ?? own;
    };
  }

  /** The learner's own value for a call; nothing if the function is absent or throws. */
  async answer(name: string, args: readonly unknown[]): Promise<Value | undefined> {
    const given = await this.lower(args);
    try {
      return await this.driver.call(name, given);
    } catch (error) {
      if (error instanceof NotWrittenError || error instanceof TracerError) return undefined;
      throw error;
    }
  }

  lift(value: Value | undefined): Promise<unknown> {
    return new Lifter(this.driver, true).lift(value).catch(() => "a value of another kind");
  }

  /** Says what already stands for one of our values. */
  remember(ours: object, theirs: Value): void {
    this.lowerer.remember(ours, theirs);
  }

  private async lower(values: readonly unknown[]): Promise<Value[]> {
    const lowered: Value[] = [];
    for (const each of values) lowered.push(each instanceof Thing ? each : await this.lowerer.lower(each));
    return lowered;
  }
}

function whatCounts(result: unknown, { matters, unused }: Asking): unknown {
  if (matters && Array.isArray(result)) {
    const ts = result.map((each: rl.Intersection | number) => (typeof each === "number" ? each : each?.t));
    return matters(ts.sort((a, b) => a - b));
  }
  if (!unused || !(result instanceof Object)) return result;
  return Object.fromEntries(Object.entries(result).filter(([key]) => !unused.includes(key)));
}
