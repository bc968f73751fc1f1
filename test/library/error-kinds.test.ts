import { expect } from "chai";
import * as built from "../../dist/index.js";
import { ArgumentError, LimitError, ParseError, RaylightError } from "../../src/index.js";

describe("instanceof on an error from another copy of Raylight", () => {
  it("holds for its class and those above it, and no other", () => {
    expect(built.ArgumentError).to.not.equal(ArgumentError);
    const kindsOf = (value) =>
      [Error, RaylightError, ArgumentError, LimitError, ParseError].filter((kind) => value instanceof kind);
    expect(kindsOf(new built.ArgumentError("a", "b"))).to.eql([Error, RaylightError, ArgumentError]);
    expect(kindsOf(new built.LimitError("a", "b"))).to.eql([Error, RaylightError, ArgumentError, LimitError]);
    expect(kindsOf(new built.ParseError([]))).to.eql([Error, RaylightError, ParseError]);
    expect(kindsOf(Object.assign(new Error(), { name: "ParseError" }))).to.eql([Error]);
    for (const value of [null, undefined, 0, "", Object.create(null), ParseError]) expect(kindsOf(value)).to.eql([]);
  });

  it("does not take it for a user's subclass", () => {
    class Mine extends ArgumentError {}
    expect(new built.ArgumentError("a", "b") instanceof Mine).to.equal(false);
    expect([new Mine("a", "b") instanceof Mine, new Mine("a", "b") instanceof built.ArgumentError]).to.eql([
      true,
      true,
    ]);
  });
});
