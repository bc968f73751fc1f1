/**
 * The book's notation as Cucumber step definitions. Importing this module registers them. They run against Raylight's
 * library, or against its SIMD kernel if the world parameter `driver` is "kernel" or "fast".
 * @module raylight/steps
 */
import { Before, Given, type DataTable, type IWorld } from "@cucumber/cucumber";
import { moduleDrivers } from "./learn/cucumber.js";
import { createContext, type Context, type Step } from "./spec/context.js";
import type { Awaitable, Driver } from "./spec/driver.js";
import { driverNamed } from "./spec/drivers/by-name.js";
import { SpecError } from "./spec/errors.js";
import { filesBeside } from "./spec/features.js";
import { stepPattern } from "./spec/notation/pattern.js";
import { PHRASES } from "./spec/phrases.js";
import { runStep } from "./spec/run-step.js";

export { FunctionName, type Awaitable, type Driver, type Snapshot, type Value } from "./spec/driver.js";

let makeDriver: (() => Awaitable<Driver>) | undefined;

/** Runs the steps against a driver of your own. `make` is called at the start of each scenario. */
export function useDriver(make: () => Awaitable<Driver>): void {
  makeDriver = make;
}

/**
 * Runs the steps against your own tracer: a module of the book's functions, or the path of a JavaScript or TypeScript
 * file that exports them. `chapter` decides the signature of a function that does not name its parameters.
 */
export function useImplementation(
  implementation: object | string | URL,
  options: { readonly chapter?: number } = {},
): void {
  useDriver(moduleDrivers(implementation, options.chapter));
}

interface Parameters {
  readonly driver?: string;
  /** For a feature file that is a copy, the path of its original, beside which its other files are. */
  readonly originals?: Readonly<Record<string, string>>;
}

// Cucumber's own five seconds are too few for a first render on a busy machine.
const PATIENCE = { timeout: 120_000 };

// Kept apart from Cucumber's world, so that a learner's own world class is left alone.
const contexts = new WeakMap<object, Context>();

Before(PATIENCE, async function (this: IWorld<Parameters | undefined>, { pickle: { uri } }) {
  const { driver = "library", originals } = this.parameters ?? {};
  const made = await (makeDriver ? makeDriver() : driverNamed(driver));
  contexts.set(this, createContext(made, filesBeside(originals?.[uri] ?? uri)));
});

const NOTATION = stepPattern(Object.keys(PHRASES));

type Callback = (error?: unknown) => void;

// Cucumber passes a step's table or doc string second. If there is none, it passes a callback there instead.
Given(NOTATION, PATIENCE, function (this: object, text: string, second: DataTable | string | Callback) {
  if (typeof second === "string") return run(this, { text, docString: second });
  if (typeof second === "object") return run(this, { text, table: second.raw() });
  run(this, { text }).then(() => second(), second);
  return undefined;
});

async function run(world: object, step: Step): Promise<void> {
  try {
    await runStep(contexts.get(world) as Context, step);
  } catch (error) {
    if (!(error instanceof SpecError)) throw error;
    // The message says it all. Cucumber would add the evaluator's stack, and a second rendering of both values.
    throw Object.assign(error, { stack: `${error.name}: ${error.message}`, showDiff: false });
  }
}
