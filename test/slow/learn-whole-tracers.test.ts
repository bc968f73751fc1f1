import { expect } from "chai";
import { checkJson, hasPython, learner, python } from "../learn/support.js";

const chaptersOf = (report) => report.chapters.map(({ chapter }) => chapter);
const upTo = (last) => Array.from({ length: last }, (_, i) => i + 1);

describe("raylight check", () => {
  it("takes a mutable JavaScript tracer through all 16 chapters, and mentions a pitfall without counting it", () => {
    const report = checkJson(["--impl", learner("book.js")]);
    expect(report).to.include({ status: 0, failed: 0, missing: 0 });
    expect(report.passed).to.be.above(300);
    expect(chaptersOf(report)).to.deep.equal(upTo(16));
    expect(report.pitfalls.map(({ name }) => name).join()).to.match(/^[^,]*notch[^,]*$/);
  });

  it("takes a Python tracer through chapter 8", function () {
    if (!hasPython) this.skip();
    const report = checkJson(["--cmd", python()]);
    expect(report).to.include({ status: 0, failed: 0, missing: 0 });
    expect(chaptersOf(report)).to.deep.equal(upTo(8));
  });
});
