import { rmSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { ParseError } from "../../src/index.js";
import { filesBeside, parseFeature, readFeatures } from "../../src/spec/features.js";
import { encodedFeatures } from "./feature-files.js";

describe("reading feature files", () => {
  let root;
  before(() => (root = encodedFeatures()));
  after(() => rmSync(root, { recursive: true }));

  it("gives the same scenario, with its tags and lines, from every encoding", () => {
    const scenarios = readFeatures([root]);
    expect(scenarios).length(4);
    for (const scenario of scenarios) {
      expect(scenario).deep.include({ name: "Roots", tags: ["@ch01"], line: 6, exampleLine: 11 });
      expect(scenario.steps.map(({ line, keyword, text }) => `${line} ${keyword} ${text}`)).deep.equal([
        '4 Given file ← the file "corner.obj"',
        "7 When parser ← parse_obj_file(file)",
        "8 Then parser.vertices[1] = point(√4, 0, 0)",
      ]);
    }
  });

  it("finds a step's file beside the feature or in ../files", () => {
    expect(filesBeside(join(root, "features/a.feature"))("corner.obj")).equal("v 2 0 0\n");
    expect(filesBeside(join(root, "features/a.feature"))("bom.feature")).include("Feature:");
    expect(() => filesBeside(join(root, "features/a.feature"))("none.obj")).throw('cannot find the file "none.obj"');
  });

  it("names what is missing, and the line of what is not Gherkin", () => {
    expect(() => readFeatures([join(root, "none")])).throw(ParseError, "no such file or folder");
    expect(() => readFeatures([join(root, "files")])).throw(ParseError, "no .feature files");
    expect(() => parseFeature("\nnonsense\n", "a.feature")).throw(ParseError, /^a\.feature:2:1: /);
  });
});
