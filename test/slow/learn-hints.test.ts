import { expect } from "chai";
import { diagnose } from "../../src/learn/diagnose/diagnose.js";
import { LearnerDriver } from "../../src/learn/learner/driver.js";
import { createContext } from "../../src/spec/context.js";
import { observed } from "../../src/spec/driver.js";
import { filesBeside } from "../../src/spec/features.js";
import { runStep } from "../../src/spec/run-step.js";
import { BOOK, moduleOf, scenariosOf, sessionOf } from "../learn/support.js";

describe("hints", () => {
  it("find nothing wrong with any call that a correct tracer answers", async () => {
    const session = await sessionOf(await moduleOf(BOOK));
    let calls = 0;
    for (let chapter = 1; chapter <= 16; chapter++) {
      for (const scenario of scenariosOf(chapter).filter(({ tags }) => !tags.includes("@raylight"))) {
        const driver = new LearnerDriver(session, chapter);
        const judge = async (call) => {
          calls++;
          expect(await diagnose(driver, [call]), `${call.name} in "${scenario.name}"`).to.deep.equal({ hints: [] });
        };
        const context = createContext(observed(driver, judge), filesBeside(scenario.file));
        for (const step of scenario.steps) await runStep(context, step);
      }
    }
    expect(calls).to.be.above(1500);
  });
});
