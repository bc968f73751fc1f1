import { existsSync, readdirSync, readFileSync } from "node:fs";
import { expect } from "chai";

const page = readFileSync("docs/book-map.md", "utf8");
const linked = Array.from(page.matchAll(/\]\(\.\.\/([^)#]+)\)/g), ([, path]) => path);

describe("the table from the book's chapters to our files", () => {
  it("names only files that exist", () => {
    expect(linked.filter((path) => !existsSync(path))).to.eql([]);
  });

  it("has code and scenarios for each of the book's chapters", () => {
    for (let chapter = 1; chapter <= 16; chapter++) {
      expect(page).to.match(new RegExp(`^\\| ${chapter}\\. .*/src/.*/features/0?${chapter}-`, "m"));
    }
  });

  it("names every feature file", () => {
    const features = readdirSync("features", { recursive: true, encoding: "utf8" })
      .filter((name) => name.endsWith(".feature"))
      .map((name) => `features/${name.replaceAll("\\", "/")}`);
    expect(features.filter((path) => !linked.includes(path))).to.eql([]);
  });
});
