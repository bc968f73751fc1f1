import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { expect } from "chai";
import { createContext } from "../../src/spec/context.js";
import { libraryDriver } from "../../src/spec/drivers/library-driver.js";
import { MismatchError } from "../../src/spec/errors.js";
import { filesBeside, readFeatures } from "../../src/spec/features.js";
import { runStep } from "../../src/spec/run-step.js";

const book = (folder) => fileURLToPath(new URL(`../../../shared/book/${folder}`, import.meta.url));

/** The text with each of its numbers in turn moved by a little, and with each truth value turned round. */
function nudged(text) {
  return [...text.matchAll(/(?<![\w.[])(\d+(\.\d+)?(?![\w.\]])|true|false)/g)].map(({ 0: old, index }) => {
    const changed = { true: "false", false: "true" }[old] ?? String(Number(old) * 1.01 + 0.001);
    return text.slice(0, index) + changed + text.slice(index + old.length);
  });
}

/** Every way of making one thing that a step expects wrong. */
function wrongVersions(step) {
  if (step.text.startsWith("lines")) return nudged(step.docString).map((docString) => ({ ...step, docString }));
  if (step.text.includes("is the following")) {
    return step.table.flatMap((row, r) =>
      row.flatMap((cell, c) =>
        nudged(cell).map((wrong) => ({ ...step, table: step.table.with(r, row.with(c, wrong)) })),
      ),
    );
  }
  const [, subject, expected] = /^([^←]*?(?: = | is (?!set|the)| ignored ))(.*)$/.exec(step.text) ?? [];
  return expected ? nudged(expected).map((wrong) => ({ ...step, text: subject + wrong })) : [];
}

for (const [folder, count] of [
  ["features", 319],
  ["bonus", 221],
]) {
  describe(`the book's ${folder}`, () => {
    it("pass unchanged on both drivers", () => {
      const options = { encoding: "utf8", env: { ...process.env, FORCE_COLOR: "0" } };
      const { status, stdout } = spawnSync(process.execPath, ["scripts/conformance.js", book(folder)], options);
      expect(stdout.match(/^\d+ scenarios .*$/gm)).deep.equal(Array(2).fill(`${count} scenarios (${count} passed)`));
      expect(status).equal(0);
    });

    it("fail when any one expected value is changed", async () => {
      const survivors = [];
      let tried = 0;
      for (const { file, steps } of readFeatures([book(folder)])) {
        for (const [i, step] of steps.entries()) {
          for (const wrong of wrongVersions(step)) {
            const context = createContext(libraryDriver(), filesBeside(file));
            for (const earlier of steps.slice(0, i)) await runStep(context, earlier);
            const error = await runStep(context, wrong).catch((thrown) => thrown);
            if (!(error instanceof MismatchError)) survivors.push(`${file}:${step.line}: ${wrong.text}`);
            tried++;
          }
        }
      }
      expect(survivors).deep.equal([]);
      expect(tried).above(count);
    });
  });
}
