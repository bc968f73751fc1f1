import { readFileSync } from "node:fs";
import { expect } from "chai";
import { LIMITS } from "../../src/index.js";

describe("docs/files.md", () => {
  it("lists every limit with its value", () => {
    const [, table] = readFileSync(new URL("../../docs/files.md", import.meta.url), "utf8").split("## Limits");
    const rows = [...table.matchAll(/^\| `(\w+)` +\| ([\d,e]+) +\|/gm)];
    expect(Object.fromEntries(rows.map(([, name, value]) => [name, Number(value.replaceAll(",", ""))]))).to.eql(LIMITS);
  });
});
