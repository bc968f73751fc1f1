import { expect } from "chai";
import { frameRange } from "../../src/cli/arguments.js";
import { outlook } from "../../src/cli/progress.js";
import { frameFile } from "../../src/io/film/film-format.js";

describe("the words of a film", () => {
  it("number a frame in its file's own name", () => {
    const names = ["f%04d.png", "%d.png", "50%done/f%2d.png", "100%dark-%03d.png"].map((path) => frameFile(path, 7));
    expect(names).to.deep.equal(["f0007.png", "7.png", "50%done/f07.png", "100%dark-007.png"]);
  });

  it("give a range of frames", () => {
    const ranges = ["2-5", "3", "4-"].map((text) => Object.values(frameRange(text)));
    expect(ranges).to.deep.equal([
      [2, 5],
      [3, 3],
      [4, undefined],
    ]);
    for (const text of ["5-2", "-3", "1.5", ""]) expect(() => frameRange(text)).to.throw();
  });

  it("tell the time left", () => {
    expect(outlook(0, 48, 3)).to.equal("0/48 frames");
    expect(outlook(0.25, 48, 25)).to.equal("12/48 frames  1:15 left");
    expect(outlook(0.5, 48, 3725)).to.equal("24/48 frames  1:02:05 left");
  });
});
