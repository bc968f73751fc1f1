import { expect } from "chai";
import fc from "fast-check";
import * as fast from "../../src/fast/index.js";
import * as pure from "../../src/index.js";
import * as any from "../library/support.js";

const { always, assertClose, numbersOf } = any;

/** For each kind of value: how to draw one, and how to hold it in arrays. */
const KINDS = {
  number: [any.between(0.1, 9), (n: number) => n],
  tuple: [any.anyTuple, (t: pure.Tuple) => fast.vec4(t.x, t.y, t.z, t.w)],
  color: [any.anyColor, (c: pure.Color) => Float64Array.of(c.red, c.green, c.blue, 0)],
  matrix: [any.invertibleMatrix, (m: pure.Matrix) => Float64Array.from(m.flat())],
  ray: [any.anyRay, (r: pure.Ray) => fast.ray4(KINDS.tuple[1](r.origin), KINDS.tuple[1](r.direction))],
} as const;
type Kind = keyof typeof KINDS;

const numbers = (count: number) => Array<Kind>(count).fill("number");

/** What each function takes, and then what it gives. */
const TWINS: Record<string, Kind[]> = {
  add: ["tuple", "tuple", "tuple"],
  subtract: ["tuple", "tuple", "tuple"],
  negate: ["tuple", "tuple"],
  multiply: ["tuple", "number", "tuple"],
  divide: ["tuple", "number", "tuple"],
  multiplyColors: ["color", "color", "color"],
  dot: ["tuple", "tuple", "number"],
  magnitude: ["tuple", "number"],
  normalize: ["tuple", "tuple"],
  cross: ["tuple", "tuple", "tuple"],
  reflect: ["tuple", "tuple", "tuple"],
  multiplyMatrices: ["matrix", "matrix", "matrix"],
  multiplyMatrixTuple: ["matrix", "tuple", "tuple"],
  transpose: ["matrix", "matrix"],
  determinant: ["matrix", "number"],
  inverse: ["matrix", "matrix"],
  translation: [...numbers(3), "matrix"],
  scaling: [...numbers(3), "matrix"],
  rotationX: ["number", "matrix"],
  rotationY: ["number", "matrix"],
  rotationZ: ["number", "matrix"],
  shearing: [...numbers(6), "matrix"],
  position: ["ray", "number", "tuple"],
  transformRay: ["ray", "matrix", "ray"],
};
const TESTED_SINGLY = ["isInvertible", "set", "vec4", "mat4", "ray4", "fromTuple", "toTuple", "fromMatrix", "toMatrix"];

const draw = (kind: Kind) => KINDS[kind][0] as fc.Arbitrary<unknown>;
const inArrays = (kind: Kind, value: unknown): unknown => KINDS[kind][1](value as never);
const call = (module: object, name: string, args: unknown[]) => Reflect.get(module, name)(...args);

/** The arguments, and the arrays inside them, that could serve as an output of this kind. */
function aliasesAmong(args: unknown[], inputs: Kind[], output: Kind) {
  return args.flatMap((arg, i) => {
    if (inputs[i] === "ray" && output === "tuple") return Object.values(arg as fast.Ray4);
    return inputs[i] === output ? [arg] : [];
  });
}

describe("raylight/fast", () => {
  it("has no export that goes untested here", () => {
    expect(Object.keys(fast)).to.have.members([...Object.keys(TWINS), ...TESTED_SINGLY]);
  });

  for (const [name, signature] of Object.entries(TWINS)) {
    const [inputs, output] = [signature.slice(0, -1), signature[signature.length - 1]];
    const argumentsFor = (values: unknown[]) => values.map((value, i) => inArrays(inputs[i], value));
    const expectedFor = (values: unknown[]) => inArrays(output, call(pure, name, values));
    const cases = fc.tuple(...inputs.map(draw));

    it(`${name} equals its pure twin, whatever \`out\` held, and leaves its inputs alone`, () =>
      always(
        [cases, draw(output)],
        (values, stale) => {
          const [args, out] = [argumentsFor(values), inArrays(output, stale)];
          const result = call(fast, name, [...args, out]);
          assertClose(result, expectedFor(values));
          assertClose(args, argumentsFor(values), 0);
          if (output !== "number") expect(result).to.equal(out);
        },
        40,
      ));

    const aliases = aliasesAmong(argumentsFor(fc.sample(cases, { seed: 1, numRuns: 1 })[0]), inputs, output);
    for (const alias of output === "number" ? [] : aliases.keys()) {
      it(`${name} may write over input ${alias + 1}`, () =>
        always(
          [cases],
          (values) => {
            const args = argumentsFor(values);
            assertClose(call(fast, name, [...args, aliasesAmong(args, inputs, output)[alias]]), expectedFor(values));
          },
          40,
        ));
    }

    if (signature.length === 3 && signature.every((kind) => kind === output)) {
      it(`${name} may be given one array three times`, () =>
        always(
          [draw(output)],
          (value) => {
            const only = inArrays(output, value);
            assertClose(call(fast, name, [only, only, only]), expectedFor([value, value]));
          },
          40,
        ));
    }
  }

  it("agrees on which matrices have an inverse, and leaves `out` alone when there is none", () =>
    always([any.invertibleMatrix], (m) => {
      const singular = fast.fromMatrix([m[0], m[1], m[2], m[0]], fast.mat4());
      expect([fast.isInvertible(fast.fromMatrix(m, fast.mat4())), fast.isInvertible(singular)]).to.eql([true, false]);
      const out = fast.mat4();
      expect(() => fast.inverse(singular, out)).to.throw(pure.ArgumentError, /^matrix is singular/);
      expect(fast.toMatrix(out)).to.eql(pure.IDENTITY);
    }));

  it("keeps the zero vector zero when normalizing", () => {
    expect([...fast.normalize(fast.vec4(), fast.vec4(1, 2, 3, 4))]).to.eql([0, 0, 0, 0]);
  });

  it("converts to and from the library's values without loss", () =>
    always([any.anyTuple, any.anyMatrix], (t, m) => {
      expect(fast.toTuple(fast.fromTuple(t, fast.vec4()))).to.eql(t);
      expect(fast.toTuple(fast.set(t.x, t.y, t.z, t.w, fast.vec4()))).to.eql(t);
      expect(fast.toMatrix(fast.fromMatrix(m, fast.mat4()))).to.eql(m);
    }));

  it("refuses a matrix that is not 4×4", () => {
    expect(() => fast.fromMatrix([[1]], fast.mat4())).to.throw(pure.ArgumentError, /^m must be a 4×4/);
  });

  it("starts a ray at the origin, with arrays of its own", () => {
    expect(numbersOf(fast.ray4())).to.eql([0, 0, 0, 1, 0, 0, 0, 0]);
    expect(fast.ray4().origin).not.to.equal(fast.ray4().origin);
  });
});
