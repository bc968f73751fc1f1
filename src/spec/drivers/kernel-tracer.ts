import * as kernel from "../../engine/probe.js";
import * as fast from "../../fast/index.js";
import * as library from "../../index.js";
import { holdsTestShape } from "./test-shape.js";
import { FROM_LIBRARY, type Tracer } from "./tracer.js";

const { vec4, mat4, ray4, toTuple, toMatrix } = fast;

const tuple4 = (a: library.Tuple): fast.Vec4 => fast.fromTuple(a, vec4());
const matrix4 = (m: library.Matrix): fast.Mat4 => fast.fromMatrix(m, mat4());
const color4 = ({ red, green, blue }: library.Color): fast.Vec4 => vec4(red, green, blue);
const toColor = ([red, green, blue]: fast.Vec4): library.Color => ({ red, green, blue });
const fromRay = ({ origin, direction }: library.Ray): fast.Ray4 => ray4(tuple4(origin), tuple4(direction));
const toRay = ({ origin, direction }: fast.Ray4): library.Ray => ({
  origin: toTuple(origin),
  direction: toTuple(direction),
});

/** The library's tuples, colours, matrices and rays, put through `raylight/fast`. Its matrices are all 4×4. */
const FAST_MATH = {
  add: (a, b) => toTuple(fast.add(tuple4(a), tuple4(b), vec4())),
  subtract: (a, b) => toTuple(fast.subtract(tuple4(a), tuple4(b), vec4())),
  negate: (a) => toTuple(fast.negate(tuple4(a), vec4())),
  multiply: (a, scalar) => toTuple(fast.multiply(tuple4(a), scalar, vec4())),
  divide: (a, scalar) => toTuple(fast.divide(tuple4(a), scalar, vec4())),
  dot: (a, b) => fast.dot(tuple4(a), tuple4(b)),
  cross: (a, b) => toTuple(fast.cross(tuple4(a), tuple4(b), vec4())),
  magnitude: (a) => fast.magnitude(tuple4(a)),
  normalize: (a) => toTuple(fast.normalize(tuple4(a), vec4())),
  reflect: (incoming, normal) => toTuple(fast.reflect(tuple4(incoming), tuple4(normal), vec4())),

  addColors: (a, b) => toColor(fast.add(color4(a), color4(b), vec4())),
  subtractColors: (a, b) => toColor(fast.subtract(color4(a), color4(b), vec4())),
  scaleColor: (a, scalar) => toColor(fast.multiply(color4(a), scalar, vec4())),
  multiplyColors: (a, b) => toColor(fast.multiplyColors(color4(a), color4(b), vec4())),

  multiplyMatrices: (a, b) =>
    a.length === 4 ? toMatrix(fast.multiplyMatrices(matrix4(a), matrix4(b), mat4())) : library.multiplyMatrices(a, b),
  multiplyMatrixTuple: (m, a) => toTuple(fast.multiplyMatrixTuple(matrix4(m), tuple4(a), vec4())),
  transpose: (m) => (m.length === 4 ? toMatrix(fast.transpose(matrix4(m), mat4())) : library.transpose(m)),
  determinant: (m) => (m.length === 4 ? fast.determinant(matrix4(m)) : library.determinant(m)),
  isInvertible: (m) => (m.length === 4 ? fast.isInvertible(matrix4(m)) : library.isInvertible(m)),
  inverse: (m) => (m.length === 4 ? toMatrix(fast.inverse(matrix4(m), mat4())) : library.inverse(m)),

  translation: (...xyz) => toMatrix(fast.translation(...xyz, mat4())),
  scaling: (...xyz) => toMatrix(fast.scaling(...xyz, mat4())),
  rotationX: (radians) => toMatrix(fast.rotationX(radians, mat4())),
  rotationY: (radians) => toMatrix(fast.rotationY(radians, mat4())),
  rotationZ: (radians) => toMatrix(fast.rotationZ(radians, mat4())),
  shearing: (...amounts) => toMatrix(fast.shearing(...amounts, mat4())),

  position: (ray, t) => toTuple(fast.position(fromRay(ray), t, vec4())),
  transformRay: (ray, m) => toRay(fast.transformRay(fromRay(ray), matrix4(m), ray4())),
} satisfies Partial<Tracer>;

/** The book's `test_shape` is JavaScript, which the kernel cannot hold. */
function twinFor(shape: library.Shape): typeof kernel | typeof library {
  return holdsTestShape(shape) ? library : kernel;
}

/** `raylight/fast` and the compiled kernel. Its type has the compiler prove that `LEFT_TO_LIBRARY` leaves nothing out. */
export const KERNEL_TRACER: Tracer = {
  ...FROM_LIBRARY,
  ...FAST_MATH,
  ...kernel,
  intersect: (shape, ray) => twinFor(shape).intersect(shape, ray),
  localIntersect: (shape, ray) => twinFor(shape).localIntersect(shape, ray),
  normalAt: (shape, point, hit) => twinFor(shape).normalAt(shape, point, hit),
  localNormalAt: (shape, point, hit) => twinFor(shape).localNormalAt(shape, point, hit),
};
