import { readFileSync } from "node:fs";
import { expect } from "chai";
import { chaptersPage, PAGE } from "../../scripts/chapters-page.js";

describe("docs/chapters.md", () => {
  it("is what scripts/chapters-page.js writes", () => {
    expect(readFileSync(PAGE, "utf8")).to.equal(chaptersPage());
  });
});
