import { fileURLToPath } from "node:url";
import { expect } from "chai";
import fc from "fast-check";
import { RaylightError } from "../../src/index.js";
import { createContext } from "../../src/spec/context.js";
import { driverNamed } from "../../src/spec/drivers/by-name.js";
import { VOCABULARY } from "../../src/spec/drivers/library-driver.js";
import { MismatchError } from "../../src/spec/errors.js";
import { filesBeside, readFeatures } from "../../src/spec/features.js";
import { runStep } from "../../src/spec/run-step.js";
import { fuzz } from "./mutate.js";

const SEED = Number(process.env.FUZZ_SEED ?? 2);

// A mutated size or sample count can make a picture take as long as it likes.
const scenarios = readFeatures([fileURLToPath(new URL("../../features", import.meta.url))]).filter(({ steps }) =>
  steps.every(({ text }) => !/render|path_/.test(text)),
);

const pieces = (text) => text.match(/[\w.]*\d|\w+|\s+|[^]/g) ?? [];
const ODD = ["0", "-1", "0.5", "1e308", "infinity", "(0/0)", "[]", "[[1]]", "[[1, 2]]", '""', "true", "__proto__"];
const SYMBOLS = [...'()[],.:←=<>√*/+-"#\0\ud800'];
const FUNCTIONS = Object.keys(VOCABULARY).filter((name) => !/render|path_/.test(name));

/** Replaces, inserts or deletes one piece of a step. A piece from the same scenario is likely to get past the parser. */
function mutated(steps, { step, at, kind, own, other }) {
  const target = step % steps.length;
  const parts = pieces(steps[target].text);
  const names = steps.flatMap(({ text }) => pieces(text)).filter((piece) => /\w/.test(piece));
  const values = parts.flatMap((piece, i) => (/\w/.test(piece) ? [i] : []));
  if (kind === "swap") parts[values[at % values.length] ?? 0] = names[own % names.length] ?? "";
  else if (kind === "replace") parts[values[at % values.length] ?? 0] = other;
  else if (kind === "insert") parts.splice(at % (parts.length + 1), 0, other);
  else parts.splice(at % parts.length, 1);
  return steps.with(target, { ...steps[target], text: parts.join("") });
}

const mutation = fc.record({
  step: fc.nat(),
  at: fc.nat(),
  own: fc.nat(),
  kind: fc.constantFrom("swap", "replace", "replace", "insert", "delete"),
  other: fc.oneof(...[ODD, ODD, SYMBOLS, FUNCTIONS].map((list) => fc.constantFrom(...list))),
});

describe("mutated steps", () => {
  for (const driver of ["library", "fast"]) {
    it(`pass or raise one of our errors on the ${driver} driver`, async () => {
      const scenario = fc.nat(scenarios.length - 1);
      const check = async (i, edits) => {
        const context = createContext(await driverNamed(driver), filesBeside(scenarios[i].file));
        const steps = edits.reduce(mutated, scenarios[i].steps);
        let isAccepted = true;
        for (const step of steps) {
          await runStep(context, step).catch((error) => {
            expect(error, `${steps.map(({ text }) => text).join("\n")}\n${error.stack}`).instanceOf(RaylightError);
            // A claim that is found false has been understood.
            isAccepted &&= error instanceof MismatchError;
          });
        }
        return isAccepted;
      };
      await fuzz([scenario, fc.array(mutation, { minLength: 1, maxLength: 3 })], check, { seed: SEED, unbiased: true });
    });
  }
});
