import { spawnSync } from "node:child_process";
import { expect } from "chai";

describe("a signal to a process that runs a learner's tracer", () => {
  it("ends it, even if it arrives just as the tracer is closed", function () {
    // Windows has no signals to send: the process would just end.
    if (process.platform === "win32") this.skip();
    const program = `
      import { Program } from "./dist/learn/program.js";
      const tracer = new Program({ impl: "test/learn/learners/book.js" });
      process.kill(process.pid, "SIGTERM");
      tracer.close();
      setTimeout(() => {}, 20_000);`;
    expect(spawnSync(process.execPath, ["--input-type=module", "-e", program]).signal).to.equal("SIGTERM");
  });
});
