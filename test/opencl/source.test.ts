import { expect } from "chai";
import { PROGRAM_FILES } from "../../src/engine/opencl/program.generated.js";
import { programSource } from "../../src/engine/opencl/source.js";

const withoutComments = (source) => source.replace(/\/\*[^]*?\*\/|\/\/.*|^#line.*/gm, "");

describe("the OpenCL program", () => {
  for (const integrator of ["whitted", "path"]) {
    it(`for ${integrator} has no double in float32, not even as a literal`, () => {
      const source = withoutComments(programSource("float32", integrator)).replace(/REAL\([^)]*\)/g, "");
      expect(source).not.to.match(/double|fp64|DBL_|\bM_[A-Z]|\blong\b/);
      const numbers = source.match(/(?<![\w.])(0x[\da-f.]+p[+-]?\d+|0x[\da-f]+|[\d.]*\d\.?(e[+-]?\d+)?)\w*/g);
      const fractional = numbers.filter((number) => (number.startsWith("0x") ? /p/ : /[.e]/).test(number));
      expect(fractional).to.include.members(["0.5f", "1e-30f", "0x1p-24f"]);
      expect(fractional.filter((number) => !number.endsWith("f"))).to.eql([]);
    });
  }

  it("uses every file, and only ASCII, which is all that some compilers take", () => {
    const all =
      programSource("float64", "whitted") + programSource("float32", "path") + programSource("float32", "pass");
    expect(Object.keys(PROGRAM_FILES).filter((name) => !all.includes(`#line 1 "${name}"`))).to.eql([]);
    expect(all).to.match(/^[\n\r -~]*$/);
  });
});
