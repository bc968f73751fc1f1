import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { expect } from "chai";
import * as fast from "../../src/fast/index.js";

describe("the functions of raylight/fast that take `out`", () => {
  it("allocate nothing", () => {
    // A process of its own, where V8 optimises at once, collects seldom and counts no coverage.
    const flags = ["--no-concurrent-recompilation", "--min-semi-space-size=32", "--max-semi-space-size=32"];
    const script = fileURLToPath(new URL("measure-allocation.js", import.meta.url));
    const env = { ...process.env, NODE_V8_COVERAGE: "" };
    const output = execFileSync(process.execPath, [...flags, script], { encoding: "utf8", env });
    const { toTuple: control, ...bytes }: Record<string, number> = JSON.parse(output);

    const withOut = Object.entries(fast).filter(([, body]) => /^[^)]*\bout\)/.test(String(body)));
    expect(bytes).to.have.all.keys(withOut.map(([name]) => name));
    expect(control).to.be.above(16);
    // The smallest thing on the heap, a boxed number, takes 12 bytes or more.
    expect(Object.entries(bytes).filter(([, perCall]) => Math.abs(perCall) >= 1)).to.eql([]);
  });
});
