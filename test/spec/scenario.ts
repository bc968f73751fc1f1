import { assert } from "chai";
import { createContext, type Step } from "../../src/spec/context.js";
import type { Driver } from "../../src/spec/driver.js";
import { libraryDriver } from "../../src/spec/drivers/library-driver.js";
import { runStep } from "../../src/spec/run-step.js";

type Steps = readonly (string | Step)[];

export async function play(steps: Steps, driver: Driver = libraryDriver()) {
  const context = createContext(driver);
  for (const step of steps) await runStep(context, typeof step === "string" ? { text: step } : step);
  return context;
}

/** The error of the last step. All the others must pass. */
export async function failure(steps: Steps, driver?: Driver) {
  const context = await play(steps.slice(0, -1), driver);
  const last = steps[steps.length - 1];
  return runStep(context, typeof last === "string" ? { text: last } : last).then(
    () => assert.fail(`passed: ${JSON.stringify(last)}`),
    (error) => error,
  );
}
